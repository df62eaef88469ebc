import { type AnyStateMachine, type AnyStateNode, StateMachine } from 'xstate';

// Building all the catalog's machines would take longer than a short run, which needs none of them
// built. So each starts as an empty shell, and becomes the real machine when it is first used.

const unbuilt = new WeakSet<AnyStateMachine>();

export function isUnbuilt(machine: AnyStateMachine): boolean {
  return unbuilt.has(machine);
}

/** A machine that is built when any property other than those `known` is read. */
export function deferred(
  known: Pick<AnyStateMachine, 'id' | 'schemas'>,
  build: () => AnyStateMachine,
): AnyStateMachine {
  const onFirstUse = new Proxy(StateMachine.prototype, {
    getPrototypeOf: () => StateMachine.prototype,
    get: (_, property, receiver) => Reflect.get(become(shell, build()), property, receiver),
  });
  const shell: AnyStateMachine = Object.create(onFirstUse, Object.getOwnPropertyDescriptors(known));
  unbuilt.add(shell);
  return shell;
}

/** Moves a machine into the shell, whose identity others hold already. */
function become(shell: AnyStateMachine, built: AnyStateMachine): AnyStateMachine {
  unbuilt.delete(shell);
  Object.setPrototypeOf(shell, StateMachine.prototype);
  for (const [property, value] of Object.entries(built)) {
    const isBoundMethod = typeof value === 'function';
    Reflect.set(shell, property, isBoundMethod ? Reflect.get(shell, property).bind(shell) : value);
  }
  const adopt = (node: AnyStateNode) => {
    node.machine = shell;
    for (const inner of Object.values(node.states)) adopt(inner);
  };
  adopt(shell.root);
  return shell;
}
