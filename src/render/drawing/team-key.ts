import { NE } from '../../lattice/direction.ts';
import { widthOf } from '../picture/lettering.ts';
import { PAINTS, type Role } from '../picture/palette.ts';
import type { Figure, Label, Layer } from '../picture/picture.ts';
import type { Point } from '../picture/plane.ts';
import type { Scene } from '../scene/scene.ts';
import {
  bodyFigures,
  letterLabels,
  loadFigure,
  type Member,
  northFigure,
  signalLetters,
} from './team-figures.ts';

export interface TeamSign extends Omit<Member, 'at'> {
  readonly name: string;
}

const LONGEST_NAME = 24;

/** The signs of a team, with one for each value of its signal. */
export function teamSigns(scene: Scene): TeamSign[] {
  const signals = Array.from(signalLetters(scene), ([value, letter]) => {
    const name = [...`signal ${value}`];
    const cut = name.length > LONGEST_NAME ? [...name.slice(0, LONGEST_NAME - 3), '...'] : name;
    return { name: cut.join(''), letter };
  });
  return [
    { name: 'Leader', leads: true },
    { name: 'Agent' },
    { name: 'Carrying', carrying: true },
    ...(scene.norths ? [{ name: 'Its north', north: NE } as const] : []),
    ...signals,
  ];
}

/** One sign, around a point. */
export function teamSampleOf(sign: TeamSign, at: Point, scale: number) {
  const member = { ...sign, at };
  const load: [Role, Figure][] = sign.carrying ? [['load', loadFigure([member], scale)]] : [];
  const north: [Role, Figure][] = sign.north ? [['north', northFigure([member], scale)]] : [];
  const layers = [...load, ...bodyFigures(member, scale), ...north].map(([role, figure]): Layer => {
    const paint = { ...PAINTS[role], width: PAINTS[role].width * scale };
    return { ...figure, role: `key ${role}`, paint };
  });
  return { layers, labels: letterLabels([member], scale) };
}

/** A team's key as it stands under a picture: the signs side by side, in as many rows as it takes. */
export function teamKeyAt(scene: Scene, top: number, size: number, width: number) {
  const layers: Layer[] = [];
  const labels: Label[] = [];
  let [left, middle] = [size, top + size];
  for (const sign of teamSigns(scene)) {
    const across = 2.2 * size + widthOf(sign.name, size);
    if (left > size && left + across > width) [left, middle] = [size, middle + 2 * size];
    const sample = teamSampleOf(sign, [left + 0.9 * size, middle], 1.1 * size);
    const at: Point = [left + 2.2 * size, middle + 0.33 * size];
    layers.push(...sample.layers);
    labels.push(...sample.labels, { text: sign.name, at, anchor: 'start', size });
    left += across + 0.6 * size;
  }
  return { layers, labels, height: middle + 1.5 * size - top };
}
