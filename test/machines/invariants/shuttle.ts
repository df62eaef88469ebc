// The invariants of docs/theory/shuttle.md that speak of tiles alone. They are checked while Fetch
// walks, since that moves no tile. The others speak of the agent's memory, which an invariant cannot see.
import { machines } from 'tilewright';
import { Shape } from '../../../src/lattice/shape.ts';
import { emptyRegions, floodParts } from '../../support/shapes.ts';

export { admits } from '../../../examples/claims/lemma-1.ts';

export default machines.shuttle;

const whileFetching =
  (holds) =>
  (configuration, { phase }) => {
    if (phase !== 'Fetch') return true;
    const [tiles, target] = [new Shape(configuration.tiles), new Shape(configuration.target)];
    return holds(
      tiles.filter((node) => target.has(node)),
      tiles.filter((node) => !target.has(node)),
    );
  };

export const invariants = {
  '1: the built tiles are connected': whileFetching((built) => floodParts(built).length === 1),
  '2: the built tiles enclose no supply': whileFetching(
    (built, supply) =>
      !emptyRegions(built)
        .slice(1)
        .flat()
        .some((node) => supply.has(node)),
  ),
};
