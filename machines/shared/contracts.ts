import { opposite } from '../../src/lattice/direction.ts';
import { carrying, emptyHanded, moves, type PhaseContract } from '../contracts/clauses.ts';

function actsBeside(hasTile: boolean): PhaseContract {
  const [before, after] = hasTile ? [carrying, emptyHanded] : [emptyHanded, carrying];
  return {
    entry: {
      ...before,
      [`beside ${hasTile ? 'an untiled node' : 'a tile'} on the given side`]: ({ view, context }) =>
        view.around[context.side].tile !== hasTile,
    },
    promises: moves('to that side, and back', (move, { view, context: { side } }) =>
      view.carrying === hasTile ? move === side : move === opposite(side),
    ),
    exits: { back: after },
  };
}

export const placeBeside = actsBeside(true);
export const liftBeside = actsBeside(false);
