import { batch, computed, signal } from '@preact/signals';
import type { AlgorithmName } from '../../machines/catalog.ts';
import { programFor } from '../algorithms/choose.ts';
import { isInputError } from '../errors.ts';
import type { Entry } from '../instances/formats/read.ts';
import type { Node } from '../lattice/node.ts';
import { nodesOf, type Scene } from '../render/scene.ts';
import { Camera } from './camera.ts';
import { checkSize, review } from './editing/drawing.ts';
import { Editor } from './editing/editor.ts';
import { Player } from './playback/player.ts';
import type { StateName } from './playback/state-watch.ts';
import { Presentation } from './presentation.ts';
import type { Link } from './sharing/link.ts';
import type { Shelf } from './sharing/shelf.ts';

export type Dialog =
  | { readonly kind: 'open' | 'inspector' | 'help' }
  | { readonly kind: 'choose'; readonly entries: readonly Entry[] };

/** Something that goes on beside the run, until it ends or is cancelled. */
export interface Task {
  readonly text: string;
  cancel(): void;
}

/** The whole state of the page. Components show it, and change it through its methods and signals. */
export class Workbench {
  readonly shelf: Shelf;
  readonly camera = new Camera();
  readonly editor = new Editor((before, after) => {
    this.notice.value = this.shelf.keep(before, after)
      ? undefined
      : 'This browser stores no drawings: keep the link, or save a file.';
  });
  /** In steps a second. */
  readonly speed = signal(10);
  readonly showsTrail = signal(true);
  /** The node that the brush is over. */
  readonly cursor = signal<Node | undefined>(undefined);
  readonly dialog = signal<Dialog | undefined>(undefined);
  /** What has gone wrong, until it is dismissed. */
  readonly notice = signal<string | undefined>(undefined);
  readonly filming = signal<Task | undefined>(undefined);
  readonly inspection = signal<Task | undefined>(undefined);
  /** The state that was last run to. */
  readonly soughtState = signal<StateName | undefined>(undefined);
  readonly #wantsEditor = signal(false);
  readonly #wish = signal<AlgorithmName | 'auto'>('auto');

  readonly review = computed(() => review(this.editor.drawing.value));

  /** The algorithm that was asked for, or a default while that one does not admit the drawing. */
  readonly algorithm = computed((): AlgorithmName | 'auto' => {
    const { facts } = this.review.value;
    if (facts && programFor(this.#wish.value, facts)) return this.#wish.value;
    return facts?.isBare ? 'form-line' : 'auto';
  });

  readonly canRun = computed(() => this.review.value.instance !== undefined);

  readonly #run = computed(() => {
    const { instance } = this.review.value;
    return instance && new Player(instance, this.algorithm.value);
  });

  /** Absent while the editor shows. A visit to the editor that changes nothing keeps the run. */
  readonly player = computed(() =>
    this.#wantsEditor.value || !this.canRun.value ? undefined : this.#run.value,
  );

  readonly presentation = new Presentation(this.player);

  readonly scene = computed((): Scene => {
    const scene = this.player.value?.moment.value.scene ?? this.editor.drawing.value;
    return this.showsTrail.value ? scene : { ...scene, trail: [] };
  });

  constructor(shelf: Shelf) {
    this.shelf = shelf;
  }

  open({ drawing, algorithm, step, editing = false }: Link): void {
    checkSize(Math.max(drawing.tiles.length, drawing.target.length));
    batch(() => {
      this.editor.open(drawing);
      this.#wish.value = algorithm ?? 'auto';
      this.#wantsEditor.value = editing || !this.canRun.value;
      this.dialog.value = undefined;
      this.notice.value = undefined;
      if (step) this.player.value?.seek(step);
      else this.player.value?.seekUnlessFailing(0);
      this.camera.fit(nodesOf(drawing));
    });
  }

  link(): Link {
    const [player, algorithm] = [this.player.value, this.algorithm.value];
    const step = player?.position.value;
    return {
      drawing: this.editor.settled.value,
      algorithm: algorithm === 'auto' ? undefined : algorithm,
      step: step === Number.POSITIVE_INFINITY ? player?.moment.value.steps : step,
      editing: !player,
    };
  }

  choose(algorithm: AlgorithmName | 'auto'): void {
    this.#wish.value = algorithm;
  }

  /** Runs to the next time that a state is entered. `machine` is an id, and `state` a path. */
  runToState(machine: string, state: string): void {
    this.soughtState.value = { machine, state };
    this.player.value?.toState({ machine, state });
  }

  showEditor(): void {
    this.player.value?.pause();
    this.#wantsEditor.value = true;
  }

  showRun(): void {
    if (this.player.value || !this.canRun.value) return;
    this.#wantsEditor.value = false;
    this.fit();
  }

  fit(): void {
    this.camera.fit(nodesOf(this.scene.value));
  }

  /** Does something that bad input may stop, and then shows why. Says whether it was done. */
  attempt(action: () => unknown): boolean {
    try {
      action();
      return true;
    } catch (error) {
      if (!isInputError(error)) throw error;
      this.notice.value = error.message;
      return false;
    }
  }
}
