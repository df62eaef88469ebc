import { signal, useSignal } from '@preact/signals';
import type { Viz } from '@viz-js/viz';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { AnyStateMachine } from 'xstate';
import { type Chart, chartOf } from '../../charts/chart.ts';
import { stateElementId, toDot } from '../../charts/dot.ts';
import type { Frame } from '../../engine/program.ts';
import type { Point } from '../../render/plane.ts';
import { useSize } from './controls.tsx';

/** A chart shrinks to fit its box, but not past legibility. Then the box scrolls after the state. */
const ZOOM = { least: 0.8, most: 1.2 };
const PADDING = 8;

const graphviz = signal<Viz | 'failed' | undefined>(undefined);
void import('@viz-js/viz')
  .then(({ instance }) => instance())
  .catch(() => 'failed' as const)
  .then((loaded) => {
    graphviz.value = loaded;
  });

const layouts = new WeakMap<AnyStateMachine, SVGSVGElement>();

/** A machine's chart, with its state lit. An outline shows only the phases and their conditions. */
export function Statechart({ frame, outline }: { frame: Frame; outline?: boolean }) {
  const { machine, state } = frame;
  const box = useRef<HTMLDivElement>(null);
  const size = useSignal<Point>([1, 1]);
  useSize(box, size);
  const [viz, [width, height]] = [graphviz.value, size.value];

  useLayoutEffect(() => {
    if (!box.current || typeof viz !== 'object') return;
    const chart = () => (outline ? outlineOf(chartOf(machine)) : chartOf(machine));
    const svg = layouts.get(machine) ?? viz.renderSVGElement(toDot(chart()));
    layouts.set(machine, svg);
    const natural = svg.viewBox.baseVal;
    const room = Math.min(
      (width - 2 * PADDING) / natural.width,
      (height - 2 * PADDING) / natural.height,
    );
    const zoom = Math.min(Math.max(room, ZOOM.least), ZOOM.most);
    svg.setAttribute('width', String(natural.width * zoom));
    svg.setAttribute('height', String(natural.height * zoom));
    if (svg.parentNode !== box.current) box.current.replaceChildren(svg);
    svg.querySelector('.lit')?.classList.remove('lit');
    const lit = svg.getElementById(stateElementId(state));
    lit?.classList.add('lit');
    if (lit && room < ZOOM.least) reveal(lit, box.current);
  }, [viz, machine, state, outline, width, height]);

  if (viz === 'failed') return <p class="chart">Graphviz did not load, so there is no chart.</p>;
  return <div ref={box} class="chart" role="img" aria-label={`${machine.id}, in state ${state}`} />;
}

/** As in the paper's diagrams, each state goes by the name of the phase that it invokes. */
function outlineOf(chart: Chart): Chart {
  return {
    ...chart,
    name: chart.invokes ?? chart.name,
    invokes: undefined,
    initial: chart.states.find(({ name }) => name === chart.initial)?.invokes ?? chart.initial,
    states: chart.states.map(outlineOf),
    transitions: chart.transitions.map((transition) => ({ ...transition, actions: [] })),
  };
}

/** Unlike `scrollIntoView`, it scrolls the box alone and never the page. */
function reveal(element: Element, box: HTMLElement): void {
  const [inner, outer] = [element.getBoundingClientRect(), box.getBoundingClientRect()];
  const offCentre = (start: 'left' | 'top', end: 'right' | 'bottom') =>
    inner[start] >= outer[start] + PADDING && inner[end] <= outer[end] - PADDING
      ? 0
      : (inner[start] + inner[end] - outer[start] - outer[end]) / 2;
  box.scrollBy(offCentre('left', 'right'), offCentre('top', 'bottom'));
}
