import type { Aid } from '../../lattice/action.ts';
import { N, NE } from '../../lattice/direction.ts';
import type { Node } from '../../lattice/node.ts';
import { draw } from '../../render/drawing/draw.ts';
import { KEY, sampleOf } from '../../render/drawing/key.ts';
import { type TeamSign, teamSampleOf } from '../../render/drawing/team-key.ts';
import type { Picture } from '../../render/picture/picture.ts';
import type { Viewport } from '../../render/picture/plane.ts';
import type { Scene } from '../../render/scene/scene.ts';
import { Sketch } from './controls.tsx';

const HERE: Node = [0, 0];
/** Pixels added to each line, since a swatch is shown at less than half its size. */
const BOLDER = 0.8;

/** One sign of the board, drawn by the board's own code: the layers whose roles match. */
function swatch(scene: Partial<Scene>, roles: RegExp, scale = 20, down = 0): Picture {
  const viewport: Viewport = { width: 48, height: 48, scale, origin: [24, 24 + down * scale] };
  const picture = draw({ tiles: [], target: [], ...scene }, viewport);
  const layers = picture.layers
    .filter(({ role }) => roles.test(role))
    .map((layer) => ({ ...layer, paint: { ...layer.paint, width: layer.paint.width + BOLDER } }));
  return { ...picture, layers };
}

export const SWATCHES = {
  'Target tile': swatch({ tiles: [HERE], target: [HERE] }, /target tile/),
  Supply: swatch({ tiles: [HERE] }, /supply/),
  Demand: swatch({ target: [HERE] }, /demand/, 28),
  Target: swatch({ target: [HERE] }, /target (casing|line)/),
  Agent: swatch({ agent: HERE }, /agent/, 34),
  Carrying: swatch({ agent: HERE, carrying: true }, /agent|load/, 30),
  Outside: swatch({ agent: HERE, pointers: { outside: N } }, /pointer/, 30, 0.72),
  'Other pointers': swatch({ agent: HERE, pointers: { column: N } }, /pointer/, 30, 0.72),
  Pebble: swatch({ tiles: [HERE], target: [HERE], pebbles: [HERE] }, /target tile|pebble/, 22),
  'Its north': swatch({ agent: HERE, norths: [NE] }, /agent|north/, 30),
  Team: swatch(
    {
      agents: [
        [-0.4, -0.4],
        [0.4, 0.4],
      ],
    },
    /leader|agent/,
    20,
  ),
};

const EXPLAINED = KEY.map((sign) => ({
  ...sign,
  picture: { width: 64, height: 48, layers: sampleOf(sign, [32, 24], 17) },
}));

const OF_AN_INSTANCE = 5;

/** Without an aid, not even `none`, there is no run, and only an instance's signs are listed. */
export function Legend(props: {
  aid: Aid | undefined;
  scaffolding: boolean;
  bare: boolean;
  north: boolean;
  team: readonly TeamSign[];
}) {
  const { aid, scaffolding, bare, north, team } = props;
  const signs = Object.entries(SWATCHES)
    .filter(([name], index) => (name === 'Its north' ? north : aid || index < OF_AN_INSTANCE))
    .filter(([name]) => name !== 'Pebble' || aid === 'pebbles')
    .filter(
      ([name]) => name !== 'Team' && (team.length === 0 || !/Agent|Carrying|north/.test(name)),
    )
    .filter(([name]) => !bare || !/Target|Demand/.test(name));
  return (
    <ul class="legend" aria-label="Legend">
      {signs.map(([name, picture]) => (
        <li key={name}>
          <Sketch picture={picture} />
          {bare && name === 'Supply' ? 'Tile' : name}
        </li>
      ))}
      {team.map((sign) => (
        <li key={sign.letter ?? sign.name}>
          <Sketch
            picture={{
              width: 48,
              height: 48,
              ...teamSampleOf(sign, [24, 24], sign.letter ? 46 : 30),
            }}
          />
          {sign.name}
        </li>
      ))}
      {scaffolding &&
        EXPLAINED.map(({ name, purpose, picture }) => (
          <li key={name} class="explained">
            <Sketch picture={picture} />
            {name}: {purpose}
          </li>
        ))}
    </ul>
  );
}
