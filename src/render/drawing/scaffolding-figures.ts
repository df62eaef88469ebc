import { DIRECTIONS } from '../../lattice/direction.ts';
import { neighbour } from '../../lattice/node.ts';
import type { Role } from '../picture/palette.ts';
import type { Figure } from '../picture/picture.ts';
import {
  between,
  cornerAfter,
  type Point,
  pointOf,
  toward,
  type Viewport,
} from '../picture/plane.ts';
import { type Bridge, banksOf, type Marker, type Scaffolding } from '../scene/scaffolding.ts';

/** However far out the view is, these signs are drawn as if the scale were this. */
const MIN_SCALE = 6;
/** How far a bridge reaches from its own centre to a bank's, and where its planks lie. */
const SPAN = 0.9;
const PLANKS = [0.2, 0.42, 0.64, 0.86];

/** A pin that points into the ringed gap, and a deck of planks from bank to bank. */
export function scaffoldingFigures(
  { marker, bridges }: Scaffolding,
  viewport: Viewport,
): [Role, Figure][] {
  const scale = Math.max(viewport.scale, MIN_SCALE);
  const markers = marker ? [marker] : [];
  const decks = bridges.map((bridge) => deck(bridge, viewport));
  const gaps = markers.map(({ node, gap }) => {
    const centre = pointOf(neighbour(node, gap), viewport);
    return DIRECTIONS.map((side) => cornerAfter(centre, side, 0.7 * scale));
  });
  return [
    ['bridge rails', { kind: 'lines', paths: decks }],
    ['bridge deck', { kind: 'lines', paths: decks }],
    ['bridge planks', { kind: 'lines', paths: bridges.flatMap((each) => planks(each, viewport)) }],
    ['tested gap', { kind: 'polygons', paths: gaps }],
    ['marker', { kind: 'polygons', paths: markers.map((each) => pin(each, viewport, scale)) }],
  ];
}

function deck(bridge: Bridge, viewport: Viewport): Point[] {
  const centre = pointOf(bridge.node, viewport);
  const [ring, root] = banksOf(bridge);
  const ends = [ring, root].map((bank) => between(centre, pointOf(bank, viewport), SPAN));
  return ends.toSpliced(1, 0, centre);
}

function planks({ node, gap }: Bridge, viewport: Viewport): Point[][] {
  const { scale } = viewport;
  return [gap - 1, gap + 1].flatMap((toBank) =>
    PLANKS.map((share) => {
      const middle = toward(pointOf(node, viewport), toBank, share * Math.sqrt(3) * scale);
      return [-1.5, 1.5].map((across) => toward(middle, toBank + across, 0.24 * scale));
    }),
  );
}

function pin({ node, gap }: Marker, viewport: Viewport, scale: number): Point[] {
  const centre = pointOf(node, viewport);
  const head = Array.from({ length: 13 }, (_, i) =>
    toward(centre, gap + 1.2 + 0.3 * i, 0.52 * scale),
  );
  return [toward(centre, gap, 1.65 * scale), ...head];
}
