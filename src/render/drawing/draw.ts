import { type Boundary, boundaries, type Edge } from '../../lattice/boundaries.ts';
import { DIRECTIONS, type Direction } from '../../lattice/direction.ts';
import { type Node, sameNode } from '../../lattice/node.ts';
import { Shape } from '../../lattice/shape.ts';
import { PAINTS, type Paint, type Role } from '../picture/palette.ts';
import type { Figure, Layer, Picture } from '../picture/picture.ts';
import {
  cornerAfter,
  distance,
  type Point,
  pointOf,
  toward,
  type Viewport,
} from '../picture/plane.ts';
import type { Scene, Signal } from '../scene/scene.ts';
import { targetOf } from '../scene/target.ts';
import { latticeLines } from './lattice-lines.ts';
import { scaffoldingFigures } from './scaffolding-figures.ts';
import {
  bodyFigures,
  letterLabels,
  loadFigure,
  type Member,
  northFigure,
  showsTeam,
  signalLetters,
} from './team-figures.ts';

export interface DrawOptions {
  /** Whether the lattice's edges show behind the tiles. */
  readonly lattice?: boolean;
  /** Below this scale, tiles merge into areas. */
  readonly detailFrom?: number;
}

const DETAIL_FROM = 4;
/** Below this scale, an outline in ink would hide the colour of a strand. */
const INK_FROM = 2;
/** However far out the view is, lines and the agent are drawn as if the scale were this. */
const MIN_LINE_SCALE = 9;
const MIN_AGENT_SCALE = 12;
/** Below this scale, a strand of tiles shows by its outline alone, which is then heavier. */
const SUBPIXEL = 0.3;

const CORNERS = DIRECTIONS.map((side) => cornerAfter([0, 0], side, 1));
/** An arrow's corners, along its direction and across it. */
const ARROW: readonly Point[] = [
  [0, -0.09],
  [0.92, -0.09],
  [0.88, -0.28],
  [1.45, 0],
  [0.88, 0.28],
  [0.92, 0.09],
  [0, 0.09],
];
/** An oval, as many short edges. */
const PEBBLE = Array.from({ length: 24 }, (_, index): Point => {
  const angle = (index * Math.PI) / 12;
  return [0.25 * Math.cos(angle), 0.3 * Math.sin(angle)];
});

export function draw(scene: Scene, viewport: Viewport, options: DrawOptions = {}): Picture {
  const { lattice = true, detailFrom = DETAIL_FROM } = options;
  const { width, height, scale } = viewport;
  const target = targetOf(scene.target);
  const supply = scene.tiles.filter((node) => !target.shape.has(node));
  const targetTiles = scene.tiles.filter((node) => target.shape.has(node));
  const outline = outlineOf(target.boundaries, viewport);
  const trail = lines(scene.trail?.map((move) => move.map((end) => pointOf(end, viewport))) ?? []);
  const area = (nodes: Node[]) => outlineOf(boundaries(new Shape(nodes)), viewport);
  const demand = () => {
    const tiled = new Shape(targetTiles);
    return scene.target.filter((node) => !tiled.has(node));
  };

  const figures: [Role, Figure][] =
    scale < detailFrom
      ? [
          ['demand area', outline],
          [scale < INK_FROM ? 'pale hairline' : 'target hairline', outline],
          ['supply', area(supply)],
          ['target tile', area(targetTiles)],
        ]
      : [
          ['target area', outline],
          ['demand', hexagons(demand(), viewport, 0.7)],
          ['supply', hexagons(supply, viewport)],
          ['supply mark', crosses(scene.target.length > 0 ? supply : [], viewport)],
          ['target tile', hexagons(targetTiles, viewport)],
          ['target casing', outline],
          ['target line', outline],
        ];
  if (lattice && scale >= DETAIL_FROM) figures.unshift(['lattice', lines(latticeLines(viewport))]);
  if (scene.scaffolding) figures.push(...scaffoldingFigures(scene.scaffolding, viewport));
  figures.push(['trail casing', trail], ['trail', trail]);
  const team = showsTeam(scene) ? membersOf(scene, viewport) : undefined;
  const layers = [
    ...figures.map(([role, figure]) => layer(role, figure, scale)),
    ...(team ? teamLayers(team, scene, viewport) : agentLayers(scene, viewport)),
    pebbleLayer(scene, viewport),
  ].filter((each) => each.kind === 'disc' || each.paths.length > 0);
  const labels = team && letterLabels(team, Math.max(scale, MIN_AGENT_SCALE));
  return { width, height, title: scene.name, layers, ...(labels && { labels }) };
}

/** Rings some nodes, to point at them. */
export function highlight(role: Role, nodes: readonly Node[], viewport: Viewport): Layer {
  const radius = 0.92 * Math.max(1, MIN_LINE_SCALE / viewport.scale);
  return layer(role, hexagons(nodes, viewport, radius), viewport.scale);
}

function layer(role: Role, figure: Figure, scale: number): Layer {
  const paint: Paint = PAINTS[role];
  const unit = Math.max(scale, scale < SUBPIXEL ? 3 * MIN_LINE_SCALE : MIN_LINE_SCALE);
  const dash = paint.dash && paint.dash * unit;
  return { ...figure, role, paint: { ...paint, width: paint.width * unit, dash } };
}

