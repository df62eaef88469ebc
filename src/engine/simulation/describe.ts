// The words in which every command and the workbench report a refused action, a broken invariant or a loop.
import type { Body } from '../../environment/body.ts';
import type { Loop } from '../../environment/loop-detector.ts';
import type { BrokenRule, World } from '../../environment/world.ts';
import { type Action, describeAction } from '../../lattice/action.ts';
import { formatNode } from '../../lattice/node.ts';
import { COUNTER_NONZERO } from '../../lattice/view-code.ts';
import { OWN_GOAL } from '../program/goal.ts';
import type { Frame, Program } from '../program/program.ts';
import { CallStack } from '../tables/call-stack.ts';
import { type MachineState, STATE_CALLS } from '../tables/machine-state.ts';
import type { EngineAgent } from './engines.ts';

/** The engines cannot check this in full, since a guard may read a variable outside its machine. */
export const NO_OUTSIDE_STATE = 'guards and actions depend on the view and the context alone';

export function describeRefusal(
  world: World,
  body: Body,
  action: Action,
  { message }: BrokenRule,
  step: number,
): string {
  const by = world.bodies.length > 1 ? ` by agent ${body.index}` : '';
  return `${message}: step ${step} (${describeAction(action)})${by}, at ${formatNode(world.nodeOf(body))}`;
}

/** A run at the moment at which it ends. */
interface EndingRun {
  readonly program: Program;
  readonly world: World;
  readonly agents: readonly EngineAgent[];
  readonly steps: number;
  readonly rounds: number;
  readonly lastAgent: number;
}

export function describeBrokenInvariant(
  claim: string,
  phase: string | undefined,
  { world, steps, lastAgent }: EndingRun,
): string {
  const broken = `the invariant "${claim}" is false`;
  if (phase === undefined) return `${broken} at the start`;
  const who = world.bodies.length > 1 ? `with agent ${lastAgent} ` : '';
  return `${broken} after step ${steps}, ${who}at ${formatNode(world.nodeOf(world.body(lastAgent)))} in ${phase}`;
}

export function describeLoop(loop: Loop, run: EndingRun): string {
  const { program, world, agents, steps } = run;
  const index =
    loop.kind === 'endless-turn' ? run.lastAgent : agents.findIndex(({ hasHalted }) => !hasHalted);
  const [agent, body] = [agents[index] as EngineAgent, world.body(index)];
  const seesNoChange =
    loop.kind === 'endless-turn' || (loop.kind === 'standstill' && agents.length === 1);
  const idle = seesNoChange ? statesWhileIdle(agent, body, world) : [];
  const places = idle.length > 0 ? idle : agent.stack().slice(-1);
  const names = [...new Set(places.map(nameOf))].sort().join(' and ');
  const assumptions = [
    ...(program.trusted ? [] : [NO_OUTSIDE_STATE]),
    ...(loop.kind === 'drift' && !program.halts && program.goal.name === OWN_GOAL
      ? ['the goal is not met further out']
      : []),
  ];
  return (
    `${causeOf(loop, run, index)}: seen after step ${steps}, at ${formatNode(world.nodeOf(body))} in ${names}` +
    (assumptions.length > 0 ? `. This assumes that ${assumptions.join(', and that ')}` : '')
  );
}

function causeOf(loop: Loop, { world, agents, rounds }: EndingRun, index: number): string {
  const isAlone = agents.length === 1;
  if (loop.kind === 'repetition') return `the run repeats its last ${loop.period} steps forever`;
  if (loop.kind === 'drift') {
    const from = world.target.length > 0 ? ' from the target' : '';
    return `the ${isAlone ? 'agent moves' : 'agents move'} the tiles away${from} forever`;
  }
  const top = agents[index]?.states().at(-1);
  if (top?.snapshot.isStalled)
    return `the callee of ${top.machine.id} has ended, but no onDone leads out of ${top.snapshot.state}`;
  if (isAlone) return 'the agent changes state forever without a step';
  return loop.kind === 'endless-turn'
    ? `agent ${index} looks forever, and neither takes a step nor waits`
    : `the rounds up to round ${rounds} have changed nothing, so agent ${index} waits forever`;
}

function nameOf({ machine, state }: Omit<Frame, 'context'>): string {
  return state === '' ? machine.id : `state ${state} of ${machine.id}`;
}

/**
 * All the states through which an agent cycles without taking a step. The two engines notice such a
 * loop in different states, so the message must not depend on the current one.
 */
function statesWhileIdle(agent: EngineAgent, body: Body, world: World): Omit<Frame, 'context'>[] {
  const states = agent.states();
  if (states.length === 0) return [];
  const stack = new CallStack(STATE_CALLS, states);
  const met = new Map<string, MachineState>();
  const crowd = world.crowdAround(body);
  const nodes = world.look(body, crowd) & ~COUNTER_NONZERO;
  for (let { counter } = body; ; ) {
    const key = `${counter} ${stack.entries().map(({ id }) => id)}`;
    if (met.has(key)) break;
    met.set(key, stack.top);
    const { next, action } = stack.top.react(counter > 0 ? nodes | COUNTER_NONZERO : nodes, crowd);
    counter += Number(action === 'increment') - Number(action === 'decrement');
    stack.goTo(next);
  }
  return [...met.values()].map(({ machine, snapshot }) => ({ machine, state: snapshot.state }));
}
