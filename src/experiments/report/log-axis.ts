import { superscript } from './notation.ts';

export interface LogAxis {
  readonly scale: {
    readonly type: 'log';
    readonly domain: readonly number[];
    readonly inset?: number;
  };
  readonly ticks: readonly number[];
  readonly text: (tick: number) => string;
}

const MAX_LABELS = 7;
/** The share of an axis that a label needs. */
const LEAST_GAP = 1 / 9;

/** An axis with a tick at each value if there is room, as there is for sizes that double. */
export function axisThrough(values: readonly number[]): LogAxis {
  const ticks = [...new Set(values)].sort((a, b) => a - b);
  const [low = 1, high = 1] = [ticks[0], ticks.at(-1)];
  const leastRatio = (high / low) ** LEAST_GAP;
  const isRoomy = ticks.every((tick, index) => tick > leastRatio * (ticks[index - 1] ?? 0));
  if (!isRoomy || low === high) return axisAround(values);
  return { scale: { type: 'log', domain: [low, high], inset: 18 }, ticks, text: plain };
}

/** An axis with ticks at powers of ten, or at 1, 2 and 5 times those if they are few. */
export function axisAround(values: readonly number[]): LogAxis {
  const sorted = values.toSorted((a, b) => a - b);
  const [low, high] = [(sorted[0] ?? 1) / 1.05, (sorted.at(-1) ?? 1) * 1.05];
  const candidates: number[] = [];
  for (let power = Math.floor(Math.log10(low)); power <= Math.ceil(Math.log10(high)); power++) {
    candidates.push(...[1, 2, 5].map((digit) => Number(`${digit}e${power}`)));
  }
  const first = candidates.findLast((tick) => tick <= low) ?? low;
  const last = candidates.find((tick) => tick >= high) ?? high;
  const ticks = candidates.filter((tick) => tick >= first && tick <= last);
  const isPowerOfTen = (tick: number) => tick.toExponential(0).startsWith('1');
  return {
    scale: { type: 'log', domain: [first, last] },
    ticks: ticks.length > MAX_LABELS ? ticks.filter(isPowerOfTen) : ticks,
    text: first >= 0.001 && last <= 10_000 ? plain : scientific,
  };
}

function plain(value: number): string {
  return value.toLocaleString('en');
}

function scientific(value: number): string {
  const [digit, power] = value.toExponential(0).split('e');
  return `${digit === '1' ? '' : `${digit}·`}10${superscript(Number(power))}`;
}
