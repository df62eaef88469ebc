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

/** Turns clockwise by `sixths` of a circle; a negative amount turns counter-clockwise. */
export function turn(direction: Direction, sixths: number): Direction {
  return ((((direction + sixths) % 6) + 6) % 6) as Direction;
}

export function opposite(direction: Direction): Direction {
  return turn(direction, 3);
}

/** The runs of consecutive directions that satisfy `inside`, each clockwise. All six are one run. */
export function arcs(inside: (direction: Direction) => boolean): Direction[][] {
  const gap = DIRECTIONS.find((direction) => !inside(direction));
  if (gap === undefined) return [[...DIRECTIONS]];
  const runs: Direction[][] = [[]];
  for (let sixths = 1; sixths < 6; sixths++) {
    const direction = turn(gap, sixths);
    if (inside(direction)) runs.at(-1)?.push(direction);
    else runs.push([]);
  }
  return runs.filter((run) => run.length > 0);
}
