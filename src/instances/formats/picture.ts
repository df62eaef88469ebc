import { InputError } from '../../errors.ts';
import { type Node, sameNode } from '../../lattice/node.ts';
import { boundsOf, Shape } from '../../lattice/shape.ts';
import { agentsOf, type Instance, isBare } from '../instance.ts';

export const SYMBOLS = {
  O: { tile: true, target: true, agent: undefined },
  '+': { tile: true, target: false, agent: undefined },
  '-': { tile: false, target: true, agent: undefined },
  '@': { tile: true, target: true, agent: 'leader' },
  '&': { tile: true, target: false, agent: 'leader' },
  $: { tile: true, target: true, agent: 'follower' },
  '%': { tile: true, target: false, agent: 'follower' },
} as const;

export const LEGEND = 'O target tile, + supply, - demand, @ agent on O, & agent on +';

const BARE_LEGEND = 'A bare shape, with no target: + tile, & agent on +';

const TEAM_LEGEND = 'In a team, that agent leads; the others are $ on O and % on +';

const OFF_TILE_LEGEND = '? an agent on a node without a tile';

/** The lines of the legend that an instance needs, when it is drawn in these rows. */
export function legendOf(instance: Instance, rows: readonly string[]): string[] {
  return [
    isBare(instance) ? BARE_LEGEND : LEGEND,
    ...(agentsOf(instance).length > 1 ? [TEAM_LEGEND] : []),
    ...(rows.some((row) => row.includes('?')) ? [OFF_TILE_LEGEND] : []),
  ];
}

/** Columns of text to a lattice column. With two, a picture has about the lattice's proportions. */
const PITCH = 2;
const MAX_CHARACTERS = 100_000_000;

export function pictureSize({ tiles, target }: Instance) {
  const { west, east, north, south } = boundsOf([...tiles, ...target]);
  return { width: (east - west) * PITCH + 1, height: south - north + 1, west, north };
}

/** One row of text for each y. An agent that is not on a tile shows as `?`. */
export function pictureRows(instance: Instance, frame = pictureSize(instance)): string[] {
  const { width, height, west, north } = frame;
  const tiles = new Shape(instance.tiles);
  const target = new Shape(instance.target);
  const rows = Array.from({ length: height }, () => Array<string>(width).fill(' '));
  const agents = new Shape(agentsOf(instance));
  for (const node of [...tiles, ...target, ...agents]) {
    const rank = sameNode(node, instance.agent) ? 'leader' : 'follower';
    const agent = agents.has(node) ? rank : undefined;
    const [symbol = '?'] =
      Object.entries(SYMBOLS).find(
        ([, is]) =>
          is.tile === tiles.has(node) && is.target === target.has(node) && is.agent === agent,
      ) ?? [];
    const row = rows[node[1] - north];
    if (row && node[0] >= west) row[(node[0] - west) * PITCH] = symbol;
  }
  return rows.map((row) => row.join('').trimEnd());
}

export function toPicture(instance: Instance): string {
  const frame = pictureSize(instance);
  if (frame.width * frame.height > MAX_CHARACTERS) {
    throw new InputError(
      `a picture of ${frame.width} by ${frame.height} characters is too large: use JSON`,
    );
  }
  const rows = pictureRows(instance, frame);
  const first: Node = [frame.west + (rows[0] ?? '').search(/\S/) / PITCH, frame.north];
  const { name } = instance;
  const isPlain = name !== undefined && /^[\p{L}\p{N}]([^\p{C}]*\S)?$/u.test(name);
  return [
    ...(name === undefined ? [] : [`name: ${isPlain ? name : JSON.stringify(name)}`]),
    ...(sameNode(first, [0, 0]) ? [] : [`origin: ${first.join(', ')}`]),
    ...legendOf(instance, rows).map((line) => `# ${line}`),
    ...rows,
    '',
  ].join('\n');
}
