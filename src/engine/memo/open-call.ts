import { CHANGES_KEPT } from '../../environment/change-log.ts';
import type { LoopDetector } from '../../environment/loop-detector.ts';
import type { World } from '../../environment/world.ts';
import { TILE_HERE } from '../../lattice/view-code.ts';
import { NO_ACCOUNT } from '../call-stack.ts';
import { countSteps, glider, path } from '../glide.ts';
import { segmentWithId } from '../segment.ts';
import { Call, findRecord, readRecord, renewRecord, writeRecord } from './records.ts';

/** A shorter call is made as quickly as it is looked up. */
const FEWEST_STEPS = 12;

/** A call that the memo follows, from its start to its end. One object serves many in turn. */
export class OpenCall extends Call {
  /** What all its steps count toward, or `NO_ACCOUNT` if no phase has called it. */
  accountId = NO_ACCOUNT;
  startedOnTile = false;
  isSkipped = false;
  #firstStep = 0;
  /** Where its part of the glider's path starts. */
  #pathStart = 0;

  begin(world: World, entryId: number, accountId: number): void {
    this.before.take(world, entryId);
    this.accountId = accountId;
    this.startedOnTile = (world.grid.word(glider.cell) & TILE_HERE) !== 0;
    this.isSkipped = false;
  }

  /** Fills in the call from its record, and says whether it would go the same way now. */
  recall({ grid, changes }: World): boolean {
    const record = findRecord(grid.generation, this.before);
    if (record < 0) return false;
    readRecord(record, this);
    if (changes.count - this.knownAt > CHANGES_KEPT) return false;
    for (let change = this.knownAt; change < changes.count; change++)
      if (this.box.isNear(grid, changes.cellOf(change))) return false;
    renewRecord(record, changes.count);
    return this.accountId !== NO_ACCOUNT || this.split.isKnown;
  }

  /** Whether the glider might stop in a recalled call. A run must end exactly where it would have. */
  mayBeStopped({ grid }: World, loops: LoopDetector): boolean {
    // A marker can make the tiles lie as they did at the checkpoint, though now they do not.
    const watched = this.movesTiles ? loops.lastCheckpointCell : glider.watchedCell;
    const mayPassWatched = watched >= 0 && this.box.isNear(grid, watched);
    return mayPassWatched || glider.taken + this.steps >= glider.end;
  }

  /** Puts the agent at the end of a recalled call, and returns the signed id of its last segment. */
  skip(world: World): number {
    this.isSkipped = true;
    glider.taken += this.steps;
    if (this.accountId === NO_ACCOUNT) this.split.count(this.steps);
    else countSteps(this.accountId, this.steps);
    return this.after.assume(world);
  }

  /** Prepares for a call whose steps will be taken. */
  startWalk({ changes }: World): void {
    this.box.clear();
    this.split.clear();
    this.movesTiles = false;
    this.knownAt = changes.count;
    this.#firstStep = glider.taken;
    this.#pathStart = glider.pathLength;
    glider.addToPath(glider.cell);
  }

  hasChangedTiles({ changes }: World): boolean {
    return !changes.isSettled || changes.count !== this.knownAt;
  }

  /** Keeps a call that has left the tiles as they were, if that is worth it. Says whether it did. */
  keep(world: World, finishedId: number): boolean {
    this.steps = glider.taken - this.#firstStep;
    if (this.steps < FEWEST_STEPS || glider.pathLength === path.length) return false;
    // Its walk moves from the path into its box, which its caller will include.
    this.box.includeCells(world.grid, path, this.#pathStart, glider.pathLength);
    glider.pathLength = this.#pathStart;

    this.after.take(world, -finishedId | 0);
    // To save room, a call that fetches or leaves a pebble is left to the record of its caller.
    if (this.after.pebblesDown !== this.before.pebblesDown) return false;
    if (this.accountId === NO_ACCOUNT) {
      const { table } = segmentWithId(finishedId).pair;
      // A machine that only wires phases together has as many accounts as it has phases.
      if (!table.looks) return false;
      this.split.close(table.account.id);
    }
    writeRecord(world.grid.generation, this);
    return true;
  }
}
