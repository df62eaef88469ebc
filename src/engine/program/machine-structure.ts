import type { AnyStateMachine, AnyStateNode, AnyTransitionDefinition } from 'xstate';
import { hasMachineMark } from './xstate-internals.ts';

/** Also recognises a machine that was made with another copy of XState. */
export function isMachine(value: unknown): value is AnyStateMachine {
  return typeof value === 'object' && value !== null && hasMachineMark(value);
}

/** A state and all the states inside it. */
export function nodesUnder(node: AnyStateNode): AnyStateNode[] {
  return [node, ...Object.values(node.states).flatMap(nodesUnder)];
}

/** A state's transitions, in the order of its chart. */
export function transitionsOf(node: AnyStateNode): AnyTransitionDefinition[] {
  return [...[...node.transitions.values()].flat(), ...(node.always ?? [])];
}

/**
 * What a state invokes, as a name or as the actor itself. It is read from the config, since XState
 * replaces an unnamed actor with a generated name.
 */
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
  return nodesUnder(machine.root).flatMap((node) => calleeOf(node) ?? []);
}

/** A machine, and all that can run under it, each once. */
export function machinesUnder(machine: AnyStateMachine): AnyStateMachine[] {
  const found = new Set<AnyStateMachine>();
  const visit = (each: AnyStateMachine) => {
    if (found.has(each)) return;
    found.add(each);
    calleesOf(each).forEach(visit);
  };
  visit(machine);
  return [...found];
}

/** Whether a state can be done: it is final, has a final state inside, or all its regions can be. */
function canEnd({ type, states }: AnyStateNode): boolean {
  const inner = Object.values(states).filter((state) => state.type !== 'history');
  if (type === 'parallel') return inner.length > 0 && inner.every(canEnd);
  return type === 'final' || inner.some((state) => state.type === 'final');
}

export function canHalt(machine: AnyStateMachine): boolean {
  return canEnd(machine.root);
}

/** Whether a machine reacts to `LOOK`. One that does not only calls other machines. */
export function looks(machine: AnyStateMachine): boolean {
  return machine.events.includes('LOOK');
}
