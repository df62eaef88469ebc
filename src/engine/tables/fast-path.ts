import type { Body } from '../../environment/body.ts';
import type { Cell } from '../../environment/grid.ts';
import type { World } from '../../environment/world.ts';
import type { Direction } from '../../lattice/direction.ts';
import { CARRYING, COUNTER_NONZERO } from '../../lattice/view-code.ts';
import type { PhaseCounter } from '../program/phase-counter.ts';
import type { TableAgent } from './table-agent.ts';
import {
  actionOf,
  cellStepOf,
  countOf,
  findRow,
  labelOf,
  NEXT,
  PACKED_ACTION,
} from './transition-table.ts';

/** The parts of a run that the fast path changes. */
export interface FastRun {
  readonly world: World;
  readonly phaseCounter: PhaseCounter;
  readonly onMoves: ((direction: Direction, count: number) => void) | undefined;
}

/** Makes up to `most` moves, none of them onto `watchedCell`, and returns their number. */
export type FastPath = (run: FastRun, most: number, watchedCell: Cell) => number;

/** The bits of the view that belong to the agent and not to its node, so that a move keeps them. */
const heldBy = ({ carrying, counter }: Body) =>
  (carrying ? CARRYING : 0) | (counter > 0 ? COUNTER_NONZERO : 0);

/**
 * The inner loop for an agent that is alone. It handles counter updates and moves that start on a
 * tile. Such moves cannot disconnect the shape, so they need no check. It stops before anything else:
 * another action, a call, a return, or a transition that is not yet known. It gives no verdict.
 */
export function fastPath(agent: TableAgent, run: FastRun, most: number, watchedCell: Cell): number {
  const { world, phaseCounter, onMoves } = run;
  const { segments, callStack: stack } = agent;
  const body = world.leader;
  const { rows, masks } = segments.transitions;
  const { words } = world.grid;
  // `| 0` tells V8 that these are small integers, so that it keeps them in registers.
  const limit = most | 0;
  const watched = watchedCell | 0;
  let cell = body.cell | 0;
  let held = heldBy(body) | 0;
  let segment = stack.top | 0;
  let taken = 0;
  let countedAfter = -1;
  while (taken < limit) {
    const mask = masks[segment] as number;
    const word = words[cell] as number;
    const row = findRow(rows, segment, (word | held) & mask);
    const packed = rows[row | PACKED_ACTION] as number;
    const cellStep = cellStepOf(packed);
    const next = rows[row | NEXT] as number;
    if (cellStep === 0) {
      // Two counter updates without a move might be part of a loop, so leave the second to the
      // simulation.
      const change = countOf(packed);
      if (change === 0 || countedAfter === taken || world.count(body, change) !== undefined) break;
      countedAfter = taken;
      held = heldBy(body) | 0;
      segment = next;
      continue;
    }

    // Along a straight walk, the segment and the bits that it reads stay the same. No look-up is
    // needed then.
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
  body.cell = cell;
  stack.top = segment;
  return taken;
}
