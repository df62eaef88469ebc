import { staysConnectedInSight } from '../../environment/connectivity.ts';
import type { Cell } from '../../environment/grid.ts';
import type { LoopDetector } from '../../environment/loop-detector.ts';
import type { World } from '../../environment/world.ts';
import type { Direction } from '../../lattice/direction.ts';
import { type CallWatcher, NO_ACCOUNT } from '../call-stack.ts';
import { glider, NO_PATH } from '../glide.ts';
import { OpenCall } from './open-call.ts';

/**
 * Whether earlier calls that began in a segment were kept, or changed the tiles for good. It spares
 * look-ups that would fail. Segments that share an entry cost only time.
 */
const habits = new Uint8Array(1 << 16);
const habitOf = (entryId: number) => entryId & (habits.length - 1);
const KEPT = 1;
const CHANGES_TILES = 2;

/**
 * Spares the engine a call that it has made before. Algorithms test the same boundary again and
 * again, and a machine is deterministic: from the same stance, among the same tiles, it takes the
 * same steps. So the memo keeps each call that leaves the tiles as it found them, with the box round
 * its walk. While no tile in or beside that box has changed, the agent is put at the call's end at
 * once, and the steps are counted.
 */
class CallMemo implements CallWatcher {
  #world!: World;
  #loops!: LoopDetector;
  /** The calls that it follows, from the outermost in. Those from `#depth` on are spare. */
  readonly #open: OpenCall[] = [];
  #depth = 0;
  /** How many calls that it does not follow run inside the innermost open one. */
  #unfollowed = 0;

  /** Starts to follow the glider. Calls that are running by then are not kept. */
  follow(world: World, loops: LoopDetector): void {
    this.#world = world;
    this.#loops = loops;
    this.#dropOpenCalls();
  }

  /** Must hear of every lift and placement. */
  tileMoved(): void {
    if (this.#depth > 0) this.#innermost.movesTiles = true;
  }

  /**
   * Must hear of every move from an untiled node. It is the one step that tiles out of sight can
   * forbid, since a carried tile may be all that connects them. A call is kept only if they cannot.
   */
  movedFromUntiled(from: Cell, direction: Direction): void {
    if (this.#depth === 0) return;
    const { grid, changes } = this.#world;
    // When the agent stood on a tile, the tiles were connected without it.
    const needsNoBridge = this.#innermost.startedOnTile && changes.isSettled;
    if (glider.load === 0 || needsNoBridge || staysConnectedInSight(grid, from, direction))
      glider.addToPath(glider.cell);
    else this.#dropOpenCalls();
  }

  called(entryId: number, accountId: number): number {
    const world = this.#world;
    if (this.#depth > 0 && !this.#fitsOutermost(accountId)) this.#dropOpenCalls();
    const habit = habits[habitOf(entryId)];
    // Records are checked against settled changes only, so none is used or made while a marker is down.
    const isUnfit = this.#depth > 0 && (this.#unfollowed > 0 || !world.changes.isSettled);
    if (habit === CHANGES_TILES || isUnfit) {
      if (this.#depth > 0) this.#unfollowed++;
      return entryId;
    }
    const call = this.#openCall(entryId, accountId);
    if (habit === KEPT && call.recall(world) && !call.mayBeStopped(world, this.#loops))
      return call.skip(world);
    call.startWalk(world);
    return entryId;
  }

  returned(finishedId: number): void {
    if (this.#unfollowed > 0) this.#unfollowed--;
    else if (this.#depth > 0) this.#closeCall(finishedId);
  }

  get #innermost(): OpenCall {
    return this.#open[this.#depth - 1] as OpenCall;
  }

  /** Whether the record of the outermost open call has room for steps under this account. */
  #fitsOutermost(accountId: number): boolean {
    return accountId !== NO_ACCOUNT && (this.#open[0] as OpenCall).split.addSubroutine(accountId);
  }

  #openCall(entryId: number, accountId: number): OpenCall {
    if (this.#depth === 0) {
      this.#world.changes.settle();
      glider.pathLength = 0;
    }
    if (this.#depth++ === this.#open.length) this.#open.push(new OpenCall());
    this.#innermost.begin(this.#world, entryId, accountId);
    return this.#innermost;
  }

  #closeCall(finishedId: number): void {
    const call = this.#innermost;
    if (!call.isSkipped) {
      const habit = habitOf(call.before.segmentId);
      if (call.hasChangedTiles(this.#world)) habits[habit] ||= CHANGES_TILES;
      else if (call.keep(this.#world, finishedId)) habits[habit] = KEPT;
    }
    if (--this.#depth === 0) this.#dropOpenCalls();
    else {
      this.#innermost.box.includeBox(call.box);
      this.#innermost.movesTiles ||= call.movesTiles;
    }
  }

  #dropOpenCalls(): void {
    this.#depth = 0;
    this.#unfollowed = 0;
    glider.pathLength = NO_PATH;
  }
}

/** Like the glider, it serves one run at a time. */
export const callMemo = new CallMemo();
