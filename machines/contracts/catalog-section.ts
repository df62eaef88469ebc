import type { AnyStateMachine } from 'xstate';
import type { Contract } from './contract.ts';

/** A machine of the catalog, and what the path tests hold it to. */
export interface Entry {
  readonly machine: AnyStateMachine;
  /** With a `View`, or for a team machine with a `TeamView`. */
  readonly contract: Contract<never, never>;
}

export interface AlgorithmEntry extends Entry {
  /** The shape that it forms wherever it stands. Without one, it tiles the target. */
  readonly forms?: 'line' | 'block' | 'triangle' | 'tree';
  /** The instances that it admits. A formation algorithm ignores both. */
  readonly target: 'no holes' | 'no bottlenecks' | 'any' | 'ignored';
  readonly overlap: 'connected' | 'not empty' | 'ignored';
  /** For a team: the tiles that it needs for each agent, since a fuller shape can jam. */
  readonly tilesPerAgent?: number;
  /** The steps are O(m^a · n^b) for these exponents. */
  readonly bound: { readonly m: number; readonly n: number };
  /**
   * For an algorithm that is known to fail on some instances that it admits: what its users are
   * told. Such an algorithm is never recommended, and `auto` never takes it.
   */
  readonly caution?: string;
  /** The generator families and the sizes on which docs/generated/results.md measures it. */
  readonly measured?: {
    /** The first stands for them all where there is room for one only. */
    readonly random: readonly [string, ...string[]];
    readonly worst: string;
    readonly tiles: readonly number[];
  };
  /** The families that `verify --random` draws for it, beside the standard ones. */
  readonly verifiedAlsoOn?: readonly string[];
  readonly scaffolding?: ScaffoldingUse;
}

/** What pictures must know of an algorithm that sets down markers and bridges, to draw them. */
export interface ScaffoldingUse {
  /** The id of the phase after which no other supply lies in the target's holes. */
  readonly after: string;
  /** The id of the phase in which empty hands mean that the marker is down. */
  readonly markedIn: string;
  /**
   * Where a marker's gap lies: take the direction in this field of that phase's context, and turn
   * it clockwise by `sixths`. That leads from the marker to the gap.
   */
  readonly gap: { readonly field: string; readonly sixths: number };
}

/** What one folder adds to the catalog. The commands, the docs and the tests follow from it. */
export interface CatalogSection {
  /** The name of its page of charts. */
  readonly page: string;
  readonly title: string;
  readonly algorithms: Readonly<Record<string, AlgorithmEntry>>;
  /** By names such as `depot/BuildLine`, since a machine's id is unique only within its section. */
  readonly phases: Readonly<Record<string, Entry>>;
}
