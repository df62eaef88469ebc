export {
  automaton,
  type Effect,
  type Situation,
  type TeamEffect,
} from '../machines/builder/automaton.ts';
export type { Automaton } from '../machines/builder/chart.ts';
export {
  type ContextOf,
  type DescribableDomain,
  type Domain,
  direction,
  flag,
  oneOf,
} from '../machines/builder/domain.ts';
export { type Act, act, type LookEvent } from '../machines/builder/protocol.ts';
export { machines } from '../machines/catalog.ts';
export { follow, type Hand } from '../machines/shared/boundary.ts';
export { tileArcs, touches, toward } from '../machines/shared/surroundings.ts';
export { type Recording, replay, type Verdict } from './algorithms/replay.ts';
export { type RunOptions, run } from './algorithms/run.ts';
export type { AlgorithmName, FamilyName, MachineName } from './compatibility/names.ts';
export type { GenerateOptions } from './compatibility/options.ts';
export type { InvariantContext, Invariants } from './engine/program/claims.ts';
export { type GoalChoice, type GoalName, withGoal } from './engine/program/goal.ts';
export type { MachineModule } from './engine/program/machine-module.ts';
export { answers, type GoalContext, type GoalPredicate } from './engine/program/own-goal.ts';
export { type PhaseResult, type RunResult, runPhase } from './engine/run.ts';
export type {
  Configuration as TeamConfiguration,
  SoloConfiguration as Configuration,
} from './environment/configuration.ts';
export { InputError, MachineError } from './errors.ts';
export { type ParseOptions, parseInstance, parseInstances } from './instances/formats/read.ts';
export { type Format, formatInstance } from './instances/formats/write.ts';
export { generate } from './instances/generators/generate.ts';
export type {
  FamilyFunction,
  FamilyRequest,
  SeededRandom,
} from './instances/generators/own-family.ts';
export type { Instance, InstanceLike, TeamLike } from './instances/instance.ts';
export { scaleInstance } from './instances/scale.ts';
export { mirrorInstance, rotateInstance } from './instances/symmetry.ts';
export { type Direction, N, NE, NW, opposite, S, SE, SW, turn } from './lattice/direction.ts';
export type { Node } from './lattice/node.ts';
export {
  isDemand,
  isSupply,
  isTarget,
  isTargetTile,
  isTiled,
  type TeamSpot,
  type TeamView,
  type View,
} from './lattice/view.ts';
export {
  type AllInstancesOptions,
  allInstances,
  allShapes,
  countHoles,
  isConnected,
  neighbour,
  neighbours,
} from './shapes.ts';
