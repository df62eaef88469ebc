import type { AnyStateMachine } from 'xstate';
import { declarationOf } from '../../../machines/base/assemble.ts';
import { CELL_STEPS } from '../../environment/grid.ts';
import type { Action } from '../../lattice/action.ts';
import { TILE_HERE, type ViewCode } from '../../lattice/view-code.ts';
import { calleesOf, looks, machinesUnder } from '../machine-structure.ts';
import { type Label, PhaseLabels } from '../phase-counter.ts';
import { countContexts } from '../readers/flat-chart.ts';
import { type Callable, CallStack } from './call-stack.ts';
import { type MachineState, neverLooks } from './machine-state.ts';
import type { MachineTable } from './machine-table.ts';
import { ViewMap } from './view-map.ts';

/** A phase is learnt anew for each context of a wiring machine in its segment, so those must be few. */
const MOST_CONTEXTS = 100;

/** A look without an action sees the same view again, so up to this many make one transition. */
const MOST_LOOKS = 64;

/** What a segment does on a view, up to its next action, call or return. */
export interface Transition {
  readonly action: Action | undefined;
  readonly next: Segment;
  /** What the action counts toward. */
  readonly label: Label;
  /** What the action adds to the agent's cell if it is a move from a tile, which is always legal. Else 0. */
  readonly cellStep: number;
}

/**
 * A piece of the call stack that the table engine treats as one state: a machine's state, with the
 * *wiring* machines that lead to it, which never look. Phases that alternate every few steps then
 * cost no call. Other calls start a new segment, so that a large subroutine's states are not
 * multiplied by its callers'. Equal segments are the same object.
 */
export class Segment implements Callable<Segment> {
  readonly id: number;
  /** From the outermost in. */
  readonly states: readonly MachineState[];
  readonly state: MachineState;
  readonly callee: Segment | undefined;
  readonly isFinal: boolean;
  /** What its steps count toward. */
  readonly label: Label;
  readonly transitions = new ViewMap<Transition>();
  readonly #segments: Segments;
  /** The label of the phase that has called it, if one has. */
  readonly #inherited: Label | undefined;
  readonly #successors = new Map<MachineState, Segment>();
  /** Where it goes on, by the id of the state in which its callee has finished. */
  readonly #resumptions: (Segment | undefined)[] = [];

  constructor(segments: Segments, states: MachineState[], inherited: Label | undefined) {
    this.#segments = segments;
    this.#inherited = inherited;
    this.states = states;
    this.state = states.at(-1) as MachineState;
    const { machine, callee, isFinal } = this.state;
    const { labels } = segments;
    const passedOn =
      callee && looks(machine) ? labels.of(machine.id, callee.machine.id) : undefined;
    this.isFinal = isFinal;
    this.label = inherited ?? labels.of(machine.id);
    this.callee = callee && segments.settle([], callee, inherited ?? passedOn);
    this.id = segments.count;
  }

  get waitsForLook(): boolean {
    return this.callee === undefined && !this.isFinal;
  }

  transitionOn(view: ViewCode): Transition {
    return this.transitions.get(view) ?? this.#learn(view);
  }

  resume({ state }: Segment): Segment {
    this.#resumptions[state.id] ??= this.#after(this.state.resume(state));
    return this.#resumptions[state.id] as Segment;
  }

  #learn(view: ViewCode): Transition {
    let [next, label, bitsRead] = [this as Segment, this.label, TILE_HERE];
    let action: Action | undefined;
    for (let count = 0; count < MOST_LOOKS && action === undefined && next.waitsForLook; count++) {
      const answer = next.state.answer(view);
      bitsRead |= next.state.answers.bitsRead(view);
      [action, label, next] = [answer.action, next.label, next.#after(answer.next)];
    }
    const cellStep = typeof action === 'number' && view & TILE_HERE ? CELL_STEPS[action] : 0;
    const transition = { action, next, label, cellStep };
    this.transitions.set(view, bitsRead, transition);
    return transition;
  }

  /** The segment that follows when its innermost machine goes to this state. */
  #after(state: MachineState): Segment {
    const next =
      this.#successors.get(state) ??
      this.#segments.settle(this.states.slice(0, -1), state, this.#inherited);
    this.#successors.set(state, next);
    return next;
  }
}

const segmentsByTable = new WeakMap<MachineTable, Segments>();

/** All the segments that runs of one machine have met. */
export class Segments {
  readonly labels = new PhaseLabels();
  readonly #segments = new Map<string, Segment>();
  readonly #stateNumbers = new Map<MachineState, number>();
  readonly #smallWiring: ReadonlySet<AnyStateMachine>;
  readonly #largePhases: ReadonlySet<AnyStateMachine>;

  private constructor(root: AnyStateMachine) {
    const machines = machinesUnder(root);
    const isSmall = (machine: AnyStateMachine) =>
      countContexts(declarationOf(machine)?.memory ?? {}) <= MOST_CONTEXTS;
    this.#smallWiring = new Set(machines.filter((each) => !looks(each) && isSmall(each)));
    this.#largePhases = new Set(
      machines.filter((each) => looks(each) && calleesOf(each).length > 0),
    );
  }

  static of(table: MachineTable): Segments {
    const segments = segmentsByTable.get(table) ?? new Segments(table.machine);
    segmentsByTable.set(table, segments);
    return segments;
  }

  get count(): number {
    return this.#segments.size;
  }

  /** The segment that a state leads to, after all the calls and returns that stay within it. */
  settle(callers: readonly MachineState[], first: MachineState, inherited?: Label): Segment {
    const stack = new CallStack(callers, first);
    if (!stack.goTo(first, this.#sharesSegment)) throw neverLooks(stack.top);
    const states = stack.all();
    const key = `${inherited} ${states.map((state) => this.#numberOf(state))}`;
    const segment = this.#segments.get(key) ?? new Segment(this, states, inherited);
    this.#segments.set(key, segment);
    return segment;
  }

  readonly #sharesSegment = (caller: MachineState, callee: MachineState) =>
    this.#smallWiring.has(caller.machine) && !this.#largePhases.has(callee.machine);

  #numberOf(state: MachineState): number {
    const number = this.#stateNumbers.get(state) ?? this.#stateNumbers.size;
    this.#stateNumbers.set(state, number);
    return number;
  }
}
