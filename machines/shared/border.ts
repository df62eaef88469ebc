// The target's border, which the agent can meet from either side.
import { isTarget, type Kind, type View } from '../../src/lattice/view.ts';
import { touches, toward } from './surroundings.ts';

interface Seeing {
  readonly view: View;
}

export const isNonTarget: Kind = (spot) => !spot.target;

export const onBorderTile = ({ view }: Seeing) =>
  view.here.tile && touches(view, view.here.target ? isNonTarget : isTarget);

export const pointAtNonTarget = ({ view }: Seeing) => ({ outside: toward(view, isNonTarget) });
export const pointAtTarget = ({ view }: Seeing) => ({ outside: toward(view, isTarget) });
