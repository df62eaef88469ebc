import { CONTRACTS } from '../../machines/catalog.ts';
import { stateName } from '../engine/program/program.ts';
import { eachCase } from '../engine/readers/view-classes.ts';
import type { Views } from '../engine/readers/views.ts';
import type { MachineState } from '../engine/tables/machine-state.ts';
import { DIRECTIONS } from '../lattice/direction.ts';
import type { View } from '../lattice/view.ts';
import { broken } from './judge.ts';
import { reactionsToLooks, type TracedReaction } from './reactions.ts';

type Condition = (view: View) => boolean;

const pebbleLiesOnTile: Condition = ({ pebble, here }) => !pebble || here.tile;

/** The agent is always on a tile or beside one. */
const isPossible: Condition = (view) =>
  pebbleLiesOnTile(view) && (view.here.tile || DIRECTIONS.some((d) => view.around[d].tile));

/**
 * One view for each reaction of a machine state. Where there is a choice, it is a view that the model
 * allows, and one that fits what a built-in phase assumes.
 */
export function sampleViews(machineState: MachineState): Map<TracedReaction, Views> {
  const classes = new Map<TracedReaction, Views[]>();
  for (const views of reactionsToLooks(machineState)) {
    const earlier = classes.get(views.answer);
    if (earlier) earlier.push(views);
    else classes.set(views.answer, [views]);
  }
  const isExpected = expectedAt(machineState);
  const samples = new Map<TracedReaction, Views>();
  for (const [reaction, each] of classes) {
    const view =
      find(machineState, each, isExpected) ??
      find(machineState, each, isPossible) ??
      find(machineState, each, pebbleLiesOnTile);
    if (view !== undefined) samples.set(reaction, view);
  }
  return samples;
}

function expectedAt({ machine, xstateSnapshot: snapshot }: MachineState): Condition {
  const assumes = CONTRACTS.get(machine)?.assumes;
  const state = stateName(snapshot.value);
  const context = snapshot.context as never;
  return (view) =>
    !broken(assumes, { state, context, view, pebblesDown: Number(view.pebble) }) &&
    isPossible(view);
}

function find(
  { machine }: MachineState,
  classes: readonly Views[],
  holds: Condition,
): Views | undefined {
  for (const views of classes) {
    for (const found of eachCase(machine, (fresh) => holds(fresh()), views)) {
      if (found.answer) return found;
    }
  }
  return undefined;
}
