import {
  type AnyStateMachine,
  type AnyStateNode,
  type AnyTransitionDefinition,
  StateMachine,
} from 'xstate';

/** Also recognises a machine that was made with another copy of XState. */
export function isMachine(value: unknown): value is AnyStateMachine {
  if (value instanceof StateMachine) return true;
  return typeof value === 'object' && value !== null && 'root' in value && 'resolveState' in value;
}

/** A state and all the states inside it. */
export function nodesUnder(node: AnyStateNode): AnyStateNode[] {
  return [node, ...Object.values(node.states).flatMap(nodesUnder)];
}

/** A state's transitions, in the order of its chart. */
export function transitionsOf(node: AnyStateNode): AnyTransitionDefinition[] {
  return [...[...node.transitions.values()].flat(), ...(node.always ?? [])];
}

/** The machine that a state invokes, if it invokes one. */
export function calleeOf({ config, machine }: AnyStateNode): AnyStateMachine | undefined {
  // Only the config still holds a machine that is invoked without a name.
  const [call] = [config.invoke ?? []].flat();
  const logic =
    typeof call?.src === 'string' ? machine.implementations.actors[call.src] : call?.src;
  return isMachine(logic) ? logic : undefined;
}

/** A machine, and all that can run under it, each once. */
export function machinesUnder(machine: AnyStateMachine): AnyStateMachine[] {
  const callees = nodesUnder(machine.root).flatMap((node) => calleeOf(node) ?? []);
  return [...new Set([machine, ...callees.flatMap(machinesUnder)])];
}
