import type { Loop } from '../../environment/loop-detector.ts';
import type { World } from '../../environment/world.ts';
import { formatNode } from '../../lattice/node.ts';
import { COUNTER_NONZERO } from '../../lattice/view-code.ts';
import { OWN_GOAL } from '../program/goal.ts';
import type { Frame, Program } from '../program/program.ts';
import { CallStack } from '../tables/call-stack.ts';
import { type MachineState, STATE_CALLS } from '../tables/machine-state.ts';

/** What no engine can check in full, since a guard may read a variable outside its machine. */
export const NO_OUTSIDE_STATE = 'guards and actions depend on the view and the context alone';

/** A run at the moment at which its loop is seen. */
interface LoopingRun {
  readonly program: Program;
  readonly world: World;
  readonly steps: number;
  stack(): Frame[];
  states(): MachineState[];
}

/** The words in which every command and the workbench report a loop. */
export function describeLoop(loop: Loop, run: LoopingRun): string {
  const { program, world, steps } = run;
  const idle = loop.kind === 'standstill' ? statesWhileIdle(run) : [];
  const places = idle.length > 0 ? idle : run.stack().slice(-1);
  const names = [...new Set(places.map(nameOf))].sort().join(' and ');
  const assumptions = [
    ...(program.trusted ? [] : [NO_OUTSIDE_STATE]),
    ...(loop.kind === 'drift' && !program.halts && program.goal.name === OWN_GOAL
      ? ['the goal is not met further out']
      : []),
  ];
  return (
    `${causeOf(loop, run)}: seen after step ${steps}, at ${formatNode(world.agent)} in ${names}` +
    (assumptions.length > 0 ? `. This assumes that ${assumptions.join(', and that ')}` : '')
  );
}

function causeOf(loop: Loop, run: LoopingRun): string {
  if (loop.kind === 'repetition') return `the run repeats its last ${loop.period} steps forever`;
  if (loop.kind === 'drift')
    return `the agent moves the tiles away${run.world.target.length > 0 ? ' from the target' : ''} forever`;
  const top = run.states().at(-1);
  return top?.snapshot.isStalled
    ? `the callee of ${top.machine.id} has ended, but no onDone leads out of ${top.snapshot.state}`
    : 'the agent changes state forever without a step';
}

function nameOf({ machine, state }: Omit<Frame, 'context'>): string {
  return state === '' ? machine.id : `state ${state} of ${machine.id}`;
}

/** Goes round a standstill once, since the engines notice it at different points. */
function statesWhileIdle(run: LoopingRun): Omit<Frame, 'context'>[] {
  const states = run.states();
  if (states.length === 0) return [];
  const stack = new CallStack(STATE_CALLS, states);
  const met = new Map<string, MachineState>();
  const nodes = run.world.look() & ~COUNTER_NONZERO;
  for (let { counter } = run.world; ; ) {
    const key = `${counter} ${stack.entries().map(({ id }) => id)}`;
    if (met.has(key)) break;
    met.set(key, stack.top);
    const { next, action } = stack.top.answer(counter > 0 ? nodes | COUNTER_NONZERO : nodes);
    counter += Number(action === 'increment') - Number(action === 'decrement');
    stack.goTo(next);
  }
  return [...met.values()].map(({ machine, snapshot }) => ({ machine, state: snapshot.state }));
}
