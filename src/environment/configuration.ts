import type { Instance, RunFields } from '../instances/instance.ts';
import type { Node } from '../lattice/node.ts';

/** The world at one moment, as plain data. An instance is one with empty hands. */
export interface Configuration extends Instance {
  readonly carrying?: boolean;
  readonly pebbles?: readonly Node[];
  readonly counter?: number;
  /** For a team: whether each agent carries a tile. `carrying` then says so of the leader. */
  readonly loads?: readonly boolean[];
  /** For a team whose machine declares a signal: the value that each agent shows. */
  readonly signals?: readonly (boolean | number | string)[];
  /** If every agent has a counter: their values. `counter` is then the leader's. */
  readonly counters?: readonly number[];
  /** If every agent has pebbles: how many each holds. */
  readonly pebblesInHand?: readonly number[];
}

type TeamFields = 'agents' | 'schedule' | 'loads' | 'signals' | 'counters' | 'pebblesInHand';

/** The world of a single agent at one moment. The library exports it as `Configuration`. */
export type SoloConfiguration = Omit<Configuration, TeamFields | keyof RunFields>;

/** A configuration as a run reports it. */
export type FullConfiguration = Required<Omit<SoloConfiguration, 'name'>> &
  Pick<Configuration, TeamFields | 'orientations'>;
