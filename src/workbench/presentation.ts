import { computed, type ReadonlySignal, signal } from '@preact/signals';
import type { Player } from './playback/player.ts';

/** How far a click may go. */
export const STRIDES = ['step', 'phase', 'delivery'] as const;

/** The page as a projector shows it, and a run as the two buttons of a clicker drive it. */
export class Presentation {
  readonly stride = signal<(typeof STRIDES)[number]>('step');
  readonly #isWanted = signal(false);
  readonly #player: ReadonlySignal<Player | undefined>;

  readonly isOn = computed(() => this.#isWanted.value && this.#player.value !== undefined);

  constructor(player: ReadonlySignal<Player | undefined>) {
    this.#player = player;
  }

  show(isWanted: boolean): void {
    this.#isWanted.value = isWanted;
  }

  /** Goes one stride on, or with -1 back. */
  click(way: 1 | -1): void {
    const [player, stride] = [this.#player.value, this.stride.value];
    if (stride === 'step') player?.stepBy(way);
    else if (way === 1) player?.jump(stride);
    else player?.jumpBack(stride);
  }
}
