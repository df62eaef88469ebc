import type { AnyStateMachine } from 'xstate';
import asPrinted from './as-printed/section.ts';
import bottleneckFree from './bottleneck-free/section.ts';
import type { CatalogSection, Entry } from './contracts/catalog-section.ts';
import type { Contract } from './contracts/contract.ts';
import crew from './crew/section.ts';
import depot from './depot/section.ts';
import formation from './formation/section.ts';
import holeFree from './hole-free/section.ts';
import maze from './maze/section.ts';
import shared from './shared/section.ts';
import shuttle from './shuttle/section.ts';
import unaided from './unaided/section.ts';

/** `auto` tries the algorithms in this order, so a new section goes last. */
const sections = [
  holeFree,
  depot,
  bottleneckFree,
  maze,
  shared,
  unaided,
  shuttle,
  formation,
  crew,
  asPrinted,
] as const;

export const SECTIONS: readonly CatalogSection[] = sections;

type Records<TKind extends 'algorithms' | 'phases'> = (typeof sections)[number][TKind];
type KeysOfAny<TRecords> = TRecords extends unknown ? keyof TRecords : never;
type AnyRecord = Records<'algorithms' | 'phases'>;

// These grow with the catalog, so the package exports those of src/compatibility/names.ts instead.
export type AnyAlgorithmName = KeysOfAny<Records<'algorithms'>>;
export type AnyMachineName = KeysOfAny<AnyRecord>;

const entries: readonly [string, Entry][] = [
  ...SECTIONS.flatMap(({ algorithms }) => Object.entries(algorithms)),
  ...SECTIONS.flatMap(({ phases }) => Object.entries(phases)),
];

/** Every machine by its name, the algorithms first. */
export const machines = Object.fromEntries(
  entries.map(([name, { machine }]) => [name, machine]),
) as {
  [Name in AnyMachineName]: Extract<AnyRecord, Record<Name, Entry>>[Name]['machine'];
};

/** Each is to be given the view of its own machine. */
export const CONTRACTS: ReadonlyMap<AnyStateMachine, Contract> = new Map(
  entries.map(([, { machine, contract }]) => [machine, contract as Contract]),
);
