import { signal } from '@preact/signals';
import type { Viz } from '@viz-js/viz';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { AnyStateMachine } from 'xstate';
import type { Frame } from '../../engine/program.ts';
import { ChartCamera, FADE } from '../chart/chart-camera.ts';
import { type Arrow, DrawnChart, LETTER_SIZE } from '../chart/drawn-chart.ts';
import type { LastStep } from '../chart/last-step.ts';
import { listenToChartKeys, listenToPanAndZoom } from '../gestures.ts';
import { ZOOM_STEP } from '../shortcuts.ts';
import { Button, Icon, useSize } from './controls.tsx';

const graphviz = signal<Viz | 'failed' | undefined>(undefined);
void import('@viz-js/viz')
  .then(({ instance }) => instance())
  .catch(() => 'failed' as const)
  .then((loaded) => {
    graphviz.value = loaded;
  });

const outlines = new WeakMap<AnyStateMachine, DrawnChart>();
const fullCharts = new WeakMap<AnyStateMachine, DrawnChart>();

function drawnChartOf(viz: Viz, machine: AnyStateMachine, outline: boolean): DrawnChart {
  const known = outline ? outlines : fullCharts;
  const drawn = known.get(machine) ?? new DrawnChart(viz, machine, outline);
  known.set(machine, drawn);
  return drawn;
}

interface StatechartProps {
  frame: Frame;
  /** What the frame's machine did in the last step, if that is known. */
  lastStep?: LastStep;
  /** Whether it shows only the phases and their conditions. */
  outline?: boolean;
  /** Receives the path of a state that is clicked. */
  onPick?: (path: string) => void;
}

/** A machine's chart, with its active states and the transitions just taken lit and in view. */
export function Statechart({ frame, lastStep, outline = false, onPick }: StatechartProps) {
  const { machine, state } = frame;
  const box = useRef<HTMLDivElement>(null);
  const camera = useMemo(() => new ChartCamera(), []);
  useSize(box, camera.size);
  const [viz, size] = [graphviz.value, camera.size.value];
  const drawn = typeof viz === 'object' ? drawnChartOf(viz, machine, outline) : undefined;
  const arrows = drawn?.arrowsOf(lastStep) ?? [];

  useLayoutEffect(() => {
    if (!box.current || !drawn) return;
    if (drawn.svg.parentNode !== box.current) box.current.replaceChildren(drawn.svg);
    // The style sheet says how small the lettering may get.
    const leastScale = Number.parseFloat(getComputedStyle(box.current).fontSize) / LETTER_SIZE;
    camera.show({ whole: drawn.whole, parts: drawn.light(frame, arrows), leastScale });
  }, [drawn, state, arrows.map(({ className }) => className).join(), size]);

  useLayoutEffect(() => {
    if (!drawn) return;
    return camera.view.subscribe(({ scale, origin: [x, y] }) => {
      drawn.svg.setAttribute('width', String(scale * drawn.whole.right));
      drawn.svg.setAttribute('height', String(scale * drawn.whole.bottom));
      drawn.svg.style.translate = `${Math.round(x)}px ${Math.round(y)}px`;
    });
  }, [camera, drawn]);

  useLayoutEffect(() => {
    if (!box.current) return;
    const listening = new AbortController();
    listenToPanAndZoom(box.current, camera, listening.signal);
    listenToChartKeys(box.current, camera, listening.signal);
    return () => listening.abort();
  }, [camera]);

  useLayoutEffect(() => {
    const pick = ({ target }: MouseEvent) => {
      const path = target instanceof Element ? drawn?.pathAt(target) : undefined;
      if (path) onPick?.(path);
    };
    drawn?.svg.addEventListener('click', pick);
    return () => drawn?.svg.removeEventListener('click', pick);
  }, [drawn, onPick]);

  if (viz === 'failed') return <p class="description">Graphviz did not load: there is no chart.</p>;
  return (
    <figure
      class="statechart"
      data-follows={camera.isFollowing.value}
      data-picks={onPick !== undefined}
    >
      <div class="window" style={{ '--fade': `${FADE}px` }}>
        <div
          ref={box}
          class="chart"
          role="img"
          // biome-ignore lint/a11y/noNoninteractiveTabindex: keys pan and zoom it, like a scrolling box
          tabIndex={0}
          aria-label={`${machine.id}, in state ${state}`}
        />
        <CroppedSides camera={camera} />
      </div>
      <Caption arrow={arrows.at(-1)} place={drawn?.placeOf(frame)} camera={camera} />
    </figure>
  );
}

/** Where the chart goes on, it fades out under a chevron. */
function CroppedSides({ camera }: { camera: ChartCamera }) {
  return (
    <>
      {camera.croppedSides.value.map((side) => (
        <div key={side} class="more" data-side={side}>
          <Icon name="on" />
        </div>
      ))}
    </>
  );
}

/** A long arrow cannot be in view together with its state, so the transition is also spelt out. */
function Caption(props: { arrow?: Arrow; place?: string; camera: ChartCamera }) {
  const { arrow, place, camera } = props;
  const zoom = (factor: number) => () => camera.zoom(factor);
  return (
    <figcaption>
      <p class="just-taken">
        {arrow ? <b>{arrow.route}</b> : <span class="quiet">{place}</span>}{' '}
        <span>{arrow?.label}</span>
      </p>
      <Button
        class="fine"
        label="Shrink the chart"
        icon="minus"
        bare
        onClick={zoom(1 / ZOOM_STEP)}
      />
      <Button class="fine" label="Magnify the chart" icon="plus" bare onClick={zoom(ZOOM_STEP)} />
      {camera.isFollowing.value ? (
        <Button label="Show the whole chart" icon="fit" bare onClick={() => camera.showWhole()} />
      ) : (
        <Button
          class="primary"
          label="Follow the active state"
          icon="follow"
          bare
          onClick={() => camera.follow()}
        />
      )}
    </figcaption>
  );
}
