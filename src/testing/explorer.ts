import type { AnyStateMachine } from 'xstate';
import { declarationOf } from '../../machines/builder/assemble.ts';
import type { Contract } from '../../machines/contracts/contract.ts';
import { programOf } from '../engine/program/program.ts';
import { allCases } from '../engine/readers/view-classes.ts';
import { agrees } from '../engine/readers/views.ts';
import { CallStack } from '../engine/tables/call-stack.ts';
import { type MachineState, STATE_CALLS } from '../engine/tables/machine-state.ts';
import { MachineTable } from '../engine/tables/machine-table.ts';
import { startStates } from '../engine/tables/start-states.ts';
import { type Action, endsTurn } from '../lattice/action.ts';
import { Frontier, type Position } from './frontier.ts';
import { broken, faultOf, obstacle } from './judge.ts';
import {
  after,
  blank,
  inEachRole,
  type Knowledge,
  learn,
  nextTurn,
  withoutNeighbours,
  withPebblesInSight,
} from './knowledge.ts';
import { reactionsToLooks, reactionToEnd, type TracedReaction } from './reactions.ts';
import { observationOf, ViewChecker, type ViewFault } from './view-checker.ts';

// The path search runs a machine without a world. Its terms:
//
//   machine state  a state together with a context
//   class          all the views that have certain bits in common, such as "a tile to the north"
//   knowledge      the class in which the next view must lie, given the steps so far
//   position       a machine state together with knowledge; these are the nodes of the search
//   fault          a way in which a step breaks the model's rules or the machine's contract

/** One step from a position: a look, or the end of a callee. It has either `to` or a `fault`. */
export interface Edge {
  /** The class of views in which the step is taken. */
  readonly seen: Knowledge;
  /** The callee's final machine state. */
  readonly end?: MachineState;
  readonly reaction?: TracedReaction;
  readonly to?: Position;
  readonly fault?: string;
}

/** The ways in which a call can end, and the first fault that the search for them has met. */
type Call = { readonly ends: readonly Position[]; readonly fault?: string };

type Arrival = { readonly position?: Position; readonly fault?: string };

/**
 * A callee with more possible inputs than this is costly to search for each of them. So a quick
 * search, one with a finite budget, follows each call of it only to the first end that it finds.
 */
const FEW_INPUTS = 36;

/** Works out which steps a machine can take from each position, and checks each against a contract. */
export class Explorer {
  readonly machine: AnyStateMachine;
  readonly contract: Contract;
  readonly budget: number;
  /** Where other machines have started this one. */
  readonly calledAt = new Set<Position>();
  readonly #checker: ViewChecker;
  readonly #isTeam: boolean;
  readonly #firstStates: readonly MachineState[];
  readonly #explorerOf: (callee: AnyStateMachine) => Explorer;
  readonly #arrivals = new Map<string, Arrival>();
  readonly #edges = new Map<Position, readonly Edge[]>();
  readonly #calls = new Map<string, Call | undefined>();

  /**
   * `budget` limits the search for the ways in which a call of this machine can end. After that
   * many positions, it goes on only while some final state has not been reached.
   */
  constructor(
    machine: AnyStateMachine,
    contract: Contract,
    explorerOf: (callee: AnyStateMachine) => Explorer,
    budget: number,
  ) {
    this.machine = machine;
    this.#checker = new ViewChecker(contract);
    this.#isTeam = seesTeam(machine);
    this.#firstStates = startStates(MachineTable.of(machine));
    this.contract = contract;
    this.#explorerOf = explorerOf;
    this.budget = budget;
  }

  /** Every start that the declared input and the contract allow. */
  starts(): Position[] {
    return this.#firstStates.flatMap((machineState) => this.startsAt(machineState));
  }

