import type {
  AnyActorRef,
  AnyStateMachine,
  EventObject,
  InputFrom,
  MetaObject,
  ParameterizedObject,
  ProvidedActor,
  StateMachine,
  StateSchema,
  StateValue,
} from 'xstate';
import type { View } from '../../src/lattice/view.ts';
import type { LookEvent } from './protocol.ts';

/** An XState machine with a finite context: a phase, a subroutine or a whole algorithm. */
export type Automaton<TContext extends object, TInput, TOutput> = StateMachine<
  TContext,
  LookEvent,
  Record<string, AnyActorRef | undefined>,
  ProvidedActor,
  ParameterizedObject,
  ParameterizedObject,
  never,
  StateValue,
  string,
  TInput,
  TOutput,
  EventObject,
  MetaObject,
  StateSchema
>;

/** The machines that a chart may invoke, by the name that it uses for them. */
export type Calls = Readonly<Record<string, AnyStateMachine>>;

/** The names that a chart may use, and the context that it works on. */
export interface Vocabulary {
  context: object;
  guard: string;
  action: string;
  calls: Calls;
}

/** `input` may be left out when the caller's context has the fields that the callee needs. */
type InputOf<TContext, TInput> = TContext extends TInput
  ? { input?: (args: { context: TContext }) => TInput }
  : { input: (args: { context: TContext }) => TInput };

type Invocation<V extends Vocabulary> = {
  [Name in keyof V['calls']]: InputOf<V['context'], InputFrom<V['calls'][Name]>> & {
    src: Name;
    onDone: unknown;
  };
}[keyof V['calls']];

/** `T`, which may also have any other key, so that the rest of XState's options stay allowed. */
type Open<T> = T | (T & Record<string, unknown>);

/** A state looks, or waits for a machine that it invokes, or is final. `CheckedStates` checks its names. */
export type ChartState<V extends Vocabulary> = Open<
  { description?: string } & (
    | { on: Open<{ LOOK: unknown }> }
    | { invoke: Open<Invocation<V>> }
    | { type: 'final' }
  )
>;

/** The names of the final states. */
export type Exits<TStates> = {
  [Name in keyof TStates]: TStates[Name] extends { type: 'final' } ? Name : never;
}[keyof TStates];

/** Marks the type of a team machine with its view. The field is never set. */
export interface Seeing<TView> {
  readonly '~view'?: TView;
}

/** The view that a machine's guards, and so its contract's clauses, are given. */
export type ViewOf<TMachine> = '~view' extends keyof TMachine
  ? NonNullable<TMachine['~view']>
  : View;
