import type { AnyEventObject, AnyMachineSnapshot, AnyStateMachine } from 'xstate';
import { declarationOf } from '../../../machines/builder/assemble.ts';
import type { View } from '../../lattice/view.ts';
import { calleeOf } from '../program/machine-structure.ts';
import { stateName } from '../program/program.ts';
import { FeatureUsed, Refusal, unsupported } from '../program/unsupported.ts';
import { activeNodes, doneEvent } from '../program/xstate-internals.ts';
import { type Fresh, MachineData, snapshotKey, whyNotPlain } from './machine-data.ts';
import { checkDomains, placeOf, type RawReaction, type Reader, type Snapshot } from './reader.ts';
import { firstReaction, nextReaction, type XStateReaction } from './xstate-reactions.ts';

/** Asks XState itself, and so works for any chart. */
export class XStateReader implements Reader {
  readonly #machine: AnyStateMachine;

  constructor(machine: AnyStateMachine) {
    this.#machine = machine;
  }

  start(input: Fresh<unknown>): RawReaction {
    return this.#react(() => firstReaction(this.#machine, input()));
  }

  look(from: Snapshot, view: Fresh<View>): RawReaction {
    return this.#send(from, () => ({ type: 'LOOK', view: view() }));
  }

  resume(from: Snapshot, calleeId: string, output: Fresh<unknown>): RawReaction {
    return this.#send(from, () => doneEvent(calleeId, output()));
  }

  #send(from: Snapshot, event: Fresh<AnyEventObject>): RawReaction {
    const xstate = from.xstate as AnyMachineSnapshot;
    return this.#react(() => {
      const step = nextReaction(xstate, event());
      if (snapshotKey(xstate) !== from.key)
        throw new FeatureUsed('a change to its context in place');
      return step;
    });
  }

  #react(take: Fresh<XStateReaction>): RawReaction {
    const step = take();
    const state = stateName(step.snapshot.value);
    this.#checkData(state, step.snapshot);
    const data = MachineData.of(this.#machine);
    const held = this.#heldAfter(step);
    if (held.some((value) => data.isNew(value))) data.noteConstants(held, this.#heldAfter(take()));

    // If the machine keeps a part of the view, copying reads that part, so the result is known to
    // depend on it.
    const [context, output] = data.copy([{ ...step.snapshot.context }, step.snapshot.output]);
    const xstate = { ...step.snapshot, context, output } as AnyMachineSnapshot;
    const isFinal = xstate.status === 'done';
    const call = isFinal ? undefined : this.#callIn(state, step, take);
    const isStalled = !isFinal && !call && Object.keys(xstate.children).length > 0;
    const key = snapshotKey(xstate);
    const snapshot = { key, state, context, isFinal, output, isStalled, xstate };
    return { snapshot, actions: step.sent.map(({ action }) => action), call };
  }

  /** The values that may be objects. A machine made by `automaton` holds none. */
  #heldAfter({ snapshot: { context, output } }: XStateReaction): unknown[] {
    return declarationOf(this.#machine) ? [] : [output, ...Object.values(context)];
  }

  /** The machine that this step has started, if it still runs when the step ends. */
  #callIn(
    state: string,
    { snapshot, inputs }: XStateReaction,
    take: Fresh<XStateReaction>,
  ): RawReaction['call'] {
    const { children } = snapshot;
    const [node, ...others] = activeNodes(snapshot).filter(({ invoke }) => invoke.length > 0);
    const id = node?.invoke[0]?.id;
    const place = placeOf({ state });
    if (others.length > 0) throw unsupported(this.#machine, 'several invokes at once', place);
    if (Object.keys(children).some((child) => child !== id))
      throw unsupported(this.#machine, 'spawnChild', place);
    const machine = node && calleeOf(node);
    if (!machine || id === undefined) return undefined;
    if (!children[id]) throw unsupported(this.#machine, 'stopChild', place);
    const input = () => {
      const again = take();
      return again.inputs.get(again.snapshot.children[id]);
    };
    return inputs.has(children[id]) ? { id, machine, input } : undefined;
  }

  #checkData(state: string, { context, output }: AnyMachineSnapshot): void {
    checkDomains(this.#machine, state, context);
    const why = whyNotPlain(context, 'context') ?? whyNotPlain(output, 'its output');
    if (why)
      throw new Refusal(
        `machine ${this.#machine.id} is not a finite automaton: in ${state}, ${why}`,
      );
  }
}
