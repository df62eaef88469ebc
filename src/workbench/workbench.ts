import { batch, computed, signal } from '@preact/signals';
import type { AnyStateMachine } from 'xstate';
import { algorithmNamed } from '../algorithms/built-in.ts';
import { chooseProgram, objection } from '../algorithms/choose.ts';
import { programOf } from '../engine/program/program.ts';
import { type InputError, isInputError } from '../errors.ts';
import type { Entry } from '../instances/formats/read.ts';
import type { Node } from '../lattice/node.ts';
import { nodesOf, type Scene } from '../render/scene/scene.ts';
import { Camera } from './camera.ts';
import { checkSize, type Drawing, review } from './editing/drawing.ts';
import { Editor } from './editing/editor.ts';
import { northsIn } from './editing/team.ts';
import type { Loading, OwnMachine } from './own-machine/load.ts';
import { objectionOf } from './own-machine/objection.ts';
import type { Problem, Settings } from './own-machine/protocol.ts';
import { Player } from './playback/player.ts';
import type { StateName } from './playback/state-watch.ts';
import { Presentation } from './presentation.ts';
import type { Link } from './sharing/link.ts';
import type { StoredDrawings } from './sharing/stored-drawings.ts';

type AlgorithmRequest = NonNullable<Settings['algorithm']>;

const LACKS_MACHINE =
  'This link was made with a machine that only "tilewright ui --algorithm" can load';
const STORES_NOTHING = 'This browser stores no drawings: keep the link, or save a file.';

export type Dialog =
  | { readonly kind: 'open' | 'inspector' | 'help' }
  | { readonly kind: 'chart'; readonly machine: AnyStateMachine }
  | { readonly kind: 'choose'; readonly entries: readonly Entry[] };

/** Something that goes on beside the run, until it ends or is cancelled. */
export interface Task {
  readonly text: string;
  cancel(): void;
}

/** A state, with the name that it has in its chart. */
export interface SoughtState extends StateName {
  readonly label: string;
}

/** The whole state of the page. Components show it, and change it through its methods and signals. */
export class Workbench {
  readonly stored: StoredDrawings;
  readonly camera = new Camera();
  readonly editor = new Editor();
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
  readonly soughtState = signal<SoughtState | undefined>(undefined);
  readonly #wantsEditor = signal(false);
  readonly #request = signal<AlgorithmRequest>('auto');
  /** The drawing whose run goes on after its dead end. */
  readonly #passesDeadEnd = signal<Drawing | undefined>(undefined);
  readonly #settings: Settings;
  /** Kept for a run that cannot start until the user's machine has loaded. */
  #openingStep: number | undefined;
  /** The user's machine, from the last save of its module that could be loaded. */
  readonly own = signal<OwnMachine | undefined>(undefined);
  readonly #loadProblems = signal<readonly Problem[]>([]);

  readonly review = computed(() => review(this.editor.drawing.value));

  /** All that a link holds but the step. It names what was asked for, whatever runs meanwhile. */
  readonly setup = computed((): Link => {
    const request = this.#request.value;
    return {
      drawing: this.editor.settled.value,
      algorithm: request === 'auto' ? undefined : request,
      editing: this.#wantsEditor.value,
    };
  });

  /** Why the user's machine does not admit the drawing. */
  readonly ownObjection = computed(() => {
    const [{ instance, facts }, own] = [this.review.value, this.own.value];
    return instance && own && objectionOf(own.machine, instance, facts);
  });

