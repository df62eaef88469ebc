// Each type here takes what the user wrote, and gives the same shape with the known names in
// place of the written ones. The compiler compares the two, and so points at the very typo.
import type { OutputFrom } from 'xstate';
import type { Vocabulary } from './chart.ts';

/** The states of a chart, with only known guards, actions and targets. */
export type CheckedStates<TStates, V extends Vocabulary> = {
  [Key in keyof TStates]: State<TStates[Key], V, `${keyof TStates & (string | number)}`>;
};

/** Actions whose results hold only known fields, in every branch. */
export type CheckedResults<TActions, TField> = {
  [Key in keyof TActions]: TActions[Key] extends (situation: never) => infer TResult
    ? (situation: never) => Without<Exclude<FieldsOf<TResult>, TField>>
    : unknown;
};

type FieldsOf<TResult> = TResult extends unknown
  ? string extends keyof TResult
    ? never
    : keyof TResult & string
  : never;

type Without<TField extends string> = object & {
  [Field in TField]?: `${Field} is neither move nor a field of the memory`;
};

/** The names that may stand in one place. */
interface Names {
  guard: unknown;
  action: unknown;
  target: string;
}

type OnLook<V extends Vocabulary, TSibling> = {
  guard: V['guard'];
  action: V['action'];
  target: TSibling;
};

/** After a call, the callee's exits are guards, and its result can be kept. */
type AfterCall<V extends Vocabulary, TSibling, TCallee = keyof V['calls']> = {
  guard: V['guard'] | ExitOf<V['calls'][TCallee & keyof V['calls']]>;
  action: V['action'] | 'keepResult';
  target: TSibling;
};

/** A plain machine whose output has no type may have any exit. */
type ExitOf<TMachine extends Vocabulary['calls'][string]> =
  | (OutputFrom<TMachine> & { exit: unknown })['exit' & keyof OutputFrom<TMachine>]
  | (undefined extends OutputFrom<TMachine> ? string : never);

type State<TState, V extends Vocabulary, TSibling extends string> = {
  [Key in keyof TState]: Key extends 'on'
    ? { [Event in keyof TState[Key]]: Transitions<TState[Key][Event], OnLook<V, TSibling>> }
    : Key extends 'invoke'
      ? Invocation<TState[Key], V, TSibling>
      : Key extends 'always' | 'onDone'
        ? Transitions<TState[Key], AfterCall<V, TSibling>>
        : Key extends 'entry' | 'exit'
          ? Actions<TState[Key], V['action'] | 'keepResult'>
          : Key extends 'states'
            ? CheckedStates<TState[Key], V>
            : unknown;
};

type Invocation<TCall, V extends Vocabulary, TSibling extends string> = {
  [Key in keyof TCall]: Key extends 'onDone'
    ? Transitions<TCall[Key], AfterCall<V, TSibling, TCall['src' & keyof TCall]>>
    : unknown;
};

type Transitions<T, N extends Names> = T extends readonly unknown[]
  ? { readonly [Index in keyof T]: Transition<T[Index], N> }
  : Transition<T, N>;

type Transition<T, N extends Names> = T extends object
  ? {
      [Key in keyof T]: Key extends 'guard'
        ? N['guard'] | Reference<T[Key], N['guard']>
        : Key extends 'actions'
          ? N['action'] | Actions<T[Key], N['action']>
          : Key extends 'target'
            ? N['target'] | Target<T[Key], N['target']>
            : Key extends 'reenter' | 'description' | 'meta'
              ? unknown
              :
                  | 'a transition has guard, actions, target, reenter, description and meta'
                  | undefined;
    }
  : Target<T, N['target']>;

type Actions<T, TKnown> = T extends readonly unknown[]
  ? { readonly [Index in keyof T]: TKnown | Reference<T[Index], TKnown> }
  : Reference<T, TKnown>;

/** A name, an object with a name and params, or a function, such as `not('name')` or `act(S)`. */
type Reference<T, TKnown> = T extends string
  ? Name<T, TKnown>
  : T extends (...args: never) => unknown
    ? Operands<T, TKnown>
    : T extends { type: infer TName }
      ? { type: Name<TName, TKnown>; params?: unknown }
      : TKnown | undefined;

/** XState notes the names inside `and`, `or` and `not` in the type of the guard. */
type Operands<T, TKnown> = T extends { _out_TGuard?: infer TOperand }
  ? [TOperand] extends [{ type: infer TName }]
    ? object & { _out_TGuard?: { type: Name<TName, TKnown> } }
    : T
  : T;

/** An id, or a path to inner states, is left to XState, which checks it as it builds the machine. */
type Target<T, TSibling extends string> = T extends readonly unknown[]
  ? { readonly [Index in keyof T]: Target<T[Index], TSibling> }
  : T extends undefined | '' | `#${string}` | `${TSibling | ''}.${string}` | `${string}\\${string}`
    ? T
    : Name<T, TSibling>;

/** A name that is typed as any string, as in a list made apart from the chart, cannot be checked. */
type Name<T, TKnown> = string extends T
  ? string
  : [TKnown] extends [never]
    ? 'a declared name, but none is declared'
    : TKnown;
