import type { AnyMachineSnapshot, AnyStateMachine, AnyTransitionDefinition } from 'xstate';
import { type Frame, stateName } from '../../engine/program.ts';
import { firstStep, nextStep, type PureStep } from '../../engine/pure-steps.ts';
import type { Simulation } from '../../engine/simulation.ts';
import { type Action, isStep } from '../../lattice/action.ts';
import { decodeView, type ViewCode } from '../../lattice/view-code.ts';
import { Trail } from '../../render/trail.ts';
import { activeStates, stateValueOf } from './active-states.ts';

/** What one running machine did in the last step. */
export interface Doings {
  readonly hasJustStarted: boolean;
  /** In order. There are several if some looks led to no step. */
  readonly taken: readonly AnyTransitionDefinition[];
}

/** All that decides the next step. */
interface Eve {
  readonly steps: number;
  readonly stack: readonly Frame[];
  readonly view: ViewCode;
  readonly counter: number;
}

/** A step that takes more looks than this, as in counting down from a large number, is not retraced. */
const MAX_LOOKS = 500;

/** A trail that also tells the last step's transitions, which the engine's tables do not keep. */
export class ChartedTrail extends Trail {
  #eve: Eve | undefined;

  override step(simulation: Simulation): void {
    this.watch(simulation);
    super.step(simulation);
  }

  /** Notes where a simulation is, just before it goes on. */
  watch(simulation: Simulation): void {
    const { steps, world } = simulation;
    this.#eve = { steps, stack: simulation.stack(), view: world.look(), counter: world.counter };
  }

  /** For each frame of the stack, or for none if the last step was not watched. */
  doings(simulation: Simulation): readonly Doings[] {
    const [{ steps, ending }, stack] = [simulation, simulation.stack()];
    if (steps === 0 && !ending) return stack.map(() => ({ hasJustStarted: true, taken: [] }));
    const eve = this.#eve;
    // A machine may halt, or fail, some looks after its last step.
    const isWatched = eve?.steps === steps - 1 || (ending && eve?.steps === steps);
    return eve && isWatched ? retrace(eve, stack) : [];
  }
}

interface Level extends Doings {
  readonly snapshot: AnyMachineSnapshot;
}

/** Asks XState for the step again. Unless it arrives where the engine did, nothing is claimed. */
function retrace(eve: Eve, arrival: readonly Frame[]): readonly Doings[] {
  try {
    const levels = levelsAfter(eve);
    const arrives = arrival.every(({ machine, state }, depth) => {
      const snapshot = levels[depth]?.snapshot;
      return snapshot?.machine === machine && stateName(snapshot.value) === state;
    });
    return arrives ? levels : [];
  } catch {
    // The engine meets the same fault in the machine, and reports it.
    return [];
  }
}

function levelsAfter({ stack, view, counter }: Eve): Level[] {
  const levels = stack.map(
    (frame): Level => ({
      snapshot: frame.machine.resolveState({ value: stateValueOf(frame), context: frame.context }),
      hasJustStarted: false,
      taken: [],
    }),
  );
  let count = counter;
  for (let looks = 0; looks < MAX_LOOKS; looks++) {
    const seen = { ...decodeView(view), counterIsZero: count === 0 };
    const action = send(levels, { type: 'LOOK', view: seen });
    if (levels[0]?.snapshot.status === 'done') return levels;
    if (action === undefined) continue;
    if (isStep(action)) return levels;
    count += action === 'increment' ? 1 : -1;
  }
  return [];
}

/** Sends an event to the innermost machine. Callees then start and end until one is ready to look. */
function send(levels: Level[], event: { type: string; [field: string]: unknown }) {
  const level = levels.pop() as Level;
  const step = nextStep(level.snapshot, event);
  settle(levels, level, step);
  return step.sent[0]?.action as Action | undefined;
}

function settle(levels: Level[], before: Doings, { snapshot, taken, inputs }: PureStep): void {
  const own = taken.filter(({ source }) => source.machine === snapshot.machine);
  const caller = levels.at(-1)?.snapshot;
  if (snapshot.status === 'done' && caller) {
    const actorId = calleeIdOf(caller);
    send(levels, { type: `xstate.done.actor.${actorId}`, actorId, output: snapshot.output });
    return;
  }
  levels.push({ ...before, snapshot, taken: [...before.taken, ...own] });
  const children: unknown[] = Object.values(snapshot.children);
  const [callee, input] = [...inputs].find(([actor]) => children.includes(actor)) ?? [];
  if (callee && snapshot.status === 'active') {
    settle(levels, { hasJustStarted: true, taken: [] }, firstStep(callee.logic, input));
  }
}

function calleeIdOf(snapshot: AnyMachineSnapshot): string | undefined {
  const machine = snapshot.machine as AnyStateMachine;
  const active = activeStates({ machine, state: stateName(snapshot.value), context: {} });
  return [machine.root, ...active].flatMap(({ invoke }) => invoke)[0]?.id;
}
