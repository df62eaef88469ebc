import { useSignal } from '@preact/signals';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { blankCanvas } from '../../render/output/canvas.ts';
import { grouped } from '../../render/picture/picture.ts';
import type { Point } from '../../render/picture/plane.ts';
import { phaseColour } from '../../render/scene/phase-colours.ts';
import type { StepsByPhase } from '../playback/history.ts';
import type { Player } from '../playback/player.ts';
import { useSize } from './controls.tsx';
import { describeLoop } from './failure-notice.tsx';

const NARROWEST_BAR = 1.5;

/** A team's timeline counts turns, of which some take no step, so steps are summed from the phases. */
const stepsOf = (tally: StepsByPhase | undefined) =>
  Object.values(tally?.phases ?? {}).reduce((sum, steps) => sum + steps, 0);

export function Timeline({ player }: { player: Player }) {
  const { length, tallies, failure } = player.knownRun.value;
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSignal<Point>([1, 1]);
  useSize(canvas, size);
  const [width, height] = size.value;
  useLayoutEffect(() => {
    if (canvas.current) paintPhases(canvas.current, tallies, width, height);
  }, [tallies, width, height]);

  const position = Math.min(player.position.value, length);
  const { phase, ending } = player.moment.value;
  const share = (steps: number) => `${(100 * steps) / (length || 1)}%`;
  const phases = Object.entries(tallies.at(-1)?.phases ?? {});
  const total = stepsOf(tallies.at(-1)) || 1;
  const loop = failure?.loop;
  return (
    <>
      <div class="timeline">
        <canvas ref={canvas} />
        <input
          type="range"
          aria-label="Timeline"
          max={length}
          value={position}
          onInput={({ currentTarget }) => player.seek(currentTarget.valueAsNumber)}
        />
        {loop && loop.from < loop.to && (
          <>
            <div class="loop-again" style={{ left: share(loop.to) }} />
            <div
              class="loop"
              role="img"
              aria-label={describeLoop(loop, player.moment.value)}
              style={{ left: share(loop.from), width: share(loop.to - loop.from) }}
            />
          </>
        )}
        <div class="future" style={{ left: share(position) }} />
      </div>
      <ul class="phases" aria-label="Phases">
        {phases.map(([name, steps]) => (
          <li key={name} aria-current={name === phase && !ending} title={`${grouped(steps)} steps`}>
            <i style={{ background: phaseColour(name) }} />
            {name}
            <small>{steps < total / 100 ? '<1' : Math.round((100 * steps) / total)}%</small>
          </li>
        ))}
      </ul>
    </>
  );
}

/** Where a bar stands for several steps, its height is divided among their phases. */
function paintPhases(
  canvas: HTMLCanvasElement,
  tallies: readonly StepsByPhase[],
  width: number,
  height: number,
): void {
  const context = blankCanvas(canvas, width, height, devicePixelRatio);
  const length = tallies.at(-1)?.steps || 1;
  const edge = ({ steps }: StepsByPhase) =>
    Math.round((steps / length) * width * devicePixelRatio) / devicePixelRatio;
  let from = tallies[0] as StepsByPhase;
  for (const to of tallies) {
    const across = edge(to) - edge(from);
    if (across < NARROWEST_BAR && (to.steps < length || across === 0)) continue;
    const taken = stepsOf(to) - stepsOf(from);
    if (taken === 0) continue;
    let top = 0;
    for (const [name, steps] of Object.entries(to.phases)) {
      const share = (steps - (from.phases[name] ?? 0)) / taken;
      if (share === 0) continue;
      context.fillStyle = phaseColour(name);
      context.fillRect(edge(from), top, across, height - top);
      top += share * height;
    }
    from = to;
  }
}
