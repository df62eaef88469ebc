import { batch, computed, signal } from '@preact/signals';
import type { Node } from '../../lattice/node.ts';
import { BLANK, type Brush, type Drawing, type Stroke, strokeOf } from './drawing.ts';

const UNDO_DEPTH = 500;

/** A drawing at one point of the undo history. */
export interface Version {
  readonly drawing: Drawing;
  /** Counts the drawings that have been opened. The versions of one drawing share it. */
  readonly opening: number;
}

interface Versions {
  readonly past: readonly Version[];
  readonly present: Version;
  readonly future: readonly Version[];
}

/** A drawing with its undo and redo. A whole stroke is one change, and so is typing into a field. */
export class Editor {
  readonly brush = signal<Brush>('tiles');
  readonly #versions = signal<Versions>({
    past: [],
    present: { drawing: BLANK, opening: 0 },
    future: [],
  });
  readonly #underway = signal<{ stroke: Stroke; drawing: Drawing } | undefined>(undefined);
  /** The history as it was before the typing that is under way. */
  #beforeTyping: Versions | undefined;

  readonly version = computed(() => this.#versions.value.present);
  /** The drawing without the stroke that is under way. */
  readonly settled = computed(() => this.version.value.drawing);
  readonly drawing = computed(() => this.#underway.value?.drawing ?? this.settled.value);
  readonly canUndo = computed(() => this.#versions.value.past.length > 0);
  readonly canRedo = computed(() => this.#versions.value.future.length > 0);

  /** Opens another drawing. That too can be undone, unless nothing came before. */
  open(drawing: Drawing): void {
    const versions = this.#versions.value;
    const { opening } = versions.present;
    const opened = followedBy(versions, { drawing, opening: opening + 1 });
    this.#moveTo(opening === 0 && !this.canUndo.value ? { ...opened, past: [] } : opened);
  }

  edit(drawing: Drawing): void {
    if (drawing !== this.settled.value) this.#moveTo(edited(this.#versions.value, drawing));
  }

  /**
   * Takes a field's text after each key. `change` gets the drawing as it was before the first key,
   * so that typing 12 agents does not remove all but 1 on the way.
   */
  type(change: (before: Drawing) => Drawing): void {
    const before = this.#beforeTyping ?? this.#versions.value;
    this.#moveTo(edited(before, change(before.present.drawing)));
    this.#beforeTyping = before;
  }

  endTyping(): void {
    this.#beforeTyping = undefined;
  }

  beginStroke(node: Node): void {
    const stroke = strokeOf(this.brush.value, node, this.settled.value);
    this.#underway.value = { stroke, drawing: stroke(this.settled.value, [node]) };
  }

  extendStroke(nodes: readonly Node[]): void {
    if (!this.#underway.value) return;
    const { stroke, drawing } = this.#underway.value;
    this.#underway.value = { stroke, drawing: stroke(drawing, nodes) };
  }

  endStroke(): void {
    this.edit(this.drawing.value);
    this.cancelStroke();
  }

  cancelStroke(): void {
    this.#underway.value = undefined;
  }

  undo(): void {
    const { past, present, future } = this.#versions.value;
    const last = past.at(-1);
    if (last)
      this.#moveTo({ past: past.slice(0, -1), present: last, future: [present, ...future] });
  }

  redo(): void {
    const { past, present, future } = this.#versions.value;
    const [next, ...later] = future;
    if (next) this.#moveTo({ past: [...past, present], present: next, future: later });
  }

  #moveTo(versions: Versions): void {
    batch(() => {
      this.cancelStroke();
      this.endTyping();
      this.#versions.value = versions;
    });
  }
}

function edited(versions: Versions, drawing: Drawing): Versions {
  const { present } = versions;
  return drawing === present.drawing ? versions : followedBy(versions, { ...present, drawing });
}

function followedBy({ past, present }: Versions, next: Version): Versions {
  return { past: [...past, present].slice(-UNDO_DEPTH), present: next, future: [] };
}
