import type { AnyStateMachine } from 'xstate';
import type { Contract, Observation } from '../../../machines/base/contract.ts';
import { allCases } from '../../engine/decision-tree.ts';
import { MachineTable, type Pair } from '../../engine/machine-table.ts';
import { programOf, stateName } from '../../engine/program.ts';
import type { View } from '../../lattice/view.ts';
import { type Response, responsesToLooks, responseToEnd, startPairs } from '../responses.ts';
import { Frontier, type Position } from './frontier.ts';
import { broken, obstacle } from './judge.ts';
import {
  after,
  agrees,
  blank,
  type Knowledge,
  learn,
  shared,
  withoutNeighbours,
} from './knowledge.ts';

/** A class of looks, or the end of a callee. It leads on unless it has a fault. */
export interface Edge {
  readonly seen: Knowledge;
  /** The callee's final pair. */
  readonly end?: Pair;
  readonly response?: Response;
  readonly to?: Position;
  readonly fault?: string;
}

/** The views that the assumptions allow, and a fault in some of them. */
type Verdict = Pick<Edge, 'seen' | 'fault'>;

type Arrival = { readonly position?: Position; readonly fault?: string };

/** A machine with more inputs is called so often that one end of each call must do. */
const FEW_INPUTS = 36;

const EXCLUDED = Symbol('excluded by an assumption');

/** Unfolds one machine's graph under its contract, and judges every edge. */
export class Explorer {
  readonly machine: AnyStateMachine;
  readonly contract: Contract;
  readonly budget: number;
  /** Where other machines have started this one. */
  readonly calledAt = new Set<Position>();
  readonly #firstPairs: readonly Pair[];
  readonly #explorerOf: (callee: AnyStateMachine) => Explorer;
  readonly #arrivals = new Map<string, Arrival>();
  readonly #edges = new Map<Position, readonly Edge[]>();
  readonly #ends = new Map<string, readonly Position[] | undefined>();

  /** A search for the ends of a call stops after `budget` positions, once it has every exit. */
  constructor(
    machine: AnyStateMachine,
    contract: Contract,
    explorerOf: (callee: AnyStateMachine) => Explorer,
    budget: number,
  ) {
    this.machine = machine;
    this.#firstPairs = startPairs(MachineTable.of(machine));
    this.contract = contract;
    this.#explorerOf = explorerOf;
    this.budget = budget;
  }

  /** Every start that the declared input and the contract allow. */
  starts(): Position[] {
    const { aid } = programOf(this.machine);
    const counts = aid === 'pebbles' ? [0, 1, 2] : [0];
    return this.#firstPairs.flatMap((pair) =>
      counts.flatMap((pebblesDown) => this.#enter(pair, blank(pebblesDown, aid === 'counter'))),
    );
  }

