import type { AnyMachineSnapshot, AnyStateMachine } from 'xstate';
import { MachineError } from '../../errors.ts';
import { type Action, describeAction } from '../../lattice/action.ts';
import type { CrowdCode } from '../../lattice/team-view-code.ts';
import type { ViewCode } from '../../lattice/view-code.ts';
import type { Frame } from '../program/program.ts';
import { Refusal, unsupported } from '../program/unsupported.ts';
import { MachineData } from '../readers/machine-data.ts';
import { placeOf, type Reaction, type Reader, type Snapshot } from '../readers/reader.ts';
import { observe, type ViewSource } from '../readers/view-classes.ts';
import type { CallRules } from './call-stack.ts';
import { DecisionTree } from './decision-tree.ts';

export interface Answer {
  readonly next: MachineState;
  readonly action: Action | undefined;
}

/** What a state needs from the table of its machine. */
export interface Table {
  readonly machine: AnyStateMachine;
  /** Asks the machine, and checks the reaction. */
  learn(from: Snapshot, read: (reader: Reader) => Reaction): Answer;
  outputIdOf(output: unknown): number;
  /** The states and views that have been asked about only once. */
  readonly unconfirmed: {
    readonly state: MachineState;
    readonly view: ViewCode;
    readonly crowd: CrowdCode;
  }[];
}

/** A state of a chart together with a context: one row of a table. Equal ones are the same object. */
export class MachineState {
  /** Dense within its machine. */
  readonly id: number;
  readonly snapshot: Snapshot;
  readonly isFinal: boolean;
  /** Numbers the machine's distinct outputs. It is -1 unless the state is final. */
  readonly outputId: number;
  readonly callee: MachineState | undefined;
  /** The id of the `invoke` that has started the callee. */
  readonly calleeId: string | undefined;
  readonly answers = new DecisionTree<Answer>();
  readonly #table: Table;
  /** Where it goes on, by the id of its callee's output. */
  readonly #resumptions: (MachineState | undefined)[] = [];
  #xstateSnapshot: AnyMachineSnapshot | undefined;

  constructor(
    id: number,
    table: Table,
    { snapshot, call }: Reaction,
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

  /** A run needs none, so it is made only when asked for. */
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

  answer(view: ViewCode, crowd: CrowdCode = 0): Answer {
    return this.answers.get(view, crowd) ?? this.#learnAnswer(view, crowd);
  }

  /** Asks the machine, whatever the table holds. */
  ask(view: ViewSource): Answer {
    const { snapshot } = this;
    if (snapshot.isStalled) return { next: this, action: undefined };
    return this.#table.learn(snapshot, (reader) => reader.look(snapshot, () => view(this.machine)));
  }

  /** Asks about a view again, and throws unless the answer is the one in the table. */
  confirm(view: ViewCode, crowd: CrowdCode): void {
    const known = this.answer(view, crowd);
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

  #learnAnswer(view: ViewCode, crowd: CrowdCode): Answer {
    const { answer, bits } = observe((seen) => this.ask(seen), view, crowd);
    if (!this.answers.add(view, crowd, bits, answer))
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

function describe({ action, next: { snapshot } }: Answer): string {
  const done = action === undefined ? 'no action' : describeAction(action);
  return `${done} into ${snapshot.state} ${JSON.stringify(snapshot.context)}`;
}