  /** The ways to start in one machine state that the contract allows. */
  startsAt(machineState: MachineState): Position[] {
    const { aid, team, variant } = programOf(this.machine);
    const teamHasPebbles = team !== undefined && aid === 'pebbles';
    const counts = [...Array(aid === 'pebbles' ? variant.pebbles + 1 : 1).keys()];
    return counts.flatMap((down) =>
      this.#enter(machineState, blank(down, aid === 'counter', teamHasPebbles, variant)),
    );
  }

  edgesFrom(position: Position): readonly Edge[] {
    const { machineState, known } = position;
    if (machineState.isFinal) return [];
    const edges =
      this.#edges.get(position) ??
      distinct(
        machineState.callee
          ? this.#call(position, machineState.callee)
          : this.#look(machineState, known),
      );
    this.#edges.set(position, edges);
    return edges;
  }

  /** A fault inside the callee that starts at a position. Its edges hold only the caller's own. */
  faultInCall({ machineState: { callee }, known }: Position): string | undefined {
    if (!callee) return undefined;
    const call = this.#callOf(callee, known);
    return call?.fault && `calls ${callee.machine.id}, which ${call.fault}`;
  }

  /** One position for each class of views that meets the contract's entry conditions. */
  #enter(machineState: MachineState, given: Knowledge): Position[] {
    const { entry } = this.contract;
    return (this.#isTeam ? inEachRole(given) : [given]).flatMap((known) =>
      allCases(
        this.machine,
        (view) => broken(entry, observationOf(machineState, known, view())),
        known,
      )
        .filter(({ answer }) => answer === undefined)
        .flatMap((views) => this.#arrive(machineState, learn(known, views))?.position ?? []),
    );
  }

