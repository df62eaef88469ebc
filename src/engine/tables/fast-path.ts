import type { Cell } from '../../environment/grid.ts';
import type { World } from '../../environment/world.ts';
import type { Direction } from '../../lattice/direction.ts';
import type { PhaseCounter } from '../phase-counter.ts';
import type { CallStack } from './call-stack.ts';
import type { Segment } from './segment.ts';

/** The parts of a run that the fast path changes. */
export interface FastRun {
  readonly world: World;
  readonly stack: CallStack<Segment>;
  readonly phaseCounter: PhaseCounter;
  readonly onMoves: ((direction: Direction, count: number) => void) | undefined;
}

/**
 * The engine's inner loop. It makes moves from tiles, which are legal whatever the shape, and stops
 * before anything else: another action, a call, a return, or a move to `watchedCell`. It makes at
 * most `limit` moves, and returns their number.
 */
export function fastPath(run: FastRun, limit: number, watchedCell: Cell): number {
  const { world, stack, phaseCounter, onMoves } = run;
  const { held } = world;
  const { words } = world.grid;
  let { cell } = world;
  let segment = stack.top;
  let taken = 0;
  while (taken < limit) {
    const { transitions } = segment;
    const word = words[cell] as number;
    const transition = transitions.get(word | held);
    if (transition === undefined) break;
    const { cellStep, next } = transition;
    if (cellStep === 0 || !next.waitsForLook) break;

    // While the segment and the bits that it reads stay the same, so does the answer.
    const end = next === segment ? limit : taken + 1;
    const { mask } = transitions;
    const before = taken;
    do {
      const beside = cell + cellStep;
      const link = words[beside] as number;
      const to = link < 0 ? ~link : beside;
      if (to === watchedCell) break;
      cell = to;
      taken++;
    } while (taken < end && (((words[cell] as number) ^ word) & mask) === 0);
    if (taken === before) break;

    segment = next;
    phaseCounter.add(transition.label, taken - before);
    onMoves?.(transition.action as Direction, taken - before);
  }
  world.cell = cell;
  stack.top = segment;
  return taken;
}
