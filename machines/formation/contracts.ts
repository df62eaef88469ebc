import { emptyHanded, onTile, type PhaseContract } from '../base/clauses.ts';

const freeOnTile = { ...onTile, ...emptyHanded };

export const formation: PhaseContract = { entry: freeOnTile, exits: { finished: freeOnTile } };
