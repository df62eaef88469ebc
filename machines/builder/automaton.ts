import type { Variant } from '../../src/lattice/variant.ts';
import type { TeamView, View } from '../../src/lattice/view.ts';
import { assemble, type LooseChart, type LooseParts, type PRIMITIVES } from './assemble.ts';
import type { Automaton, Calls, ChartState, Exits, Seeing, Vocabulary } from './chart.ts';
import type { ContextOf, Finite, Memory } from './domain.ts';
import type { CheckedResults, CheckedStates } from './name-checks.ts';
import type { Effect, Parts, TeamEffect } from './parts.ts';

export type { Declaration, Effect, Situation, TeamEffect } from './parts.ts';

interface Builder<V extends Vocabulary, TInput, TOutput, TMark> {
  createMachine<TState extends string, const TStates extends CheckedStates<TStates, V>>(chart: {
    id: string;
    description?: string;
    initial: NoInfer<TState>;
    states: Record<TState, ChartState<V>> & TStates;
  }): Automaton<V['context'], TInput, TOutput & { readonly exit: Exits<TStates> }> & TMark;
}

/**
 * XState's `setup`, narrowed to finite automata.
 *
 * Machines exchange context fields by name. A callee takes its `input` fields from the caller's
 * context; the action `keepResult` copies its `output` fields back. The final state that it
 * reached is its `exit`, and every exit's name is a guard in the caller's `onDone`.
 *
 * @example
 * automaton({
 *   guards: { tileToSouth: ({ view }) => view.around[S].tile },
 *   actions: { stepSouth: () => ({ move: S }) },
 * }).createMachine({
 *   id: 'Descend',
 *   initial: 'going',
 *   states: {
 *     going: { on: { LOOK: [{ guard: 'tileToSouth', actions: 'stepSouth' }, { target: 'down' }] } },
 *     down: { type: 'final' },
 *   },
 * });
 */
export function automaton<
  TMemory extends Memory = Record<never, never>,
  TInput extends keyof TMemory & string = never,
  TOutput extends keyof TMemory & string = never,
  TGuard extends string = never,
  TAction extends string = never,
  TCalls extends Calls = Record<never, never>,
  TActions extends CheckedResults<
    TActions,
    keyof TMemory | 'move' | (TTeam extends true ? 'handOver' : never)
  > = Record<never, never>,
  TTeam extends boolean = false,
  TSignal extends keyof TMemory & string = never,
>(
  parts: {
    memory?: TMemory & Finite<NoInfer<TMemory>>;
    input?: readonly TInput[];
    output?: readonly TOutput[];
    actions?: TActions;
    /** Gives guards and actions the wider view of a team, and lets actions hand tiles over. */
    team?: TTeam;
    /** For a team: a field of up to eight values, which the neighbours see. */
    signal?: TSignal;
    /** With `aid: 'pebbles'`: how many an agent starts with and can hold, from 1 to 64. By default 2. */
    pebbles?: number;
    /** With `all`, every agent of a team has its own counter or pebbles. */
    aidFor?: Variant['aidFor'];
    /** With `own`, each agent counts the directions from a north of its own. */
    compass?: Variant['compass'];
  } & Parts<
    ContextOf<NoInfer<TMemory>>,
    TGuard,
    TAction,
    TCalls,
    NoInfer<TTeam> extends true ? TeamView<ContextOf<NoInfer<TMemory>>[NoInfer<TSignal>]> : View,
    NoInfer<TTeam> extends true
      ? TeamEffect<ContextOf<NoInfer<TMemory>>>
      : Effect<ContextOf<NoInfer<TMemory>>>
  >,
): Builder<
  {
    context: ContextOf<TMemory>;
    guard: TGuard;
    action: TAction | (typeof PRIMITIVES)[number];
    calls: TCalls;
  },
  Pick<ContextOf<TMemory>, TInput>,
  Pick<ContextOf<TMemory>, TOutput>,
  TTeam extends true ? Seeing<TeamView<ContextOf<TMemory>[TSignal]>> : unknown
> {
  // The signature above has checked the chart; XState's own types know nothing of its narrowing.
  return { createMachine: (chart) => assemble(parts as LooseParts, chart as LooseChart) as never };
}
