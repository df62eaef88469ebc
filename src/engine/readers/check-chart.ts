import {
  type AnyActorScope,
  type AnyStateMachine,
  type AnyStateNode,
  StateMachine,
  type UnknownAction,
} from 'xstate';
import { ENVIRONMENT } from '../../../machines/builder/protocol.ts';
import {
  calleeOf,
  isMachine,
  nodesUnder,
  sourcesOf,
  transitionsOf,
} from '../program/machine-structure.ts';
import { type Feature, Refusal, unsupported } from '../program/unsupported.ts';
import { argumentsOfAction, XSTATE_VERSIONS } from '../program/xstate-internals.ts';
import { firstReaction, nextReaction } from './xstate-reactions.ts';

/**
 * Refuses unsupported features that show in the charts of a machine and its callees. It runs no
 * code of theirs.
 */
export function checkChart(
  machine: AnyStateMachine,
  callers: readonly AnyStateMachine[] = [],
  checked = new Set<AnyStateMachine>(),
): void {
  if (checked.has(machine)) return;
  const isOwnCopy = machine.constructor === StateMachine;
  if (!isOwnCopy && !canStepPurely(machine)) {
    throw new Refusal(
      `machine ${machine.id} was made with a version of XState that is not supported: use ${XSTATE_VERSIONS}`,
    );
  }
  for (const node of nodesUnder(machine.root)) {
    const place = node.parent ? `in state ${node.path.join('.')}` : 'at its top level';
    refuseUndefined(node, place, 'action', actionsOf(node).flatMap(nameOf));
    refuseUndefined(
      node,
      place,
      'actor',
      sourcesOf(node).filter((src) => typeof src === 'string'),
    );
    const callee = calleeOf(node);
    const recurses = callee !== undefined && [...callers, machine].includes(callee);
    const feature = recurses ? 'recursion' : featureOf(node);
    if (feature) throw unsupported(machine, feature, place);
    if (callee) checkChart(callee, [...callers, machine], checked);
  }
  checked.add(machine);
}

/** Whether the copy of XState that made a machine lists a step's actions without running them. */
function canStepPurely(machine: AnyStateMachine): boolean {
  try {
    const Machine = machine.constructor as new (config: object) => AnyStateMachine;
    const actions = ({ system }: AnyActorScope) => system.get(ENVIRONMENT).send({ type: 'ACT' });
    const probe = new Machine({ on: { LOOK: { actions } } });
    const { sent, taken } = nextReaction(firstReaction(probe, undefined).snapshot, {
      type: 'LOOK',
    });
    return sent.length === 1 && taken.length === 1;
  } catch {
    return false;
  }
}

function featureOf(node: AnyStateNode): Feature | undefined {
  const events = [...node.transitions.keys()];
  const handles = (prefix: string) => events.some((event) => event.startsWith(prefix));
  if (node.after.length > 0) return 'after';
  if (node.invoke.length > 1) return 'several invokes at once';
  if (node.invoke.length > 0 && !isMachine(calleeOf(node))) return 'an actor that is no machine';
  if (node.invoke.some(({ systemId }) => systemId !== undefined)) return 'systemId';
  if (handles('xstate.error')) return 'onError';
  if (handles('xstate.snapshot')) return 'onSnapshot';
  const { actions } = node.machine.implementations;
  const implementations = actionsOf(node).map(
    (action) => actions[nameOf(action)[0] ?? ''] ?? action,
  );
  return implementations.map(featureOfAction).find(Boolean);
}

function featureOfAction(action: unknown): Feature | undefined {
  const { type, to, delay, isToParent } = argumentsOfAction(action);
  if (delay !== undefined) return 'a delayed event';
  if (type === 'xstate.spawnChild') return 'spawnChild';
  if (type === 'xstate.stopChild') return 'stopChild';
  if (isToParent) return 'sendParent';
  return typeof to === 'string' ? 'sendTo' : undefined;
}

function actionsOf(node: AnyStateNode): UnknownAction[] {
  const initial = node.type === 'compound' ? node.initial.actions : [];
  const onTransitions = transitionsOf(node).flatMap(({ actions }) => actions);
  return [...node.entry, ...node.exit, ...initial, ...onTransitions];
}

/** An action that is given as a function needs no definition. */
function nameOf(action: UnknownAction): string[] {
  if (typeof action === 'function') return [];
  return [typeof action === 'string' ? action : action.type];
}

/** XState would skip these without a word. */
function refuseUndefined(
  { machine }: AnyStateNode,
  place: string,
  kind: 'action' | 'actor',
  names: string[],
): void {
  const known = Object.keys(machine.implementations[`${kind}s`]);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw new Refusal(
    `machine ${machine.id} uses the ${kind} "${unknown}" ${place}, but defines ${known.join(', ') || 'none'}`,
  );
}
