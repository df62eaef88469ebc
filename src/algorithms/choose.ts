import type { AnyStateMachine } from 'xstate';
import type { AnyAlgorithmName } from '../../machines/catalog.ts';
import { isMeantFor } from '../engine/program/claims.ts';
import type { MachineModule } from '../engine/program/machine-module.ts';
import type { Program } from '../engine/program/program.ts';
import { programOf } from '../engine/program/program.ts';
import { InputError } from '../errors.ts';
import { type Facts, factsOf } from '../instances/facts.ts';
import type { Instance } from '../instances/instance.ts';
import { formatNode } from '../lattice/node.ts';
import { ALGORITHMS, type Algorithm, algorithmNamed } from './built-in.ts';

/** An algorithm's name, `auto` for the first that admits the instance, or a machine of one's own. */
export type AlgorithmChoice = AnyAlgorithmName | 'auto' | AnyStateMachine;

/** Options whose `algorithm` may also be a machine's whole module. */
export type WithModule<TOptions extends { readonly algorithm?: unknown }> = Omit<
  TOptions,
  'algorithm'
> & {
  readonly algorithm?: TOptions['algorithm'] | MachineModule;
};

const NOT_MEANT = 'the "admits" of its module returns false';

const NO_TARGET = 'it is a bare shape, with no target';

export const BARE_SHAPES_NEED_A_GOAL =
  'bare shapes have no target to tile, so they need a machine with a goal: name yours, or one such as form-line, as the algorithm';

/** Why an algorithm does not admit an instance, or undefined if it does. */
export function objection(
  { goal, target, overlap, team, tilesPerAgent = 1 }: Algorithm,
  facts: Facts,
): string | undefined {
  if (facts.isBare && goal.needsTarget) return NO_TARGET;
  if (facts.agents && !team) return `it has ${facts.agents} agents, and this algorithm is for one`;
  if (facts.agents && facts.agents * tilesPerAgent > facts.n) {
    const most = Math.floor(facts.n / tilesPerAgent);
    return `${facts.agents} agents could jam on ${facts.n} tiles, which have room for ${most} at most`;
  }
  const { holes, bottlenecks, overlapParts } = facts;
  const [bottleneck] = bottlenecks;
  if (target === 'no holes' && holes > 0) {
    return `the target has ${holes === 1 ? 'a hole' : `${holes} holes`}`;
  }
  if (target === 'no bottlenecks' && bottleneck) {
    return `the target has a bottleneck at ${formatNode(bottleneck)}`;
  }
  if (overlap === 'connected' && overlapParts.length > 1) {
    const between = overlapParts.slice(0, 2).map(formatNode).join(' and ');
    return `the overlap of tiles and target is split between ${between}`;
  }
  return undefined;
}

/** The algorithms that solve an instance. Formation would ignore a target, so it is left out. */
export function admitting(facts: Facts): Algorithm[] {
  return ALGORITHMS.filter(
    (each) => !each.caution && (facts.isBare || each.goal.needsTarget) && !objection(each, facts),
  );
}

/** The program that a choice stands for on an instance, unless the instance is not admitted. */
export function programFor(choice: AlgorithmChoice, facts: Facts): Program | undefined {
  if (choice === 'auto') return admitting(facts).find(({ goal }) => goal.needsTarget);
  if (typeof choice === 'string') {
    const algorithm = algorithmNamed(choice);
    return objection(algorithm, facts) ? undefined : algorithm;
  }
  const program = programOf(choice);
  return facts.isBare && program.goal.needsTarget ? undefined : program;
}

/** Whether a choice works on targets, or on bare shapes. */
export function needsTarget(choice: AlgorithmChoice): boolean {
  if (choice === 'auto') return true;
  return (typeof choice === 'string' ? algorithmNamed(choice) : programOf(choice)).goal.needsTarget;
}

/** The program to run. Throws an `InputError` that says what would help if there is none. */
export function chooseProgram(
  choice: AlgorithmChoice,
  instance: Instance,
  facts = factsOf(instance),
): Program {
  const program = programFor(choice, facts);
  if (program && isMeantFor(program, instance)) return program;
  if (program) throw new InputError(`${program.name} is not meant for this instance: ${NOT_MEANT}`);
  const isOwn = typeof choice !== 'string';
  const others = admitting(facts).map(({ name }) => name);
  const remedies = [
    ...(facts.isBare ? ['give it a target'] : []),
    ...(isOwn ? ['give the machine a goal'] : []),
    `use ${others.join(' or ') || 'a machine of your own'}`,
    ...(facts.agents && !isOwn
      ? ['use one agent: remove all but the leader from the instance']
      : []),
  ];
  const why = whyNotAdmitted(choice, facts);
  throw new InputError(
    `${isOwn ? choice.id : choice} does not admit this instance: ${why}; ${remedies.join(', or ')}`,
  );
}

export function whyNotAdmitted(choice: AlgorithmChoice, facts: Facts): string | undefined {
  if (typeof choice !== 'string') return programFor(choice, facts) ? NOT_MEANT : NO_TARGET;
  if (choice !== 'auto') return objection(algorithmNamed(choice), facts);
  if (facts.isBare) return NO_TARGET;
  // One agent can tile any target, so only a team is left without an algorithm.
  const forTeams = ALGORITHMS.find(({ team }) => team);
  return forTeams
    ? `for a team, ${objection(forTeams, facts)}`
    : 'no built-in algorithm is for teams';
}
