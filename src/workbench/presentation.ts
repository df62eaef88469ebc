import { computed, type ReadonlySignal, signal } from '@preact/signals';
import type { Player } from './playback/player.ts';

/** How far a click may go. */
export const STRIDES = {
  step: (player) => player.stepBy(1),
  phase: (player) => player.toNextPhase(),
  delivery: (player) => player.toNextTile(),
} satisfies Record<string, (player: Player) => void>;

export type Stride = keyof typeof STRIDES;

/** The page as a projector shows it, and a run as the two buttons of a clicker drive it. */
export class Presentation {
  readonly stride = signal<Stride>('step');
  readonly #isWanted = signal(false);
  readonly #player: ReadonlySignal<Player | undefined>;
  /** The steps of each run from which a click went on. */
  readonly #stops = new WeakMap<Player, Set<number>>();

  readonly isOn = computed(() => this.#isWanted.value && this.#player.value !== undefined);

  constructor(player: ReadonlySignal<Player | undefined>) {
    this.#player = player;
  }

  show(isWanted: boolean): void {
    this.#isWanted.value = isWanted;
  }

  forward(): void {
    const player = this.#player.value;
    if (!player) return;
    this.#stops.set(player, this.#stopsOf(player).add(player.position.value));
    STRIDES[this.stride.value](player);
  }

  /** Goes back a step, or with a longer stride, to the last step from which a click went on. */
  back(): void {
    const player = this.#player.value;
    if (!player) return;
    const earlier = [...this.#stopsOf(player)].filter((step) => step < player.position.value);
    if (this.stride.value === 'step' || earlier.length === 0) player.stepBy(-1);
    else player.seek(Math.max(...earlier));
  }

  #stopsOf(player: Player): Set<number> {
    return this.#stops.get(player) ?? new Set();
  }
}
