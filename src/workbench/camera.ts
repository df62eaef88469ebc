import { batch, computed, signal } from '@preact/signals';
import type { Node } from '../lattice/node.ts';
import { cornersOf, fit, type Point, type Viewport } from '../render/picture/plane.ts';

const FIT = { margin: 2.6, maxScale: 34 };
const MAX_SCALE = 90;
const MIN_SCALE = 0.002;

/** Which part of the lattice the board shows. Until a person moves it, it keeps the shapes in view. */
export class Camera {
  readonly size = signal<Point>([800, 600]);
  /** Two opposite corners of what is kept in view. */
  readonly #subject = signal<readonly Node[]>([[0, 0]]);
  /** A person's own choice. Its origin counts from the board's centre, which a resize thus keeps. */
  readonly #chosen = signal<Pick<Viewport, 'scale' | 'origin'> | undefined>(undefined);

  readonly viewport = computed((): Viewport => {
    const [width, height] = this.size.value;
    if (!this.#chosen.value) return fit(this.#subject.value, width, height, FIT);
    const { scale, origin } = this.#chosen.value;
    return { width, height, scale, origin: [origin[0] + width / 2, origin[1] + height / 2] };
  });

  fit(nodes: readonly Node[]): void {
    batch(() => {
      this.keepInView(nodes);
      this.#chosen.value = undefined;
    });
  }

  /** Forgets the room that it has made so far. A person's own choice stays. */
  keepInView(nodes: readonly Node[]): void {
    this.#subject.value = nodes.length > 0 ? cornersOf(nodes) : [[0, 0]];
  }

  /** Makes room for some more nodes. It never closes in again, so the picture stays calm. */
  include(nodes: readonly Node[]): void {
    const subject = this.#subject.peek();
    const wider = cornersOf([...subject, ...cornersOf(nodes)]);
    if (wider.join() !== subject.join()) this.#subject.value = wider;
  }

  pan(across: number, down: number): void {
    const { scale, origin } = this.viewport.value;
    this.#choose(scale, [origin[0] + across, origin[1] + down]);
  }

  /** Zooms so that what is at `pivot` stays there. */
  zoom(factor: number, pivot?: Point): void {
    const { width, height, scale, origin } = this.viewport.value;
    const [x, y] = pivot ?? [width / 2, height / 2];
    const ratio = Math.min(Math.max(scale * factor, MIN_SCALE), MAX_SCALE) / scale;
    this.#choose(scale * ratio, [x + (origin[0] - x) * ratio, y + (origin[1] - y) * ratio]);
  }

  #choose(scale: number, [x, y]: Point): void {
    const [width, height] = this.size.value;
    this.#chosen.value = { scale, origin: [x - width / 2, y - height / 2] };
  }
}
