import { geometricMean } from './fit.ts';

/** The runs with one value of a variable. The mean is geometric, like the fits. */
export interface Point {
  readonly x: number;
  readonly mean: number;
  readonly min: number;
  readonly max: number;
}

export function pointsOf<T>(
  runs: readonly T[],
  xOf: (run: T) => number,
  measure: (run: T) => number,
): Point[] {
  return groups(runs, (run) => String(xOf(run))).map(([x, own]) => {
    const values = own.map(measure).sort((a, b) => a - b);
    return {
      x: Number(x),
      mean: geometricMean(values),
      min: values[0] ?? 0,
      max: values.at(-1) ?? 0,
    };
  });
}

const byKey = new Intl.Collator('en', { numeric: true });

/** In the order of the keys, so that the order of the rows does not matter. */
export function groups<T>(items: readonly T[], keyOf: (item: T) => string): [string, T[]][] {
  const found = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = found.get(key) ?? [];
    group.push(item);
    found.set(key, group);
  }
  return [...found].sort(([a], [b]) => byKey.compare(a, b));
}
