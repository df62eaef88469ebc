import type { AnyStateMachine } from 'xstate';
import type { AlgorithmName } from '../../machines/catalog.ts';
import type { Program } from '../engine/program.ts';
import { programOf } from '../engine/program.ts';
import { InputError } from '../errors.ts';
import type { Facts } from '../instances/facts.ts';
import { formatNode } from '../lattice/node.ts';
import { ALGORITHMS, type Algorithm, algorithmNamed } from './built-in.ts';

/** An algorithm's name, `auto` for the first that admits the instance, or a machine of one's own. */
export type AlgorithmChoice = AlgorithmName | 'auto' | AnyStateMachine;

/** Why an algorithm does not admit an instance, or undefined if it does. */
export function objection({ target, overlap }: Algorithm, facts: Facts): string | undefined {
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

export function admitting(facts: Facts): Algorithm[] {
  return ALGORITHMS.filter((each) => objection(each, facts) === undefined);
}

/** The program that a choice stands for on an instance, unless the instance is not admitted. */
export function programFor(choice: AlgorithmChoice, facts: Facts): Program | undefined {
  if (typeof choice !== 'string') return programOf(choice);
  const candidates = choice === 'auto' ? ALGORITHMS : [algorithmNamed(choice)];
  return candidates.find((each) => objection(each, facts) === undefined);
}

/** The program to run. Throws an `InputError` that says what would help if there is none. */
export function chooseProgram(choice: AlgorithmChoice, facts: Facts): Program {
  const program = programFor(choice, facts);
  if (program) return program;
  const why = objection(algorithmNamed(choice as string), facts);
  const others = admitting(facts).map(({ name }) => name);
  throw new InputError(
    `${choice} does not admit this instance: ${why}; use ${others.join(' or ')}`,
  );
}
