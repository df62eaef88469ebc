import { DIRECTIONS, type Direction } from '../../lattice/direction.ts';
import type { Role } from '../picture/palette.ts';
import type { Figure, Label } from '../picture/picture.ts';
import { cornerAfter, type Point, toward } from '../picture/plane.ts';
import type { Scene, Signal } from '../scene/scene.ts';

/** One agent of a team, as it is drawn. */
export interface Member {
  readonly at: Point;
  readonly leads?: boolean;
  readonly carrying?: boolean;
  /** Where its own compass has north. */
  readonly north?: Direction;
  /** The letter that stands for its signal. */
  readonly letter?: string;
}

const SQUARE: readonly Point[] = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];

/** A single agent is drawn as a team only if it shows a signal. */
export function showsTeam({ agents = [], signals }: Scene): boolean {
  return agents.length > 1 || signals !== undefined;
}

/** A letter for each value of the signal: its initial, or A, B, C if initials do not tell them apart. */
export function signalLetters({ signals = [], signalValues }: Scene): Map<Signal, string> {
  const values = signalValues ?? [...new Set(signals)].filter((value) => value !== undefined);
  const initials = values.map((value) => /^[a-z\d]/i.exec(String(value))?.[0].toUpperCase());
  const areDistinct = new Set(initials).size === values.length && !initials.includes(undefined);
  return new Map(
    values.map((value, index) => [
      value,
      (areDistinct && initials[index]) || String.fromCharCode(65 + index),
    ]),
  );
}

export function loadFigure(members: readonly Member[], scale: number): Figure {
  const paths = members
    .filter(({ carrying }) => carrying)
    .map(({ at }) => DIRECTIONS.map((side) => cornerAfter(at, side, 0.78 * scale)));
  return { kind: 'polygons', paths };
}

/** A wedge on the rim of each agent that has a compass of its own. It points to that agent's north. */
export function northFigure(members: readonly Member[], scale: number): Figure {
  const paths = members.flatMap(({ at, north }) => {
    if (north === undefined) return [];
    const base = toward(at, north, 0.42 * scale);
    const side = (way: number) => toward(base, north + 1.5, way * 0.19 * scale);
    return [[side(-1), toward(at, north, 0.95 * scale), side(1)]];
  });
  return { kind: 'polygons', paths };
}

/** The leader is a square and the others are discs, so that none needs colour. */
export function bodyFigures({ at, leads, letter }: Member, scale: number): [Role, Figure][] {
  const disc = (radius: number): Figure => ({ kind: 'disc', centre: at, radius: radius * scale });
  if (!leads) return [['agent', disc(0.44)]];
  const corners = SQUARE.map(
    ([x, y]): Point => [at[0] + 0.48 * x * scale, at[1] + 0.48 * y * scale],
  );
  const square: [Role, Figure] = ['leader', { kind: 'polygons', paths: [corners] }];
  return letter ? [square, ['signal', disc(0.35)]] : [square];
}

export function letterLabels(members: readonly Member[], scale: number): Label[] {
  return members.flatMap(({ at: [x, y], letter }): Label[] =>
    letter
      ? [{ text: letter, at: [x, y + 0.21 * scale], anchor: 'middle', size: 0.6 * scale }]
      : [],
  );
}
