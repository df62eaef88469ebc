import type { AnyEventObject, AnyMachineSnapshot, AnyStateMachine } from 'xstate';
import { declarationOf } from '../../../machines/base/assemble.ts';
import type { View } from '../../lattice/view.ts';
import { FeatureUsed, Refusal, unsupported } from '../admission/unsupported.ts';
import {
  holdsNewObject,
  noteConstants,
  pairKey,
  whyNotPlain,
  withViewsCopied,
} from '../machine-data.ts';
import { calleeOf } from '../machine-structure.ts';
import { stateName } from '../program.ts';
import { firstStep, nextStep, type PureStep } from '../pure-steps.ts';
import { checkDomains, placeOf, type Reaction, type Reader, type Rest } from './reader.ts';

/** Asks XState itself, and so serves any machine that is admitted. */
export class XStateReader implements Reader {
  readonly #machine: AnyStateMachine;

  constructor(machine: AnyStateMachine) {
    this.#machine = machine;
  }

  start(input: unknown): Reaction {
    return this.#react(() => firstStep(this.#machine, input));
  }

  look(from: Rest, view: View): Reaction {
    return this.#send(from, { type: 'LOOK', view });
  }

  resume(from: Rest, actorId: string, output: unknown): Reaction {
    return this.#send(from, { type: `xstate.done.actor.${actorId}`, actorId, output });
  }

  #send(from: Rest, event: AnyEventObject): Reaction {
    const snapshot = from.snapshot as AnyMachineSnapshot;
    return this.#react(() => {
      const step = nextStep(snapshot, event);
      if (pairKey(snapshot) !== from.key) throw new FeatureUsed('a change to its context in place');
      return step;
    });
  }

  #react(take: () => PureStep): Reaction {
    const step = take();
    const state = stateName(step.snapshot.value);
    this.#checkData(state, step.snapshot);
    if (holdsNewObject(this.#dataOf(step))) noteConstants(this.#dataOf(step), this.#dataOf(take()));

    const [context, output] = withViewsCopied([step.snapshot.context, step.snapshot.output]);
    const snapshot = { ...step.snapshot, context, output } as AnyMachineSnapshot;
    const isFinal = snapshot.status === 'done';
    const call = isFinal ? undefined : this.#callIn(state, step);
    const isStalled = !isFinal && !call && Object.keys(snapshot.children).length > 0;
    const rest = { key: pairKey(snapshot), state, context, isFinal, output, isStalled, snapshot };
    return { rest, actions: step.sent.map(({ action }) => action), call };
  }

  /** The values that may hold objects. A machine made by `automaton` keeps and takes none. */
  #dataOf({ snapshot: { context, output }, inputs }: PureStep): unknown[] {
    const passed = [...inputs].flatMap(([{ logic }, input]) =>
      declarationOf(logic) ? [] : [input],
    );
    return declarationOf(this.#machine) ? passed : [output, ...passed, ...Object.values(context)];
  }

  /** The machine that this step has started, if it still runs when the step ends. */
  #callIn(state: string, { snapshot: { _nodes, children }, inputs }: PureStep): Reaction['call'] {
    const [node, ...others] = _nodes.filter(({ invoke }) => invoke.length > 0);
    const id = node?.invoke[0]?.id;
    const place = placeOf({ state });
    if (others.length > 0) throw unsupported(this.#machine, 'several invokes at once', place);
    if (Object.keys(children).some((child) => child !== id))
      throw unsupported(this.#machine, 'spawnChild', place);
    const machine = node && calleeOf(node);
    if (!machine || id === undefined) return undefined;
    if (!children[id]) throw unsupported(this.#machine, 'stopChild', place);
    return inputs.has(children[id]) ? { id, machine, input: inputs.get(children[id]) } : undefined;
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
