import type { AnyStateMachine } from 'xstate';
import { MachineError } from '../../errors.ts';

/** The features of XState that an agent cannot use, and why. docs/theory/which-machines-run.md lists them too. */
const REASONS = {
  after: 'an agent has no clock',
  'a delayed event': 'an agent has no clock',
  Date: 'an agent has no clock',
  'performance.now': 'an agent has no clock',
  'process.hrtime': 'an agent has no clock',
  'process.uptime': 'an agent has no clock',
  'Math.random': 'an agent is deterministic',
  crypto: 'an agent is deterministic',
  onError: 'an error ends the run',
  onSnapshot: 'a caller hears only how its callee ends',
  systemId: 'machines talk only by input and output',
  sendParent: 'machines talk only by input and output',
  sendTo: 'machines talk only by input and output, and to the environment by act()',
  'its own actor or the actor system': 'a machine sees only the view and its context',
  spawnChild: 'a machine calls another only by invoke',
  stopChild: 'a callee runs until it reaches a final state',
  'an actor that is no machine': 'an agent invokes one machine at a time',
  'several invokes at once': 'an agent invokes one machine at a time',
  recursion: 'a finite automaton has a bounded call stack',
  'a change to its context in place': 'return the new value from assign',
  'an action at its start': 'a machine acts only in answer to a look',
  'an action when a callee ends': 'a machine acts only in answer to a look',
} as const;

export type Feature = keyof typeof REASONS;

/** Thrown from inside XState's step, where the machine and the state are not at hand. */
export class FeatureUsed extends Error {
  readonly feature: Feature;

  constructor(feature: Feature) {
    super(feature);
    this.feature = feature;
  }
}

/** A fault for which a machine is refused at once, even if no run would ever reach it. */
export class Refusal extends MachineError {}

export function unsupported(machine: AnyStateMachine, feature: Feature, place: string): Refusal {
  return new Refusal(
    `machine ${machine.id} uses ${feature} ${place}, which is not supported: ${REASONS[feature]}`,
  );
}
