import { createMachine } from 'xstate';

/**
 * A state's structure as XState itself has resolved it. With `unfold`, a state that invokes a
 * machine holds that machine's states.
 */
export function structureOf(node, unfold = false, prefix = []) {
  const [call] = node.invoke;
  const callee = unfold && call && node.machine.implementations.actors[call.src].root;
  const path = [...prefix, ...node.path];
  const inside = callee || node;
  return {
    path,
    type: inside.type,
    invokes: callee ? undefined : call?.src,
    initial: inside.type === 'compound' ? inside.initial.target[0].key : undefined,
    states: Object.fromEntries(
      Object.entries(inside.states).map(([key, state]) => [
        key,
        structureOf(state, unfold, callee ? path : prefix),
      ]),
    ),
    transitions: [...[...node.transitions.values()].flat(), ...(node.always ?? [])].map((t) => ({
      event: t.eventType.replace(/^xstate\.done\..*/, 'done'),
      guard: t.guard,
      actions: t.actions,
      targets: t.target?.map((target) => [...prefix, ...target.path]),
      reenter: t.reenter,
    })),
  };
}

/** Evaluates an exported chart with nothing in scope but XState's `createMachine`. */
export function loadExport(source) {
  const head = "import { createMachine } from 'xstate';\n\nexport const machine =";
  return new Function('createMachine', source.replace(head, 'return'))(createMachine);
}
