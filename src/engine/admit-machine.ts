import type { AnyStateMachine, AnyStateNode, UnknownAction } from 'xstate';
import { MachineError } from '../errors.ts';
import { calleeOf, nodesUnder, sourcesOf, transitionsOf } from './machine-structure.ts';

/** The most eventless transitions and raised events that may follow one look. */
const MAX_MICROSTEPS = 1000;

const admitted = new WeakSet<AnyStateMachine>();

/**
 * Closes two traps of XState in a machine and its callees: it skips an action or a callee that has
 * no implementation, and follows a cycle of eventless transitions until memory runs out.
 */
export function admitMachine(machine: AnyStateMachine): void {
  if (admitted.has(machine)) return;
  if (!Number.isFinite(machine.options?.maxIterations)) {
    machine.options = { ...machine.options, maxIterations: MAX_MICROSTEPS };
  }
  for (const node of nodesUnder(machine.root)) {
    const { entry, exit } = node;
    const actions = [...entry, ...exit, ...transitionsOf(node).flatMap((each) => each.actions)];
    const actors = sourcesOf(node).filter((source) => typeof source === 'string');
    refuseUndefined(node, 'action', actions.flatMap(nameOf));
    refuseUndefined(node, 'actor', actors);
    const callee = calleeOf(node);
    if (callee) admitMachine(callee);
  }
  admitted.add(machine);
}

/** An action that is given as a function needs no definition. */
function nameOf(action: UnknownAction): string[] {
  if (typeof action === 'function') return [];
  return [typeof action === 'string' ? action : action.type];
}

function refuseUndefined(
  { machine, path }: AnyStateNode,
  kind: 'action' | 'actor',
  names: string[],
): void {
  const known = Object.keys(machine.implementations[`${kind}s`]);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  const place = path.length > 0 ? `in state ${path.join('.')}` : 'at its top level';
  throw new MachineError(
    `machine ${machine.id} uses the ${kind} "${unknown}" ${place}, but defines ${known.join(', ') || 'none'}`,
  );
}
