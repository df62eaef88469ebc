import { type AlgorithmChoice, programFor } from '../algorithms/choose.ts';
import type { Program } from '../engine/program.ts';
import type { Ending } from '../engine/simulation.ts';
import { TableSimulation } from '../engine/table-simulation.ts';
import { Grid } from '../environment/grid.ts';
import { factsOf } from '../instances/facts.ts';
import type { Instance } from '../instances/instance.ts';
import { findProblems } from '../instances/validate.ts';

const grid = new Grid();

/** Runs a valid instance with every check, but without the cost of a result. */
export function trial(program: Program, instance: Instance, maxSteps?: number): Ending {
  const simulation = new TableSimulation(program, instance, { grid, maxSteps });
  simulation.advance();
  return simulation.ending as Ending;
}

/** How an algorithm fails on an instance; undefined if it solves it, or need not. */
export function failureOn(choice: AlgorithmChoice, instance: Instance, maxSteps?: number) {
  if (findProblems(instance).length > 0) return undefined;
  const facts = factsOf(instance);
  const program = facts.m > 0 || facts.isBare ? programFor(choice, facts) : undefined;
  const ending = program && trial(program, instance, maxSteps);
  return ending?.outcome === 'solved' ? undefined : ending;
}
