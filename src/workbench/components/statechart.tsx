import { signal, useSignal } from '@preact/signals';
import type { Viz } from '@viz-js/viz';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { AnyStateMachine } from 'xstate';
import { type Chart, captionOf, labelOf } from '../../charts/chart.ts';
import type { Frame } from '../../engine/program/program.ts';
import { DrawnChart } from '../chart/drawn-chart.ts';
import type { LastStep } from '../chart/last-step.ts';

const graphviz = signal<Viz | 'failed' | undefined>(undefined);
void import('@viz-js/viz')
  .then(({ instance }) => instance())
  .catch(() => 'failed' as const)
  .then((loaded) => {
    graphviz.value = loaded;
  });

const outlines = new WeakMap<AnyStateMachine, DrawnChart>();
const plainCharts = new WeakMap<AnyStateMachine, DrawnChart>();

function drawnChartOf(viz: Viz, machine: AnyStateMachine, outline: boolean): DrawnChart {
  const known = outline ? outlines : plainCharts;
  const drawn = known.get(machine) ?? new DrawnChart(viz, machine, outline);
  known.set(machine, drawn);
  return drawn;
}

interface StatechartProps {
  frame: Frame;
  /** What the frame's machine did in the last step, if that is known. */
  lastStep?: LastStep;
  /** Whether its states go by the names of the phases that they invoke. */
  outline?: boolean;
  /** Receives a state that is clicked. */
  onPick: (state: Chart) => void;
}

/** A machine's whole graph, lit, beside the transitions of the state that is active or pointed at. */
export function Statechart(props: StatechartProps) {
  const viz = graphviz.value;
  if (viz === 'failed') return <p class="description">Graphviz did not load: there is no chart.</p>;
  if (!viz) return null;
  const drawn = drawnChartOf(viz, props.frame.machine, props.outline ?? false);
  return <LitChart {...props} drawn={drawn} />;
}

function LitChart(props: StatechartProps & { drawn: DrawnChart }) {
  const { frame, lastStep, outline, onPick, drawn } = props;
  const box = useRef<HTMLFieldSetElement>(null);
  const pointedAt = useSignal<{ state?: Chart; of?: DrawnChart }>({});
  const arrows = drawn.arrowsOf(lastStep);
  const last = arrows.at(-1);
  const pointed = pointedAt.value.of === drawn ? pointedAt.value.state : undefined;

  useLayoutEffect(() => {
    if (!box.current) return;
    if (drawn.svg.parentNode !== box.current) box.current.replaceChildren(drawn.svg);
    drawn.light(frame, arrows);
    scrollToLit(box.current);
  }, [drawn, frame.state, arrows.map(({ className }) => className).join()]);

  const point = (target: EventTarget | null) => {
    pointedAt.value = { state: drawn.stateAround(target), of: drawn };
  };
  const pick = ({ target }: Event) => {
    const state = drawn.stateAround(target);
    if (!state?.path) return;
    point(null);
    onPick(state);
  };
  // The running phase of an outline is described on the phase's own card.
  const describes = !outline || pointed !== undefined;
  const { width, height } = drawn.svg.viewBox.baseVal;
  return (
    <figure class="statechart" style={{ '--width': width, '--height': height }}>
      <fieldset
        ref={box}
        class="chart"
        aria-label={`${frame.machine.id}, in state ${frame.state}`}
        onPointerOver={({ target }) => point(target)}
        onPointerLeave={() => point(null)}
        onFocusIn={({ target }) => point(target)}
        onFocusOut={() => point(null)}
        onClick={pick}
        onKeyDown={(event) => event.key === 'Enter' && pick(event)}
      />
      <figcaption>
        {(pointed ? [pointed] : drawn.statesOf(frame)).map((state) => (
          <Transitions key={state.id} state={state} drawn={drawn} describes={describes} />
        ))}
        {last && !pointed && (
          <p class="just-taken">
            <b>{last.route}</b> {last.label}
          </p>
        )}
      </figcaption>
    </figure>
  );
}

/** What a state does, and its transitions in the order in which they are tried. */
function Transitions(props: { state: Chart; drawn: DrawnChart; describes: boolean }) {
  const { state, drawn, describes } = props;
  const [name, ...actions] = captionOf(state);
  return (
    <section class="transitions">
      <h3>{name}</h3>
      <p class="quiet">
        {state.type === 'final' ? ['final', ...actions].join('; ') : actions.join('; ')}
      </p>
      <ol>
        {state.transitions.map((transition, index) => (
          <li key={index}>
            {labelOf(state, transition).join(' ')}{' '}
            <b>→&nbsp;{drawn.namesOf(transition.targets) || name}</b>
          </li>
        ))}
      </ol>
      {describes && state.description && <p class="remark quiet">{state.description}</p>}
    </section>
  );
}

/** For a graph that is larger than its panel. `scrollIntoView` would move the page too. */
function scrollToLit(box: HTMLElement): void {
  const lit = box.querySelector('.node.lit')?.getBoundingClientRect();
  if (!lit) return;
  const { left, top } = box.getBoundingClientRect();
  const offset = (from: number, size: number, room: number) =>
    from < 0 || from + size > room ? from + (size - room) / 2 : 0;
  box.scrollBy(
    offset(lit.left - left, lit.width, box.clientWidth),
    offset(lit.top - top, lit.height, box.clientHeight),
  );
}
