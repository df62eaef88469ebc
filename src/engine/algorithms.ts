import type { AnyStateMachine } from 'xstate';
import { withCounter, withPebbles } from '../../machines/algorithms/aided.ts';
import { bottleneckFree } from '../../machines/algorithms/bottleneck-free.ts';
import { simplyConnected } from '../../machines/algorithms/simply-connected.ts';
import { simplyConnectedHalting } from '../../machines/algorithms/simply-connected-halting.ts';
import { declarationOf } from '../../machines/base/automaton.ts';
import { InputError, kindOf } from '../errors.ts';
import type { Facts } from '../instances/facts.ts';
import { formatNode } from '../lattice/node.ts';
import { isMachine } from './machine-structure.ts';
import type { Program } from './program.ts';

export const ALGORITHM_NAMES = [
  'simply-connected',
  'simply-connected-halting',
  'bottleneck-free',
  'counter',
  'pebbles',
] as const;

export type AlgorithmName = (typeof ALGORITHM_NAMES)[number];

/** An algorithm's name, `auto` for the first that admits the instance, or a machine of one's own. */
export type AlgorithmChoice = AlgorithmName | 'auto' | AnyStateMachine;

/** One of the paper's algorithms. */
export interface Algorithm extends Program {
  readonly name: AlgorithmName;
  readonly target: 'no holes' | 'no bottlenecks' | 'any';
  readonly overlap: 'connected' | 'not empty';
  /** The steps are O(m^a · n^b) for these exponents. */
  readonly bound: { readonly m: number; readonly n: number };
}

const programs = new WeakMap<AnyStateMachine, Program>();

/** Reads off a machine what it needs: it halts if it has a final state, and has the aid it declares. */
export function programOf(machine: AnyStateMachine): Program {
  if (!isMachine(machine))
    throw new InputError(`expected an XState machine, not ${kindOf(machine)}`);
  const program = programs.get(machine) ?? {
    name: machine.id,
    machine,
    aid: declarationOf(machine)?.aid ?? 'none',
    halts: Object.values(machine.states).some((state) => state.type === 'final'),
    trusted: false,
  };
  programs.set(machine, program);
  return program;
}

function algorithm(
  name: AlgorithmName,
  machine: AnyStateMachine,
  target: Algorithm['target'],
  overlap: Algorithm['overlap'],
  bound: Algorithm['bound'],
): Algorithm {
  return { ...programOf(machine), name, trusted: true, target, overlap, bound };
}

/** In the order in which `auto` tries them. */
export const ALGORITHMS: readonly Algorithm[] = [
  algorithm('simply-connected', simplyConnected, 'no holes', 'connected', { m: 1, n: 1 }),
  algorithm('simply-connected-halting', simplyConnectedHalting, 'no holes', 'not empty', {
    m: 0,
    n: 2,
  }),
  algorithm('bottleneck-free', bottleneckFree, 'no bottlenecks', 'not empty', { m: 0, n: 4 }),
  algorithm('counter', withCounter, 'any', 'connected', { m: 1, n: 2 }),
  algorithm('pebbles', withPebbles, 'any', 'connected', { m: 1, n: 3 }),
];

export function algorithmNamed(name: string): Algorithm {
  const found = ALGORITHMS.find((each) => each.name === name);
  if (found) return found;
  throw new InputError(`unknown algorithm "${name}": choose auto, ${ALGORITHM_NAMES.join(', ')}`);
}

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

export const NO_ALGORITHM_ADVICE =
  'Connect the overlap, or remove the bottlenecks with "tilewright convert --scale 1".';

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
  const others = admitting(facts).map(({ name }) => name);
  if (typeof choice === 'string' && others.length > 0) {
    const why = objection(algorithmNamed(choice), facts);
    throw new InputError(
      `${choice} does not admit this instance: ${why}; use ${others.join(' or ')}`,
    );
  }
  const objections = new Set(ALGORITHMS.map((each) => objection(each, facts)));
  const reasons = [...objections].join('; ');
  throw new InputError(`no algorithm admits this instance: ${reasons}. ${NO_ALGORITHM_ADVICE}`);
}
