import { effect, type ReadonlySignal } from '@preact/signals';
import type { Drawing } from '../editing/drawing.ts';
import type { Version } from '../editing/editor.ts';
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
    return [...new Set(this.#lines())].flatMap(
      (line) => attempt(() => [unpackDrawing(line)]) ?? [],
    );
  }

  /**
   * Stores each version in the place of the one before, whatever has led to it. A drawing that is
   * only opened is not stored, but if it is there already, it becomes the latest.
   */
  follow(version: ReadonlySignal<Version>, onEdit: (isStored: boolean) => void): void {
    let last = version.peek();
    effect(() => {
      const [before, now] = [last, version.value];
      last = now;
      if (now === before) return;
      if (now.opening === before.opening) onEdit(this.keep(before.drawing, now.drawing));
      else if (this.#lines().includes(packDrawing(now.drawing)))
        this.keep(now.drawing, now.drawing);
    });
  }

  /** Puts a drawing in the place of its earlier state. Says whether the browser took it. */
  keep(before: Drawing, after: Drawing): boolean {
    // Only one line goes, since a drawing may for a while be the same as another.
    const stored = this.#lines();
    const place = stored.indexOf(packDrawing(before));
    const others = stored.filter((_, index) => index !== place);
    const isEmpty = after.tiles.length + after.target.length === 0;
    const lines = (isEmpty ? others : [packDrawing(after), ...others]).slice(0, CAPACITY);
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
