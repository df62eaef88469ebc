// The entry `tilewright/testing`: what the commands `verify` and `paths` do, and @xstate/graph's events.
import type { Contract as ContractOver } from '../../machines/contracts/contract.ts';
import type { View } from '../lattice/view.ts';
import '../share-entries.ts';

export type { Clauses, Decision, Observation } from '../../machines/contracts/contract.ts';
export type { VerifyOptions } from '../compatibility/options.ts';
export type { VerifyReport } from '../experiments/verify.ts';
export { verify } from '../experiments/verify-options.ts';
export type { Action } from '../lattice/action.ts';
export * from './path-testing.ts';

/** What a machine may rely on and what it must do. Without a context's type, it fits any machine. One for a team machine may ask for a `TeamView`. */
export type Contract<TContext = unknown, TView = View> = ContractOver<TContext, TView>;
