import type { AnyStateMachine } from 'xstate';
import { declarationOf } from '../../../machines/builder/assemble.ts';
import type { Atom } from '../../../machines/builder/domain.ts';
import { InputError, kindOf, MachineError } from '../../errors.ts';
import { agentsOf, type Instance } from '../../instances/instance.ts';
import { orientationsOf } from '../../instances/orientations.ts';
import type { Aid } from '../../lattice/action.ts';
import { departuresOf, USUAL_MODEL, type Variant } from '../../lattice/variant.ts';
import { type Claims, claimsOf } from './claims.ts';
import { type Goal, goalOf } from './goal.ts';
import { canHalt, isMachine, machinesUnder } from './machine-structure.ts';
import { isVersion4Machine, VERSION_4_ADVICE } from './xstate-internals.ts';

/** A machine together with what the environment must know to run it. */
export interface Program extends Claims {
  readonly name: string;
  readonly machine: AnyStateMachine;
  /** The machine's input. Only phases that are run alone have one. */
  readonly input?: unknown;
  readonly aid: Aid;
  readonly variant: Variant;
  readonly goal: Goal;
  /**
   * Present if the machine or one of its callees declares `team`. Its results then have the fields
   * of a team, even with one agent.
   */
  readonly team?: { readonly signals: readonly Atom[] };
  /** A machine that does not halt is stopped by the environment once the goal is met. */
  readonly halts: boolean;
  /**
   * The built-in machines are trusted. Any other is asked each question again, to check that it is
   * deterministic.
   */
  readonly trusted: boolean;
}

/** One level of the call stack. */
export interface Frame {
  readonly machine: AnyStateMachine;
  readonly state: string;
  readonly context: Readonly<Record<string, unknown>>;
}

/** A state value as a path, such as `surveying` or `outer.inner`. */
export function stateName(value: unknown): string {
  if (typeof value !== 'object' || value === null) return String(value);
  return Object.entries(value)
    .map(([key, inner]) => `${key}.${stateName(inner)}`)
    .join(', ');
}

const programs = new WeakMap<AnyStateMachine, Program>();

/** Works out the program from a machine. For example, it halts if the machine has a final state. */
export function programOf(machine: AnyStateMachine): Program {
  if (isVersion4Machine(machine)) throw new InputError(`the machine is ${VERSION_4_ADVICE}`);
  if (!isMachine(machine))
    throw new InputError(`expected an XState machine, not ${kindOf(machine)}`);
  const program = programs.get(machine) ?? {
    name: machine.id,
    machine,
    aid: declarationOf(machine)?.aid ?? 'none',
    variant: variantOf(machine),
    goal: goalOf(machine),
    ...claimsOf(machine),
    team: teamOf(machine),
    halts: canHalt(machine),
    trusted: false,
  };
  programs.set(machine, program);
  return program;
}

/**
 * The configuration in which a run of this program begins. It leaves out what the program cannot
 * see, and adds what its variant of the model needs.
 */
export function startFor<TStart extends Instance>(
  { goal, variant }: Pick<Program, 'goal' | 'variant'>,
  given: TStart,
): TStart {
  const start = goal.needsTarget || given.target.length === 0 ? given : { ...given, target: [] };
  if (variant.compass === 'own') return { ...start, orientations: orientationsOf(start) };
  return start.orientations ? { ...start, orientations: undefined } : start;
}

/** Whether a run's result speaks of agents and rounds. */
export function isTeam({ team }: Program, start: Instance): boolean {
  return team !== undefined || agentsOf(start).length > 1;
}

/**
 * The one variant of the model for a whole run. An option that the outermost machine does not set
 * is taken from its callees.
 */
function variantOf(root: AnyStateMachine): Variant {
  const variant = { ...USUAL_MODEL };
  const own = declarationOf(root)?.variant ?? {};
  let mostPebbles = 0;
  for (const machine of machinesUnder(root)) {
    const { pebbles = 0, aidFor, compass } = declarationOf(machine)?.variant ?? {};
    if (pebbles > (own.pebbles ?? pebbles))
      throw new MachineError(
        `machine ${root.id} has ${own.pebbles} pebbles, but calls ${machine.id}, which needs ${pebbles}`,
      );
    mostPebbles = Math.max(mostPebbles, pebbles);
    if (aidFor === 'all') variant.aidFor = aidFor;
    if (compass === 'own') variant.compass = compass;
  }
  const whole = { ...variant, pebbles: mostPebbles || variant.pebbles, ...own };
  return departuresOf(whole) ? whole : USUAL_MODEL;
}

/**
 * Neighbours see the signal of an agent's innermost machine. So all its machines must declare the
 * same values for it.
 */
function teamOf(root: AnyStateMachine): Program['team'] {
  const members = machinesUnder(root).flatMap((machine) => {
    const team = declarationOf(machine)?.team;
    return team ? { id: machine.id, signals: team.signals } : [];
  });
  const [first, ...others] = members.filter(({ signals }) => signals.length > 0);
  const odd = others.find(
    ({ signals }) => JSON.stringify(signals) !== JSON.stringify(first?.signals),
  );
  if (odd) {
    throw new MachineError(
      `machines ${first?.id} and ${odd.id} run together, but their signals have different domains`,
    );
  }
  return members.length > 0 ? { signals: first?.signals ?? [] } : undefined;
}