  /** One edge for each class of views that can be seen here. */
  #look(machineState: MachineState, known: Knowledge): Edge[] {
    const { promises } = this.contract;
    const { aid } = programOf(this.machine);
    return reactionsToLooks(machineState).flatMap((views) => {
      if (!agrees(known, views)) return [];
      const { action, next } = views.answer;
      const nextContext = next.xstateSnapshot.context as never;
      const finding = this.#checker.check(machineState, learn(known, views), (observation) => {
        const decision = Object.assign(observation, { action, nextContext });
        const promise = broken(promises, decision);
        return (
          obstacle(decision, aid, known) ?? (promise && `breaks its promise that it ${promise}`)
        );
      });
      return (finding && this.#follow(machineState, finding, views.answer)) ?? [];
    });
  }

  /** One edge for each way in which the callee can end. */
  #call({ machineState, known }: Position, start: MachineState): Edge[] {
    if (!new CallStack(STATE_CALLS, [machineState]).goTo(machineState)) {
      return [{ seen: known, fault: 'calls and returns forever without looking' }];
    }
    const { machine } = start;
    const call = this.#callOf(start, known);
    if (!call) return [{ seen: known, fault: `calls ${machine.id} where it must not start` }];
    return call.ends.flatMap(({ machineState: end, known: last }) => {
      const seen = passed(last, machine, this.machine);
      return this.#follow(machineState, { seen }, reactionToEnd(machineState, end), end) ?? [];
    });
  }

  #callOf(start: MachineState, known: Knowledge): Call | undefined {
    const { machine } = start;
    return this.#explorerOf(machine).#callAt(start, passed(known, this.machine, machine));
  }

  #after(seen: Knowledge, action: Action | undefined): Knowledge {
    const known = after(seen, action);
    return this.#isTeam && action !== undefined && endsTurn(action) ? nextTurn(known) : known;
  }

  /** Makes the edge for a reaction, unless what follows it contradicts an assumption. */
  #follow(
    machineState: MachineState,
    finding: ViewFault,
    reaction: TracedReaction,
    end?: MachineState,
  ): Edge | undefined {
    const { seen, fault = faultOf(machineState, reaction) } = finding;
    if (fault) return { seen, reaction, end, fault };
    const arrival = this.#arrive(reaction.next, this.#after(seen, reaction.action));
    return arrival && { seen, reaction, end, fault: arrival.fault, to: arrival.position };
  }

  /** The position that a step leads to, or the fault if the machine ends there against its contract. */
  #arrive(machineState: MachineState, known: Knowledge): Arrival | undefined {
    const key = keyOf(machineState, known);
    const earlier = this.#arrivals.get(key);
    if (earlier) return earlier;
    const finding = machineState.isFinal
      ? this.#checker.check(machineState, known, (observation) => {
          const claim = broken(this.contract.exits?.[observation.state], observation);
          return claim && `ends in ${observation.state}, where it may not be ${claim}`;
        })
      : this.#checker.assume(machineState, known);
    if (!finding) return undefined;
    const { seen, fault } = finding;
    const arrival = fault ? { fault } : { position: { key, machineState, known: seen } };
    this.#arrivals.set(key, arrival);
    return arrival;
  }

  /** What follows when this machine is called, or undefined if the contract forbids the call. */
  #callAt(start: MachineState, known: Knowledge): Call | undefined {
    const key = keyOf(start, known);
    if (!this.#calls.has(key)) {
      const starts = this.#enter(start, known);
      for (const position of starts) this.calledAt.add(position);
      this.#calls.set(key, starts.length > 0 ? this.#searchEnds(starts) : undefined);
    }
    return this.#calls.get(key);
  }

  #searchEnds(starts: readonly Position[]): Call {
    const finals = Object.values(this.machine.states).filter(({ type }) => type === 'final');
    const missing = new Set<unknown>(finals.map(({ key }) => key));
    const stopsAtFirstEnd = Number.isFinite(this.budget) && this.#firstStates.length > FEW_INPUTS;
    const budget = stopsAtFirstEnd ? 0 : this.budget;
    const ends = new Map<string, Position>();
    let fault: string | undefined;
    const frontier = new Frontier(budget);
    for (const start of starts) frontier.add(start);
    for (const [index, position] of frontier.positions.entries()) {
      if (position.machineState.isFinal) {
        const known = withoutNeighbours(position.known);
        ends.set(JSON.stringify([position.machineState.outputId, known]), { ...position, known });
        missing.delete(position.machineState.xstateSnapshot.value);
      } else if (index < budget || (stopsAtFirstEnd ? ends.size === 0 : missing.size > 0)) {
        const edges = this.edgesFrom(position);
        for (const { to } of edges) if (to) frontier.add(to);
        const found = edges.find((edge) => edge.fault)?.fault ?? this.faultInCall(position);
        fault ??= found && `in ${position.machineState.snapshot.state} ${found}`;
      }
    }
    return { ends: [...ends.values()], fault };
  }
}

const seesTeam = (machine: AnyStateMachine) => declarationOf(machine)?.team !== undefined;

/** What one machine can tell another, at a call or a return. */
function passed(known: Knowledge, from: AnyStateMachine, to: AnyStateMachine): Knowledge {
  const kept = withoutNeighbours(known);
  if (!seesTeam(to)) return kept;
  // A machine for one agent is searched as if alone, so a team cannot rely on what it knows.
  return seesTeam(from) ? withPebblesInSight(kept) : nextTurn(kept);
}

function keyOf({ id }: MachineState, known: Knowledge): string {
  const { mask, view, crowd, pebblesDown, teamHasPebbles, variant } = known;
  const key = `${id} ${mask} ${view} ${pebblesDown}/${variant.pebbles} ${variant.aidFor}`;
  return crowd || teamHasPebbles ? `${key} ${crowd?.mask} ${crowd?.view} ${teamHasPebbles}` : key;
}

/** Keeps one of the edges that have the same reaction and the same next position or fault. */
function distinct(edges: readonly Edge[]): Edge[] {
  const outcomes = new Map<unknown, Set<unknown>>();
  return edges.filter(({ reaction, to, fault }) => {
    const known = outcomes.get(reaction) ?? new Set();
    outcomes.set(reaction, known);
    return !known.has(to ?? fault) && known.add(to ?? fault);
  });
}
