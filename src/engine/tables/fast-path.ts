import type { Cell } from '../../environment/grid.ts';
import type { World } from '../../environment/world.ts';
import type { Direction } from '../../lattice/direction.ts';
import type { PhaseCounter } from '../program/phase-counter.ts';
import type { CallStack } from './call-stack.ts';
import type { Segment, Segments } from './segments.ts';
import {
  actionOf,
  cellStepOf,
  countOf,
  findRow,
  labelOf,
  NEXT,
  PACKED_STEP,
} from './transition-table.ts';

/** The parts of a run that the fast path changes. */
export interface FastRun {
  readonly world: World;
  readonly segments: Segments;
  readonly stack: CallStack<Segment>;
  readonly phaseCounter: PhaseCounter;
  readonly onMoves: ((direction: Direction, count: number) => void) | undefined;
}

/**
 * The engine's inner loop. It makes moves from tiles, which are legal whatever the shape, and counts
 * between them. It stops before anything else: another action, a call, a return, a transition that
 * is not yet known, or a move to `watchedCell`. It makes up to `most` moves, and returns their number.
 */
export function fastPath(run: FastRun, most: number, watchedCell: Cell): number {
  const { world, segments, stack, phaseCounter, onMoves } = run;
  const { rows, masks } = segments.transitions;
  const { words } = world.grid;
  // `| 0` tells V8 that these are small integers, so that it keeps them in registers.
  const limit = most | 0;
  const watched = watchedCell | 0;
  let cell = world.cell | 0;
  let held = world.held | 0;
  let segment = stack.top | 0;
  let taken = 0;
  let countedAfter = -1;
  while (taken < limit) {
    const mask = masks[segment] as number;
    const word = words[cell] as number;
    const row = findRow(rows, segment, (word | held) & mask);
    const packed = rows[row | PACKED_STEP] as number;
    const cellStep = cellStepOf(packed);
    const next = rows[row | NEXT] as number;
    if (cellStep === 0) {
      // Counting twice without a move could go on forever, which is for the loop detector to see.
      const change = countOf(packed);
      if (change === 0 || countedAfter === taken || world.count(change) !== undefined) break;
      countedAfter = taken;
      held = world.held | 0;
      segment = next;
      continue;
    }

    // While the segment and the bits that it reads stay the same, so does the answer.
    const end = next === segment ? limit : 0;
    const before = taken;
    let seen = word;
    do {
      let to = (cell + cellStep) | 0;
      seen = words[to] as number;
      if (seen < 0) {
        to = ~seen;
        seen = words[to] as number;
      }
      if (to === watched) break;
      cell = to;
      taken++;
    } while (taken < end && ((seen ^ word) & mask) === 0);
    if (taken === before) break;

    segment = next;
    phaseCounter.add(labelOf(packed), taken - before);
    onMoves?.(actionOf(packed) as Direction, taken - before);
  }
  world.cell = cell;
  stack.top = segment;
  return taken;
}
