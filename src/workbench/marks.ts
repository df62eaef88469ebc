// What the board draws over a scene, to point at something in it.
import { agentsOf } from '../instances/instance.ts';
import { HAND_OVERS } from '../lattice/action.ts';
import { DIRECTIONS, NW, SW } from '../lattice/direction.ts';
import type { Node } from '../lattice/node.ts';
import { highlight } from '../render/drawing/draw.ts';
import { widthOf } from '../render/picture/lettering.ts';
import type { Colour } from '../render/picture/palette.ts';
import type { Label, Layer } from '../render/picture/picture.ts';
import { type Point, pointOf, toward, type Viewport } from '../render/picture/plane.ts';
import type { Scene } from '../render/scene/scene.ts';
import { actionInWords } from './frames.ts';
import type { Moment } from './playback/moment.ts';
import type { Workbench } from './workbench.ts';

export interface Marks {
  readonly layers: readonly Layer[];
  readonly labels?: readonly Label[];
}

/** Below this scale, the numbers of a team would cover its agents. */
const NUMBERS_FROM = 6;
/** However far out the view is, marks are drawn as if the scale were this. */
const MIN_SCALE = 20;
const CAPTION_SIZE = 16;
const WEST = (SW + NW) / 2;

/** A team's numbers; in a run the agent shown and a refused action; else the faults and the brush. */
export function marksOf(bench: Workbench, viewport: Viewport): Marks[] {
  const { agents = [], chosen = 0, norths } = bench.scene.value;
  const team = agents.length > 1 ? agents : [];
  const numbers = viewport.scale < NUMBERS_FROM ? [] : numbersOf(team, norths, viewport);
  const moment = bench.player.value?.moment.value;
  if (moment) {
    const ring = highlight('chosen', team.slice(chosen, chosen + 1), viewport);
    return [{ layers: [ring] }, ...refusalOf(moment, viewport), ...numbers];
  }
  const faults = bench.review.value.problems.flatMap(({ nodes }) => nodes);
  const cursor = bench.cursor.value;
  const rings = [
    highlight('problem', faults, viewport),
    highlight('cursor', cursor ? [cursor] : [], viewport),
  ];
  return [{ layers: rings }, ...numbers];
}

/** A number lies in its tile's west corner, opposite a pebble, unless it would hide the agent's north. */
function numbersOf(agents: readonly Node[], norths: Scene['norths'], viewport: Viewport): Marks[] {
  const size = 0.55 * Math.max(viewport.scale, MIN_SCALE);
  const aside = 0.55 * viewport.scale + 0.5 * size;
  return agents.map((node, index) => {
    const north = norths?.[index];
    const corner = WEST + (north === SW ? 1 : north === NW ? -1 : 0);
    return tag(String(index), toward(pointOf(node, viewport), corner, aside), size, 'ink');
  });
}

/** Rings the agent, names its action, and for a move or a hand-over crosses the way out. */
function refusalOf({ ending, scene, team }: Moment, viewport: Viewport): Marks[] {
  if (!ending?.refused || !scene.agent) return [];
  const { agent, action } = ending.refused;
  const node = agentsOf({ ...scene, agent: scene.agent })[agent] as Node;
  const centre = pointOf(node, viewport);
  const scale = Math.max(viewport.scale, MIN_SCALE);
  const way = DIRECTIONS.find((each) => action === each || action === HAND_OVERS[each]);
  const paths = way === undefined ? [] : crossedWay(centre, way, scale);
  const line = (stroke: Colour, width: number): Layer => ({
    kind: 'lines',
    role: 'problem',
    paths,
    paint: { stroke, width: width * scale },
  });
  // At the board's foot, the words hide none of the neighbours, which are often the cause.
  const place: Point = [viewport.width / 2, viewport.height - CAPTION_SIZE];
  const text = `${team ? `Agent ${agent}` : 'The agent'} may not ${actionInWords(action)}`;
  return [
    { layers: [highlight('problem', [node], viewport), line('paper', 0.3), line('trail', 0.17)] },
    tag(text, place, CAPTION_SIZE, 'trail'),
  ];
}

function crossedWay(centre: Point, way: number, scale: number): Point[][] {
  const end = toward(centre, way, Math.sqrt(3) * scale);
  const bar = (sixths: number) => [0.4, -0.4].map((arm) => toward(end, way + sixths, arm * scale));
  return [[toward(centre, way, 0.6 * scale), end], bar(0.75), bar(-0.75)];
}

/** Words on a plate of paper, so that they can be read on any tile. */
function tag(text: string, [x, y]: Point, size: number, edge: Colour): Marks {
  const [across, down] = [widthOf(text, size) / 2 + 0.22 * size, 0.6 * size];
  const corners: Point[] = [
    [x - across, y - down],
    [x + across, y - down],
    [x + across, y + down],
    [x - across, y + down],
  ];
  const paint = { fill: 'paper', stroke: edge, width: size / 12 } as const;
  return {
    layers: [{ kind: 'polygons', role: 'signal', paths: [corners], paint }],
    labels: [{ text, at: [x, y + 0.35 * size], anchor: 'middle', size }],
  };
}