  edgesFrom(position: Position): readonly Edge[] {
    const { pair, known } = position;
    if (pair.isFinal) return [];
    const edges =
      this.#edges.get(position) ??
      distinct(pair.callee ? this.#call(position, pair.callee.start) : this.#look(pair, known));
    this.#edges.set(position, edges);
    return edges;
  }

  #enter(pair: Pair, known: Knowledge): Position[] {
    const { entry } = this.contract;
    return allCases((view) => broken(entry, observationOf(pair, known, view)), known)
      .filter(({ answer }) => answer === undefined)
      .flatMap((views) => this.#arrive(pair, learn(known, views))?.position ?? []);
  }

  #look(pair: Pair, known: Knowledge): Edge[] {
    const { promises } = this.contract;
    const { aid } = programOf(this.machine);
    return responsesToLooks(pair).flatMap((views) => {
      if (!agrees(known, views)) return [];
      const { action, next } = views.answer;
      const nextContext = next.snapshot.context as never;
      const verdict = this.#judge(pair, learn(known, views), (observation) => {
        const decision = Object.assign(observation, { action, nextContext });
        const promise = broken(promises, decision);
        return obstacle(decision, aid) ?? (promise && `breaks its promise that it ${promise}`);
      });
      return (verdict && this.#follow(pair, verdict, views.answer)) ?? [];
    });
  }

  #call({ pair, known }: Position, start: Pair): Edge[] {
    const { machine } = start.table;
    const ends = this.#explorerOf(machine).#endsFrom(start, withoutNeighbours(known));
    if (!ends) return [{ seen: known, fault: `calls ${machine.id} where it must not start` }];
    return ends.flatMap(
      ({ pair: end, known: seen }) =>
        this.#follow(pair, { seen }, responseToEnd(pair, end), end) ?? [],
    );
  }

  /** Leads an edge on, or gives it its fault. There is none if it contradicts an assumption. */
  #follow(pair: Pair, verdict: Verdict, response: Response, end?: Pair): Edge | undefined {
    const { seen, fault = faultOf(pair, response) } = verdict;
    if (fault) return { seen, response, end, fault };
    const arrival = this.#arrive(response.next, after(seen, response.action));
    return arrival && { seen, response, end, fault: arrival.fault, to: arrival.position };
  }

  #arrive(pair: Pair, known: Knowledge): Arrival | undefined {
    const key = keyOf(pair, known);
    const earlier = this.#arrivals.get(key);
    if (earlier) return earlier;
    const verdict = this.#judge(pair, known, (observation) => {
      const claim = pair.isFinal && broken(this.contract.exits?.[observation.state], observation);
      return claim ? `ends in ${observation.state}, where it may not be ${claim}` : undefined;
    });
    if (!verdict) return undefined;
    const { seen, fault } = verdict;
    const arrival = fault ? { fault } : { position: { key, pair, known: seen } };
    this.#arrivals.set(key, arrival);
    return arrival;
  }

  /** Checks all the views that agree with `known` and the assumptions, if there are any. */
  #judge(
    pair: Pair,
    known: Knowledge,
    check: (observation: Observation<never>) => string | undefined,
  ): Verdict | undefined {
    const allowed = allCases((view) => {
      const observation = observationOf(pair, known, view);
      const isImpossible = view.pebble && !view.here.tile;
      return isImpossible || broken(this.contract.assumes, observation)
        ? EXCLUDED
        : check(observation);
    }, known).filter(({ answer }) => answer !== EXCLUDED);
    const faulty = allowed.find(({ answer }) => answer !== undefined);
    if (faulty) return { seen: learn(known, faulty), fault: String(faulty.answer) };
    return allowed.length > 0 ? { seen: learn(known, shared(allowed)) } : undefined;
  }

  /** The ways in which a call can end, or undefined if the contract forbids the call. */
  #endsFrom(start: Pair, known: Knowledge): readonly Position[] | undefined {
    const key = keyOf(start, known);
    if (!this.#ends.has(key)) {
      const starts = this.#enter(start, known);
      for (const position of starts) this.calledAt.add(position);
      this.#ends.set(key, starts.length > 0 ? this.#searchEnds(starts) : undefined);
    }
    return this.#ends.get(key);
  }

  #searchEnds(starts: readonly Position[]): Position[] {
    const finals = Object.values(this.machine.states).filter(({ type }) => type === 'final');
    const missing = new Set<unknown>(finals.map(({ key }) => key));
    const isHasty = Number.isFinite(this.budget) && this.#firstPairs.length > FEW_INPUTS;
    const budget = isHasty ? 0 : this.budget;
    const ends = new Map<string, Position>();
    const frontier = new Frontier(budget);
    for (const start of starts) frontier.admit(start);
    for (const [index, position] of frontier.positions.entries()) {
      if (position.pair.isFinal) {
        const { output, value } = position.pair.snapshot;
        const known = withoutNeighbours(position.known);
        ends.set(JSON.stringify([output, known]), { ...position, known });
        missing.delete(value);
      } else if (index < budget || (isHasty ? ends.size === 0 : missing.size > 0)) {
        for (const { to } of this.edgesFrom(position)) if (to) frontier.admit(to);
      }
    }
    return [...ends.values()];
  }
}

function keyOf({ id }: Pair, { mask, view, pebblesDown }: Knowledge): string {
  return `${id} ${mask} ${view} ${pebblesDown}`;
}

function faultOf(pair: Pair, { next, action, taken, tableAgrees }: Response): string | undefined {
  if (taken.length === 0) return 'has no answer';
  if (!tableAgrees) return 'gets another answer from the table engine';
  const isStuck = next === pair && action === undefined && !pair.callee;
  return isStuck ? 'does nothing, and so will see the same forever' : undefined;
}

function observationOf(
  { snapshot }: Pair,
  { pebblesDown }: Knowledge,
  view: View,
): Observation<never> {
  const context = snapshot.context as never;
  return { state: stateName(snapshot.value), context, view, pebblesDown };
}

/** Looks with one response and one outcome need only one edge. */
function distinct(edges: readonly Edge[]): Edge[] {
  const outcomes = new Map<unknown, Set<unknown>>();
  return edges.filter(({ response, to, fault }) => {
    const known = outcomes.get(response) ?? new Set();
    outcomes.set(response, known);
    return !known.has(to ?? fault) && known.add(to ?? fault);
  });
}