function agentLayers({ agent, carrying, pointers, norths }: Scene, viewport: Viewport): Layer[] {
  if (!agent) return [];
  const centre = pointOf(agent, viewport);
  const scale = Math.max(viewport.scale, MIN_AGENT_SCALE);
  return [
    layer('load', polygons(carrying ? [hexagon(centre, 0.68 * scale)] : []), scale),
    ...pointerLayers(pointers, centre, scale),
    layer('agent', { kind: 'disc', centre, radius: 0.36 * scale }, scale),
    layer('north', northFigure([{ at: centre, north: norths?.[0] }], scale), scale),
  ];
}

function membersOf(scene: Scene, viewport: Viewport): Member[] {
  const { agents = scene.agent ? [scene.agent] : [], loads = [scene.carrying], signals } = scene;
  const letters = signalLetters(scene);
  return agents.map((node, index) => ({
    at: pointOf(node, viewport),
    leads: index === (scene.leader ?? 0),
    carrying: loads[index],
    north: scene.norths?.[index],
    letter: letters.get(signals?.[index] as Signal),
  }));
}

function teamLayers(team: readonly Member[], scene: Scene, viewport: Viewport): Layer[] {
  const scale = Math.max(viewport.scale, MIN_AGENT_SCALE);
  const chosen = team[scene.chosen ?? 0];
  const bodies = team.flatMap((member) => bodyFigures(member, scale));
  return [
    layer('load', loadFigure(team, scale), scale),
    ...(chosen ? pointerLayers(scene.pointers, chosen.at, scale) : []),
    ...bodies.map(([role, figure]) => layer(role, figure, scale)),
    layer('north', northFigure(team, scale), scale),
  ];
}

function pointerLayers(pointers: Scene['pointers'], centre: Point, scale: number): Layer[] {
  const { outside, ...others } = pointers ?? {};
  const solid = outside === undefined ? [] : [arrow(centre, outside, scale)];
  // A pointer that agrees with `outside` reaches past it.
  const hollow = Object.values(others).map((direction) =>
    arrow(centre, direction, scale, direction === outside ? 0.45 : 0),
  );
  return [
    layer('pointer', polygons(hollow), scale),
    layer('outside pointer', polygons(solid), scale),
  ];
}

/** A pebble lies in its tile's east corner, beside the agent and between the arrows. */
function pebbleLayer({ agent, pebbles = [] }: Scene, viewport: Viewport): Layer {
  const scale = Math.max(viewport.scale, MIN_AGENT_SCALE);
  const ovals = pebbles.map((node) => {
    const [x, y] = pointOf(node, viewport);
    const aside = 0.67 * (agent && sameNode(agent, node) ? scale : viewport.scale);
    return PEBBLE.map(([dx, dy]): Point => [x + aside + dx * scale, y + dy * scale]);
  });
  return layer('pebble', polygons(ovals), scale);
}

function arrow(centre: Point, direction: Direction, scale: number, extension = 0): Point[] {
  return ARROW.map(([along, across]) => {
    const onAxis = toward(centre, direction, (along && along + extension) * scale);
    return toward(onAxis, direction + 1.5, across * scale);
  });
}

function hexagon([x, y]: Point, radius: number): Point[] {
  return CORNERS.map(([dx, dy]) => [x + dx * radius, y + dy * radius]);
}

function hexagons(nodes: readonly Node[], viewport: Viewport, radius = 1): Figure {
  return polygons(visible(nodes, viewport).map((at) => hexagon(at, radius * viewport.scale)));
}

function crosses(nodes: readonly Node[], viewport: Viewport): Figure {
  const arm = 0.17 * viewport.scale;
  const bar = (at: Point, sixths: number) => [toward(at, sixths, arm), toward(at, sixths, -arm)];
  return lines(visible(nodes, viewport).flatMap((at) => [bar(at, 0), bar(at, 1.5)]));
}

function visible(nodes: readonly Node[], viewport: Viewport): Point[] {
  const { width, height, scale } = viewport;
  return nodes
    .map((node) => pointOf(node, viewport))
    .filter(([x, y]) => x > -scale && y > -scale && x < width + scale && y < height + scale);
}

/** Holes wind the other way around, so filling an outline leaves them open. */
function outlineOf(curves: readonly Boundary[], viewport: Viewport): Figure {
  const cornerOf = ({ node, outside }: Edge) =>
    cornerAfter(pointOf(node, viewport), outside, viewport.scale);
  return polygons(curves.map(({ edges }) => withoutFineDetail(edges.map(cornerOf))));
}

/** Leaves out the points that lie too near their predecessor to make a difference. */
function withoutFineDetail(path: Point[]): Point[] {
  const kept: Point[] = [];
  for (const point of path) {
    const last = kept.at(-1);
    if (!last || distance(last, point) >= SUBPIXEL) kept.push(point);
  }
  return kept;
}

const polygons = (paths: Point[][]): Figure => ({ kind: 'polygons', paths });
const lines = (paths: Point[][]): Figure => ({ kind: 'lines', paths });
