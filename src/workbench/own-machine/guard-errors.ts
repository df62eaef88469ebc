// XState passes on the message of a guard's error but not its stack, which says where it was thrown.
import type { AnyStateMachine } from 'xstate';
import {
  machinesUnder,
  nodesUnder,
  transitionsOf,
} from '../../engine/program/machine-structure.ts';

const watched = new WeakSet<object>();
let latest: Error | undefined;

/** The error of a guard that a message reports, if it does. */
export function guardErrorIn(message: string): Error | undefined {
  return latest && message.includes('evaluate guard') && message.endsWith(latest.message)
    ? latest
    : undefined;
}

/** Makes the guards of a machine and its callees keep what they throw. They answer as before. */
export function keepGuardErrors(root: AnyStateMachine): void {
  for (const machine of machinesUnder(root)) {
    const { guards } = machine.implementations;
    for (const [name, guard] of Object.entries(guards)) guards[name] = watching(guard);
    for (const transition of nodesUnder(machine.root).flatMap(transitionsOf)) {
      transition.guard = watching(transition.guard);
    }
  }
}

function watching<TGuard>(guard: TGuard): TGuard {
  if (typeof guard !== 'function' || watched.has(guard)) return guard;
  const proxy = new Proxy(guard, {
    apply(target, self, args) {
      try {
        return Reflect.apply(target, self, args);
      } catch (error) {
        if (error instanceof Error) latest = error;
        throw error;
      }
    },
  });
  watched.add(proxy);
  return proxy;
}
