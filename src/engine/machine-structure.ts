import {
  type AnyStateMachine,
  type AnyStateNode,
  type AnyTransitionDefinition,
  StateMachine,
} from 'xstate';
import { finalStatesOf, sourceOf } from '../../machines/base/assemble.ts';
import { isUnbuilt } from '../../machines/base/deferred.ts';

/** Also recognises a machine that was made with another copy of XState. */
export function isMachine(value: unknown): value is AnyStateMachine {
  if (value instanceof StateMachine) return true;
  return (
    typeof value === 'object' &&
    value !== null &&
    '__xstatenode' in value &&
    'resolveState' in value
  );
}

/** A state and all the states inside it. */
export function nodesUnder(node: AnyStateNode): AnyStateNode[] {
  return [node, ...Object.values(node.states).flatMap(nodesUnder)];
}

/** A state's transitions, in the order of its chart. */
export function transitionsOf(node: AnyStateNode): AnyTransitionDefinition[] {
  return [...[...node.transitions.values()].flat(), ...(node.always ?? [])];
}

/** What a state invokes, by name or as it is. Only the config still holds what has no name. */
export function sourcesOf({ config }: AnyStateNode): unknown[] {
  return [config.invoke ?? []].flat().map(({ src }) => src);
}

/** The machine that a state invokes, if it invokes one. */
export function calleeOf(node: AnyStateNode): AnyStateMachine | undefined {
  const [source] = sourcesOf(node);
  const logic = typeof source === 'string' ? node.machine.implementations.actors[source] : source;
  return isMachine(logic) ? logic : undefined;
}

/** The machines that a machine's own states invoke. */
export function calleesOf(machine: AnyStateMachine): AnyStateMachine[] {
  const source = unbuiltSource(machine);
  if (source)
    return Object.values(source.chart.states).flatMap(
      ({ invoke }) => (invoke && source.calls[invoke.src]) ?? [],
    );
  return nodesUnder(machine.root).flatMap((node) => calleeOf(node) ?? []);
}

/** A machine, and all that can run under it, each once. */
export function machinesUnder(machine: AnyStateMachine): AnyStateMachine[] {
  return [...new Set([machine, ...calleesOf(machine).flatMap(machinesUnder)])];
}

/** Whether a state can be done: it is final, has a final state inside, or all its regions can be. */
function canEnd({ type, states }: AnyStateNode): boolean {
  const inner = Object.values(states).filter((state) => state.type !== 'history');
  if (type === 'parallel') return inner.length > 0 && inner.every(canEnd);
  return type === 'final' || inner.some((state) => state.type === 'final');
}

export function canHalt(machine: AnyStateMachine): boolean {
  return isUnbuilt(machine) ? finalStatesOf(machine).length > 0 : canEnd(machine.root);
}

/** The events that a machine names in its transitions. */
export function eventsOf(machine: AnyStateMachine): readonly string[] {
  const states = unbuiltSource(machine)?.chart.states;
  return states ? Object.values(states).flatMap(({ on = {} }) => Object.keys(on)) : machine.events;
}

/** A built-in machine's chart is flat, and tells these things without the cost of building it. */
function unbuiltSource(machine: AnyStateMachine) {
  return isUnbuilt(machine) ? sourceOf(machine) : undefined;
}
