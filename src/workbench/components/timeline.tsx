import { useSignal } from '@preact/signals';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { blankCanvas } from '../../render/canvas.ts';
import { grouped } from '../../render/picture.ts';
import type { Point } from '../../render/plane.ts';
import type { Tally } from '../playback/history.ts';
import type { Player } from '../playback/player.ts';
import { useSize } from './controls.tsx';

/** Given to a run's phases in the order of their first steps. */
const PHASE_COLOURS = [
  '#7f8db0',
  '#2fa69a',
  '#f4b350',
  '#6a8af5',
  '#b79ae8',
  '#ef7d68',
  '#8cc269',
  '#39498a',
  '#ee9dc4',
  '#62c7e8',
  '#a9795b',
  '#cfd45f',
  '#8a3f78',
  '#b3e3d2',
];

const NARROWEST_BAR = 1.5;

const colourOf = (index: number) => PHASE_COLOURS[index % PHASE_COLOURS.length] as string;

export function Timeline({ player }: { player: Player }) {
  const { length, tallies } = player.outlook.value;
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSignal<Point>([1, 1]);
  useSize(canvas, size);
  const [width, height] = size.value;
  useLayoutEffect(() => {
    if (canvas.current) paintPhases(canvas.current, tallies, width, height);
  }, [tallies, width, height]);

  const position = Math.min(player.position.value, length);
  const { phase, ending } = player.moment.value;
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
        <div class="future" style={{ left: `${(100 * position) / (length || 1)}%` }} />
      </div>
      <ul class="phases" aria-label="Phases">
        {Object.entries(tallies.at(-1)?.phases ?? {}).map(([name, steps], index) => (
          <li key={name} aria-current={name === phase && !ending} title={`${grouped(steps)} steps`}>
            <i style={{ background: colourOf(index) }} />
            {name}
            <small>{steps < length / 100 ? '<1' : Math.round((100 * steps) / length)}%</small>
          </li>
        ))}
      </ul>
    </>
  );
}

/** Where a bar stands for several steps, its height is divided among their phases. */
function paintPhases(
  canvas: HTMLCanvasElement,
  tallies: readonly Tally[],
  width: number,
  height: number,
): void {
  const context = blankCanvas(canvas, width, height, devicePixelRatio);
  const length = tallies.at(-1)?.steps || 1;
  const edge = ({ steps }: Tally) =>
    Math.round((steps / length) * width * devicePixelRatio) / devicePixelRatio;
  let from = tallies[0] as Tally;
  for (const to of tallies) {
    const across = edge(to) - edge(from);
    if (across < NARROWEST_BAR && (to.steps < length || across === 0)) continue;
    let top = 0;
    for (const [index, [name, steps]] of Object.entries(to.phases).entries()) {
      const share = (steps - (from.phases[name] ?? 0)) / (to.steps - from.steps);
      if (share === 0) continue;
      context.fillStyle = colourOf(index);
      context.fillRect(edge(from), top, across, height - top);
      top += share * height;
    }
    from = to;
  }
}