  /** Why the algorithm that was asked for cannot run the drawing. */
  readonly #objection = computed((): string | undefined => {
    const [{ facts }, request] = [this.review.value, this.#request.value];
    if (!facts || request === 'auto') return undefined;
    if (request === 'own' && !this.hasModule) return LACKS_MACHINE;
    const [name, why] =
      request === 'own'
        ? ['Your machine', this.ownObjection.value]
        : [request, objection(algorithmNamed(request), facts)];
    return why && `${name} does not admit this instance: ${why}`;
  });

  /** The algorithm that was asked for, or a default while that one does not admit the drawing. */
  readonly algorithm = computed((): AlgorithmRequest => {
    const request = this.#objection.value ? 'auto' : this.#request.value;
    return request === 'auto' && this.review.value.facts?.isBare ? 'form-line' : request;
  });

  /** The same, as the engine takes it. */
  readonly choice = computed(() =>
    this.algorithm.value === 'own' ? this.own.value?.machine : this.algorithm.value,
  );

  /** Why another algorithm runs than the one that was asked for. */
  readonly refusal = computed(
    () =>
      this.#objection.value &&
      `${this.#objection.value}. This is a run of ${this.algorithm.value}.`,
  );

  /** A run, or what the user's machine threw before its first step. */
  readonly #run = computed((): Player | InputError | undefined => {
    const [{ instance }, choice] = [this.review.value, this.choice.value];
    const { maxSteps, maxRounds } = this.#settings;
    const passesDeadEnd = this.#passesDeadEnd.value === this.editor.settled.value;
    try {
      return (
        instance && choice && new Player(instance, choice, { maxSteps, maxRounds, passesDeadEnd })
      );
    } catch (error) {
      if (isInputError(error)) return error;
      throw error;
    }
  });

  /** Why no algorithm runs a valid drawing, which can be so only for a team. */
  readonly obstacle = computed(() => {
    const [{ instance, facts }, choice] = [this.review.value, this.choice.value];
    if (!instance || !facts?.agents || typeof choice !== 'string') return undefined;
    try {
      chooseProgram(choice, instance, facts);
      return undefined;
    } catch (error) {
      if (!isInputError(error)) throw error;
      const ofOwn = this.#request.value === 'own' && this.#objection.value;
      return ofOwn ? `${ofOwn}. No built-in algorithm admits the instance.` : error.message;
    }
  });

  readonly canRun = computed(
    () =>
      this.review.value.instance !== undefined &&
      !this.obstacle.value &&
      this.choice.value !== undefined,
  );

  /** What keeps the user's machine from running. */
  readonly problems = computed((): readonly Problem[] => {
    const [own, problems] = [this.own.value, this.#loadProblems.value];
    const run = own && problems.length === 0 && !this.#wantsEditor.value && this.#run.value;
    return own && run instanceof Error && !this.obstacle.value
      ? [own.sources.explain(run)]
      : problems;
  });

  /** Absent while the editor shows. A visit to the editor that changes nothing keeps the run. */
  readonly player = computed(() => {
    const run = this.#wantsEditor.value ? undefined : this.#run.value;
    return run instanceof Player ? run : undefined;
  });

  readonly presentation = new Presentation(this.player);

  /** Whether the machine that was asked for gives each agent a north of its own. */
  readonly hasOwnCompass = computed(() => {
    const own = this.#request.value === 'own' && this.own.value;
    return !!own && programOf(own.machine).variant.compass === 'own';
  });

  readonly #drawnScene = computed((): Scene => {
    const drawing = this.editor.drawing.value;
    return this.hasOwnCompass.value ? { ...drawing, norths: northsIn(drawing) } : drawing;
  });

  readonly scene = computed((): Scene => {
    const scene = this.player.value?.moment.value.scene ?? this.#drawnScene.value;
    return this.showsTrail.value ? scene : { ...scene, trail: [] };
  });

  constructor(stored: StoredDrawings, settings: Settings = {}) {
    this.stored = stored;
    this.#settings = settings;
    stored.follow(this.editor.version, (isStored) => {
      this.notice.value = isStored ? undefined : STORES_NOTHING;
    });
  }

  /** Whether the command was given a module. */
  get hasModule(): boolean {
    return this.#settings.algorithm === 'own';
  }

  /** The path of the family's module, if the command was given one. */
  get ownFamily(): string | undefined {
    return this.#settings.family;
  }

  /** Takes a new save of the module. Its run opens at its failure, or else at the present step. */
  adopt({ own, problems }: Loading): void {
    const before = this.player.value;
    batch(() => {
      this.#loadProblems.value = problems;
      if (own) this.own.value = own;
      // Else the stroke that mends the drawing would start the run under the brush.
      if (this.obstacle.value) this.showEditor();
      const player = this.player.value;
      if (!player || player === before) return;
      if (!before) return this.#goToOpeningStep();
      this.camera.keepInView(nodesOf(player.instance));
      player.choose(before.chosen.value);
      player.seekUnlessFailing(before.moment.value.steps);
    });
  }

  /** A link means the same whichever algorithm the command was given. */
  openLink(link: Link): void {
    this.open(link, link.algorithm ?? 'auto');
  }

  open(
    { drawing, algorithm, step, editing = false }: Link,
    request = algorithm ?? this.#settings.algorithm,
  ): void {
    checkSize(Math.max(drawing.tiles.length, drawing.target.length));
    batch(() => {
      this.editor.open(drawing);
      this.#request.value = request ?? 'auto';
      this.#wantsEditor.value = editing || !this.review.value.instance || !!this.obstacle.value;
      this.dialog.value = undefined;
      this.notice.value = undefined;
      const isPastSchedule = (step ?? 0) > (drawing.schedule?.length ?? 0);
      this.#passesDeadEnd.value = isPastSchedule ? drawing : undefined;
      this.#openingStep = step;
      this.#goToOpeningStep();
      this.camera.fit(nodesOf(drawing));
    });
  }

  #goToOpeningStep(): void {
    const [player, step] = [this.player.value, this.#openingStep];
    const schedule = player?.instance.schedule;
    // A schedule that fails ends the run, and a seek stops there.
    if (schedule) player?.seek(step ?? schedule.length);
    else if (step) player?.seek(step);
    else player?.seekUnlessFailing(0);
  }

  link(): Link {
    const [setup, player] = [this.setup.value, this.player.value];
    const step = setup.editing ? undefined : (player?.position.value ?? this.#openingStep);
    return {
      ...setup,
      step: step === Number.POSITIVE_INFINITY ? player?.moment.value.steps : step,
    };
  }

  choose(algorithm: AlgorithmRequest): void {
    batch(() => {
      this.#request.value = algorithm;
      this.camera.keepInView(nodesOf(this.editor.settled.value));
    });
  }

  /** Lets a run that has stopped at a dead end go on, to show how the team is stuck. */
  passDeadEnd(): void {
    const drawing = this.editor.settled.value;
    batch(() => {
      this.#passesDeadEnd.value = drawing;
      this.player.value?.seek((drawing.schedule?.length ?? 0) + 1);
    });
  }

  /** Runs to the next time that a state is entered. */
  runToState(state: SoughtState): void {
    this.soughtState.value = state;
    this.player.value?.toState(state);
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
