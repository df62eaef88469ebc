// The invariants of docs/theory/crew.md. They are checked after the steps of SeekSupply and TakeSupply,
// which only the leader runs, and only once ReachBorder is over.
import { isConnected, machines } from 'tilewright';
import { admits as admitsOneAgent } from '../../../examples/claims/lemma-1.ts';
import { Shape } from '../../../src/lattice/shape.ts';

export default machines.crew;

export const admits = (instance) =>
  admitsOneAgent(instance) && 2 * (instance.agents?.length ?? 1) <= instance.tiles.length;

const whileLeaderFetches =
  (holds) =>
  ({ tiles, target }, { phase }) => {
    if (phase !== 'SeekSupply' && phase !== 'TakeSupply') return true;
    const wanted = new Shape(target);
    return holds({ tiles, built: tiles.filter((node) => wanted.has(node)) });
  };

export const invariants = {
  'the tiles hold together without the loaded agents': whileLeaderFetches(({ tiles }) =>
    isConnected(tiles),
  ),
  'the built tiles are connected': whileLeaderFetches(({ built }) => isConnected(built)),
};
