// What a user's module claims of its machine: the instances that it is for, and what stays true.
import type { AnyStateMachine } from 'xstate';
import { copyMachine } from '../../../machines/builder/assemble.ts';
import type { Configuration, FullConfiguration } from '../../environment/configuration.ts';
import { InputError, kindOf } from '../../errors.ts';
import { type Instance, mapAgents } from '../../instances/instance.ts';
import { copyNode, type Node } from '../../lattice/node.ts';
import { askUser } from './ask-user.ts';
import { lazyCopyForUser } from './user-configuration.ts';

/** What an invariant knows of a run, beside the configuration that it has reached. */
export interface InvariantContext {
  /** The first configuration. */
  readonly start: FullConfiguration;
  /** The phase that took the last step. At the start there is none. */
  readonly phase: string | undefined;
}

/**
 * Claims in words, each with a predicate that must hold at the start and after every step.
 *
 * @example
 * export const invariants: Invariants = {
 *   'the counter stays below 3': ({ counter }) => counter < 3,
 * };
 */
export type Invariants = Readonly<
  Record<string, (configuration: FullConfiguration, context: InvariantContext) => boolean>
>;

export interface Claims {
  /** Whether the machine is meant for an instance. */
  readonly admits?: (instance: Instance) => boolean;
  readonly invariants?: Invariants;
}

/** Like the goal, the claims lie in a machine's config, which every copy of the machine keeps. */
const CLAIMS = Symbol.for('tilewright.claims');

type ConfigWithClaims = { [CLAIMS]?: Claims };

export function claimsOf(machine: AnyStateMachine): Claims {
  return (machine.config as ConfigWithClaims)[CLAIMS] ?? {};
}

/** A copy of a machine with these claims. Throws if one has the wrong form. */
export function withClaims(
  machine: AnyStateMachine,
  { admits, invariants = {} }: Claims,
): AnyStateMachine {
  if (admits !== undefined && typeof admits !== 'function')
    throw new InputError(`admits must be a function of the instance, not ${kindOf(admits)}`);
  if (!isPlainObject(invariants)) {
    const given =
      kindOf(invariants) === 'an object' ? 'an instance of a class' : kindOf(invariants);
    throw new InputError(`invariants must be an object from claims to functions, not ${given}`);
  }
  const entries = Object.entries(invariants);
  for (const [claim, holds] of entries) {
    if (typeof holds !== 'function')
      throw new InputError(`the invariant "${claim}" must be a function, not ${kindOf(holds)}`);
  }
  const copy = copyMachine(machine);
  (copy.config as ConfigWithClaims)[CLAIMS] = {
    ...(admits && { admits }),
    ...(entries.length > 0 && { invariants: { ...invariants } }),
  };
  return copy;
}

/** A `Map` lists no entries to `Object.entries`, so none of its claims would be checked. */
function isPlainObject(value: unknown): boolean {
  return /^\[object (Object|Module)\]$/.test(Object.prototype.toString.call(value));
}

/** Whether a machine is meant for an instance. Its `admits` gets a copy. */
export function isMeantFor({ admits }: Claims, instance: Instance): boolean {
  if (!admits) return true;
  const { tiles, target } = instance;
  const copy = {
    ...instance,
    tiles: tiles.map(copyNode),
    target: target.map(copyNode),
    ...mapAgents(instance, copyNode),
  };
  return askUser('admits', () => admits(copy));
}

/** The moment of a run at which its invariants are checked. */
export interface InvariantQuestion {
  readonly start: Configuration;
  readonly phase: string | undefined;
  /** Its `tiles` are left out, since listing them costs more than a step. */
  readonly now: Configuration;
  readonly listTiles: () => readonly Node[];
}

/** The first claim that does not hold, if there is one. */
export function brokenInvariant(
  invariants: Invariants,
  { start, phase, now, listTiles }: InvariantQuestion,
): string | undefined {
  let isCurrent = true;
  const currentTiles = () => {
    if (isCurrent) return listTiles();
    throw new InputError('the tiles of a configuration cannot be read after the run has gone on');
  };
  const context = {
    phase,
    get start() {
      return lazyCopyForUser(start, () => start.tiles.map(copyNode));
    },
  };
  const [claim] =
    Object.entries(invariants).find(
      ([claim, holds]) =>
        !askUser(`the invariant "${claim}"`, () =>
          holds(lazyCopyForUser(now, currentTiles), context),
        ),
    ) ?? [];
  isCurrent = false;
  return claim;
}
