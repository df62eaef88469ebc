import { batch, computed, signal } from '@preact/signals';
import type { Node } from '../../lattice/node.ts';
import { BLANK, type Brush, type Drawing, type Stroke, strokeOf } from './drawing.ts';

const UNDO_DEPTH = 500;

interface Versions {
  readonly past: readonly Drawing[];
  readonly present: Drawing;
  readonly future: readonly Drawing[];
}

/** A drawing with its undo and redo. A whole stroke is one change. */
export class Editor {
  readonly brush = signal<Brush>('tiles');
  readonly #versions = signal<Versions>({ past: [], present: BLANK, future: [] });
  readonly #underway = signal<{ stroke: Stroke; drawing: Drawing } | undefined>(undefined);
  readonly #onEdit: (before: Drawing, after: Drawing) => void;
  readonly #opened = new WeakSet<Drawing>();
  #lastRenamed: Drawing | undefined;

  /** The drawing without the stroke that is under way. */
  readonly settled = computed(() => this.#versions.value.present);
  readonly drawing = computed(() => this.#underway.value?.drawing ?? this.settled.value);
  readonly canUndo = computed(() => this.#versions.value.past.length > 0);
  readonly canRedo = computed(() => this.#versions.value.future.length > 0);

  /** `onEdit` hears of the changes that a person makes, and not of what is opened. */
  constructor(onEdit: (before: Drawing, after: Drawing) => void) {
    this.#onEdit = onEdit;
  }

  /** Opens another drawing. That too can be undone. */
  open(drawing: Drawing): void {
    const { past, present } = this.#versions.value;
    const isFirst = present === BLANK && past.length === 0;
    this.#opened.add(drawing);
    this.#advanceTo(drawing, { overwrite: isFirst });
  }

  /** Whether a version came from outside, and not from a change to the one before. */
  wasOpened(drawing: Drawing): boolean {
    return this.#opened.has(drawing);
  }

  edit(drawing: Drawing): void {
    const { present } = this.#versions.value;
    if (drawing === present) return;
    this.#advanceTo(drawing);
    this.#onEdit(present, drawing);
  }

  /** Typing is one change, however many letters it has. */
  rename(name: string): void {
    const { present } = this.#versions.value;
    const renamed = { ...present, name: name.trim() === '' ? undefined : name };
    const isStillTyping = present === this.#lastRenamed;
    this.#lastRenamed = renamed;
    this.#advanceTo(renamed, { overwrite: isStillTyping });
    this.#onEdit(present, renamed);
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

  /** With `overwrite`, undo does not come back to the present drawing. */
  #advanceTo(drawing: Drawing, { overwrite = false } = {}): void {
    const { past, present } = this.#versions.value;
    const kept = overwrite ? past : [...past, present].slice(-UNDO_DEPTH);
    this.#moveTo({ past: kept, present: drawing, future: [] });
  }

  #moveTo(versions: Versions): void {
    batch(() => {
      this.cancelStroke();
      this.#versions.value = versions;
    });
  }
}
