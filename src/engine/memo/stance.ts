import type { Cell } from '../../environment/grid.ts';
import { IN_HAND } from '../../environment/pebbles.ts';
import type { World } from '../../environment/world.ts';
import { glider } from '../glide.ts';

export const STANCE_WORDS = 6;

/** All that decides what a called machine does next, apart from the tiles. */
export class Stance {
  /** Signed. */
  segmentId = 0;
  cell: Cell = 0;
  load = 0;
  counter = 0;
  lowerPebble = IN_HAND;
  higherPebble = IN_HAND;

  get pebblesDown(): number {
    return Number(this.lowerPebble !== IN_HAND) + Number(this.higherPebble !== IN_HAND);
  }

  /** Copies the running agent's. */
  take(world: World, segmentId: number): void {
    this.segmentId = segmentId;
    this.cell = glider.cell;
    this.load = glider.load;
    this.counter = glider.counter;
    this.lowerPebble = world.pebbleCells.lower;
    this.higherPebble = world.pebbleCells.higher;
  }

  /** Puts the running agent into this stance, from one with the same load. Returns the segment's id. */
  assume(world: World): number {
    glider.cell = this.cell;
    glider.counter = this.counter;
    world.pebbleCells.moveTo(this.lowerPebble, this.higherPebble);
    return this.segmentId;
  }

  hash(): number {
    const place = mix(mix(this.segmentId ^ (this.load << 14)) ^ this.cell);
    return mix(mix(mix(place ^ this.counter) ^ this.lowerPebble) ^ this.higherPebble);
  }

  write(words: Int32Array, at: number): void {
    words[at] = this.segmentId;
    words[at + 1] = this.cell;
    words[at + 2] = this.load;
    words[at + 3] = this.counter;
    words[at + 4] = this.lowerPebble;
    words[at + 5] = this.higherPebble;
  }

  read(words: Int32Array, at: number): void {
    this.segmentId = words[at] as number;
    this.cell = words[at + 1] as number;
    this.load = words[at + 2] as number;
    this.counter = words[at + 3] as number;
    this.lowerPebble = words[at + 4] as number;
    this.higherPebble = words[at + 5] as number;
  }

  isWritten(words: Int32Array, at: number): boolean {
    return (
      words[at] === this.segmentId &&
      words[at + 1] === this.cell &&
      words[at + 2] === this.load &&
      words[at + 3] === this.counter &&
      words[at + 4] === this.lowerPebble &&
      words[at + 5] === this.higherPebble
    );
  }
}

function mix(word: number): number {
  const product = Math.imul(word, 0x9e3779b1);
  return product ^ (product >> 15);
}
