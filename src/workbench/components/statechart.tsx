import { signal, useSignal } from '@preact/signals';
import type { Viz } from '@viz-js/viz';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { AnyStateMachine } from 'xstate';
import { chartOf } from '../../charts/chart.ts';
import { stateElementId, toDot } from '../../charts/dot.ts';
import type { Point } from '../../render/plane.ts';
import { useSize } from './controls.tsx';

/** A chart shrinks to fit its box, but not past legibility. Then the box scrolls after the state. */
const ZOOM = { least: 0.85, most: 1.2 };
const PADDING = 8;

const graphviz = signal<Viz | 'failed' | undefined>(undefined);
void import('@viz-js/viz')
  .then(({ instance }) => instance())
  .catch(() => 'failed' as const)
  .then((loaded) => {
    graphviz.value = loaded;
  });

const layouts = new WeakMap<AnyStateMachine, SVGSVGElement>();

/** A machine's chart, with one state lit. */
export function Statechart({ machine, state }: { machine: AnyStateMachine; state: string }) {
  const box = useRef<HTMLDivElement>(null);
  const size = useSignal<Point>([1, 1]);
  useSize(box, size);
  const [viz, [width, height]] = [graphviz.value, size.value];

  useLayoutEffect(() => {
    if (!box.current || typeof viz !== 'object') return;
    const svg = layouts.get(machine) ?? viz.renderSVGElement(toDot(chartOf(machine)));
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
  }, [viz, machine, state, width, height]);

  if (viz === 'failed') return <p class="chart">Graphviz did not load, so there is no chart.</p>;
  return <div ref={box} class="chart" role="img" aria-label={`${machine.id}, in state ${state}`} />;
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
