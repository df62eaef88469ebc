import { stripVTControlCharacters } from 'node:util';
import type { RunResult } from '../../engine/run.ts';
import { legendOf, pictureRows, pictureSize } from '../../instances/formats/picture.ts';
import { agentsOf, type Instance } from '../../instances/instance.ts';
import { colours, formatCount, plural, printable, stdout } from '../terminal/terminal.ts';

const MAX_PICTURE_HEIGHT = 100;
const GUTTER = 6;
const BAR_WIDTH = 24;

/** What a person is told of a run: the shapes before and after, and the steps by phase. */
export function summariseRun(
  result: RunResult,
  before: Instance,
  after: () => Instance,
  answer?: string,
): string[] {
  const { name = '', n, m, algorithm, outcome, steps, seconds, error, actions, actors } = result;
  const { agents, rounds, seed, order } = result;
  const team =
    agents === undefined
      ? ''
      : `, ${plural(agents, 'agent')}, seed ${seed}${order ? ', fixed order' : ''}`;
  const norths = result.orientations ? `, orientations ${result.orientations.join(' ')}` : '';
  const inRounds = rounds === undefined ? '' : ` in ${plural(rounds, 'round')}`;
  const verdict = outcome === 'solved' ? colours.green(outcome) : colours.red(outcome);
  return [
    `${colours.bold(printable(name))}  n = ${formatCount(n)}${result.goal ? `, goal: ${result.goal}` : `, m = ${formatCount(m)}`}${team}${norths}`,
    '',
    ...pictures(before, after),
    '',
    `${verdict} after ${plural(steps, 'step')} of ${printable(algorithm)}${inRounds} (${seconds.toFixed(2)} s)`,
    ...(answer === undefined ? [] : [`  answer: ${colours.bold(printable(answer))}`]),
    ...(error ? [`  ${printable(error)}`] : []),
    ...phaseTable(result),
    ...(actions ? [`actions: ${actions}`] : []),
    ...(actions && actors ? [`actors: ${actors.join(' ')}`] : []),
    '',
  ];
}

function pictures(before: Instance, finalShape: () => Instance): string[] {
  const room = stdout.columns || 100;
  const fits = ({ width, height }: ReturnType<typeof pictureSize>) =>
    width <= room && height <= MAX_PICTURE_HEIGHT;
  const tooLarge = [colours.dim('(too large to draw here; try "tilewright render")')];
  if (!fits(pictureSize(before))) return tooLarge;
  const after = finalShape();
  const frame = pictureSize({
    ...before,
    tiles: [...before.tiles, ...after.tiles, ...agentsOf(after)],
  });
  if (!fits(frame)) return tooLarge;

  const left = [colours.dim('before'), ...pictureRows(before, frame).map(paint)];
  const right = [colours.dim('after'), ...pictureRows(after, frame).map(paint)];
  const column = Math.max(frame.width, 'before'.length) + GUTTER;
  const padded = (row: string) => row + ' '.repeat(column - stripVTControlCharacters(row).length);
  const rows =
    column + frame.width <= room
      ? left.map((row, index) => (padded(row) + right[index]).trimEnd())
      : [...left, '', ...right];
  return [...rows, '', ...legendOf(before, rows).map(colours.dim)];
}

function paint(row: string): string {
  const { blue, yellow, dim, bold } = colours;
  const inks: Record<string, typeof blue> = { O: blue, '+': yellow, '-': dim };
  return row.replace(/\S/g, (symbol) => (inks[symbol] ?? bold)(symbol));
}

function phaseTable({ phases, subphases, steps }: RunResult): string[] {
  const callees = new Map(Object.entries(subphases ?? {}));
  const rows = Object.entries(phases).flatMap(([phase, count]): [string, number][] => [
    [phase, count],
    ...Object.entries(callees.get(phase) ?? {}).map(([callee, part]): [string, number] => [
      `  in ${callee}`,
      part,
    ]),
  ]);
  const nameWidth = Math.max(...rows.map(([name]) => name.length));
  return rows.map(([name, count]) => {
    const figure = formatCount(count).padStart(formatCount(steps).length);
    const share = `${Math.round((100 * count) / steps)}%`.padStart(4);
    const bar = colours.dim('█'.repeat(Math.round((BAR_WIDTH * count) / steps)));
    return `  ${printable(name).padEnd(nameWidth)}  ${figure}  ${share}  ${bar}`.trimEnd();
  });
}
