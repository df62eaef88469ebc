/** The paper's compass: 0 is north, and each further direction is 60° clockwise. */
export type Direction = 0 | 1 | 2 | 3 | 4 | 5;

export const N = 0;
export const NE = 1;
export const SE = 2;
export const S = 3;
export const SW = 4;
export const NW = 5;

export const DIRECTIONS = [N, NE, SE, S, SW, NW] as const;
export const DIRECTION_NAMES = ['N', 'NE', 'SE', 'S', 'SW', 'NW'] as const;

/**
 * Turns clockwise by `sixths` of a circle; a negative amount turns counter-clockwise.
 *
 * @example
 * turn(N, -1); // NW
 */
export function turn(direction: Direction, sixths: number): Direction {
  return ((((direction + sixths) % 6) + 6) % 6) as Direction;
}

/**
 * The direction that leads back.
 *
 * @example
 * opposite(NE); // SW
 */
export function opposite(direction: Direction): Direction {
  return turn(direction, 3);
}

export type Arc = readonly Direction[];

/** The runs of consecutive directions that satisfy `inside`, each clockwise. All six are one run. */
export function arcs(inside: (direction: Direction) => boolean): readonly Arc[] {
  let mask = 0;
  for (const direction of DIRECTIONS) if (inside(direction)) mask |= 1 << direction;
  return arcsOf(mask);
}

/** The arcs of a set of directions that has one bit for each. */
export function arcsOf(mask: number): readonly Arc[] {
  return ARCS[mask] ?? [];
}

const ARCS = Array.from({ length: 64 }, (_, mask) => {
  const has = (direction: Direction) => (mask & (1 << direction)) !== 0;
  const gap = DIRECTIONS.find((direction) => !has(direction));
  if (gap === undefined) return [DIRECTIONS];
  const runs: Direction[][] = [[]];
  for (const direction of DIRECTIONS.map((sixths) => turn(gap, sixths))) {
    if (has(direction)) runs.at(-1)?.push(direction);
    else runs.push([]);
  }
  return runs.filter((run) => run.length > 0);
});
