import type { Drawing } from '../editing/drawing.ts';
import { packDrawing, unpackDrawing } from './link.ts';

/** Another version of the format would have another key, and leave this one alone. */
const KEY = 'tilewright.drawings.v1';
const CAPACITY = 8;

type Store = Pick<Storage, 'getItem' | 'setItem'>;

/** The latest drawings, newest first, kept in the browser as one packed drawing to a line. */
export class StoredDrawings {
  readonly #store: () => Store;

  /** A browser that forbids storage throws as soon as it is named, hence the function. */
  constructor(store: () => Store) {
    this.#store = store;
  }

  drawings(): Drawing[] {
    return this.#lines().flatMap((line) => attempt(() => [unpackDrawing(line)]) ?? []);
  }

  /** Puts a drawing in the place of its earlier state. Says whether the browser took it. */
  keep(before: Drawing, after: Drawing): boolean {
    const [old, line] = [packDrawing(before), packDrawing(after)];
    const others = this.#lines().filter((each) => each !== old && each !== line);
    const isEmpty = after.tiles.length + after.target.length === 0;
    const lines = (isEmpty ? others : [line, ...others]).slice(0, CAPACITY);
    try {
      this.#store().setItem(KEY, lines.join('\n'));
      return true;
    } catch {
      return false;
    }
  }

  #lines(): string[] {
    return (attempt(() => this.#store().getItem(KEY)) ?? '').split('\n').filter(Boolean);
  }
}

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
