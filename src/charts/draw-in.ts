import type { AnyStateMachine, AnyStateNode } from 'xstate';
import { nodesUnder, transitionsOf } from '../engine/program/machine-structure.ts';

/**
 * Inner states share their events with the states around them, and a callee does not. So it can be
 * drawn in only if nothing else listens meanwhile, and if an address reaches each of its states.
 */
export function canDrawIn(
  { root }: AnyStateMachine,
  host: AnyStateNode,
  outermostId: string,
): boolean {
  const inner = nodesUnder(root);
  const end = `xstate.done.actor.${host.invoke[0]?.id}`;
  const onlyWaits =
    host.type === 'atomic' &&
    host.invoke.length === 1 &&
    !host.config.on &&
    transitionsOf(host).every(({ eventType }) => eventType === end);
  const onlyLooks = (node: AnyStateNode) =>
    transitionsOf(node).every(
      ({ eventType, target }) =>
        /^(LOOK|xstate\.done\..*|)$/s.test(eventType) && !target?.includes(root),
    );
  const keys = [...host.path, ...inner.flatMap(({ path }) => path)];
  return (
    onlyWaits &&
    isUndisturbed(host.parent) &&
    root.type === 'compound' &&
    transitionsOf(root).length === 0 &&
    inner.every(onlyLooks) &&
    keys.every((key) => key !== '' && !key.startsWith('#')) &&
    [...inner, ...nodesUnder(host.machine.root)].every(
      ({ id, parent }) => !parent || id !== outermostId,
    )
  );
}

function isUndisturbed(node: AnyStateNode | undefined): boolean {
  if (!node) return true;
  const listens = transitionsOf(node).some(
    ({ eventType }) => !eventType.startsWith('xstate.done.'),
  );
  return node.type !== 'parallel' && !listens && isUndisturbed(node.parent);
}
