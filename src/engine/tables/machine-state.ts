import type { AnyMachineSnapshot, AnyStateMachine } from 'xstate';
import { MachineError } from '../../errors.ts';
import { type Action, describeAction } from '../../lattice/action.ts';
import type { CrowdCode } from '../../lattice/team-view-code.ts';
import type { ViewCode } from '../../lattice/view-code.ts';
import type { Frame } from '../program/program.ts';
import { Refusal, unsupported } from '../program/unsupported.ts';
import { MachineData } from '../readers/machine-data.ts';
import { placeOf, type RawReaction, type Reader, type Snapshot } from '../readers/reader.ts';
import { observe, type ViewSource } from '../readers/view-classes.ts';
import type { CallRules } from './call-stack.ts';
import { DecisionTree } from './decision-tree.ts';

/** What a machine does on one event: the state that it goes to, and the action that it asks for. */
export interface Reaction {
  readonly next: MachineState;
  readonly action: Action | undefined;
}

/** What a state needs from the table of its machine. */
export interface Table {
  readonly machine: AnyStateMachine;
  /** Asks the machine, and checks the reaction. */
  learn(from: Snapshot, read: (reader: Reader) => RawReaction): Reaction;
  outputIdOf(output: unknown): number;
  /** The states and views that have been asked about only once. */
  readonly unconfirmed: {
    readonly state: MachineState;
    readonly view: ViewCode;
    readonly crowd: CrowdCode;
  }[];
}

/**
 * A state of a chart together with a context. There is one object for each such pair, so `===`
 * compares them.
 */
export class MachineState {
  /** The states of one machine are numbered 0, 1, 2 and so on. */
  readonly id: number;
  readonly snapshot: Snapshot;
  readonly isFinal: boolean;
  /** A number that equal outputs of this machine share. It is -1 unless the state is final. */
  readonly outputId: number;
  readonly callee: MachineState | undefined;
  /** The id of the `invoke` that has started the callee. */
  readonly calleeId: string | undefined;
  readonly reactions = new DecisionTree<Reaction>();
  readonly #table: Table;
  /** The state that follows when the callee ends, for each `outputId` of the callee. */
  readonly #resumptions: (MachineState | undefined)[] = [];
  #xstateSnapshot: AnyMachineSnapshot | undefined;

  constructor(
    id: number,
    table: Table,
    { snapshot, call }: RawReaction,
    callee: MachineState | undefined,
  ) {
    this.id = id;
    this.#table = table;
    this.snapshot = snapshot;
    this.isFinal = snapshot.isFinal;
    this.outputId = snapshot.isFinal ? table.outputIdOf(snapshot.output) : -1;
    this.callee = callee;
    this.calleeId = call?.id;
    this.#xstateSnapshot = snapshot.xstate;
  }

  get machine(): AnyStateMachine {
    return this.#table.machine;
  }

  /** This state as XState represents it. A run does not need that, so it is made on demand. */
  get xstateSnapshot(): AnyMachineSnapshot {
    const { state: value, context } = this.snapshot;
    this.#xstateSnapshot ??= this.machine.resolveState({
      value,
      context: { ...context },
      output: this.output(),
    }) as AnyMachineSnapshot;
    return this.#xstateSnapshot;
  }

  /** A copy of the machine's output, if the state is final. */
  output(): unknown {
    return MachineData.of(this.machine).copy(this.snapshot.output);
  }

  react(view: ViewCode, crowd: CrowdCode = 0): Reaction {
    return this.reactions.get(view, crowd) ?? this.#learnReaction(view, crowd);
  }

  /** Asks the machine itself, even if the table already has a reaction to this view. */
  ask(view: ViewSource): Reaction {
    const { snapshot } = this;
    if (snapshot.isStalled) return { next: this, action: undefined };
    return this.#table.learn(snapshot, (reader) => reader.look(snapshot, () => view(this.machine)));
  }

  /** Asks about a view again, and throws unless the answer is the one in the table. */
  confirm(view: ViewCode, crowd: CrowdCode): void {
    const known = this.react(view, crowd);
    const { answer } = observe((seen) => this.ask(seen), view, crowd);
    if (answer.next !== known.next || answer.action !== known.action)
      throw this.#answersTwice(`first ${describe(known)}, then ${describe(answer)}`);
  }

  resume(finished: MachineState): MachineState {
    const known = this.#resumptions[finished.outputId];
    if (known) return known;
    const { snapshot, calleeId = '' } = this;
    const { next, action } = this.#table.learn(snapshot, (reader) =>
      reader.resume(snapshot, calleeId, () => finished.output()),
    );
    if (action !== undefined)
      throw unsupported(this.machine, 'an action when a callee ends', placeOf(snapshot));
    this.#resumptions[finished.outputId] = next;
    return next;
  }

  #learnReaction(view: ViewCode, crowd: CrowdCode): Reaction {
    const { answer, bits } = observe((seen) => this.ask(seen), view, crowd);
    if (!this.reactions.add(view, crowd, bits, answer))
      throw this.#answersTwice('it reads other nodes');
    this.#table.unconfirmed.push({ state: this, view, crowd });
    return answer;
  }

  #answersTwice(how: string): Refusal {
    return new Refusal(
      `machine ${this.machine.id} is not a finite automaton: it answers state ${this.snapshot.state} ` +
        `and one view in two ways (${how}). Guards and actions may depend on the view and the context alone`,
    );
  }
}

export const STATE_CALLS: CallRules<MachineState> = {
  calleeOf: ({ callee }) => callee,
  isFinal: ({ isFinal }) => isFinal,
  resume: (caller, finished) => caller.resume(finished),
};

export function frameOf({ machine, snapshot: { state, context } }: MachineState): Frame {
  return { machine, state, context };
}

export function neverLooks({ machine }: MachineState): MachineError {
  return new MachineError(`machine ${machine.id} calls and returns without ever looking`);
}

function describe({ action, next: { snapshot } }: Reaction): string {
  const done = action === undefined ? 'no action' : describeAction(action);
  return `${done} into ${snapshot.state} ${JSON.stringify(snapshot.context)}`;
}
