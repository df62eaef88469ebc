import type { Program } from '../../engine/program/program.ts';
import type { Ending } from '../../engine/single-agent/simulation.ts';
import { type SavedTeam, TableTeam } from '../../engine/team/table-team.ts';
import type { TeamOptions } from '../../engine/team/team-simulation.ts';
import type { Body } from '../../environment/body.ts';
import type { TeamWorld } from '../../environment/team-world.ts';
import { isInputError } from '../../errors.ts';
import type { Instance } from '../../instances/instance.ts';
import type { BeforeStep } from './retrace.ts';

/** All that decided one turn. Its `steps` are the turns before it. */
export interface BeforeTurn extends BeforeStep {
  readonly agent: number;
  /** Whether a step that the agent chose was carried out. */
  readonly hasStepped: boolean;
}

/** Whose turn is next is drawn only as it begins, so that is when a turn is noted. */
class WatchedTeam extends TableTeam {
  isWatched = false;
  watched: BeforeTurn | undefined;

  override turn(agent: number): void {
    const { world, steps } = this;
    const before = this.isWatched && {
      steps: this.turns - 1,
      states: this.states(agent),
      counter: agent === 0 ? world.counter : 0,
      ...sightOf(world, agent),
    };
    super.turn(agent);
    if (before) this.watched = { ...before, agent, hasStepped: this.steps > steps };
  }
}

export function sightOf(world: TeamWorld, agent: number) {
  const body = world.bodies[agent] as Body;
  const crowd = world.crowdAround(body);
  return { view: world.look(body, crowd), crowd };
}

/**
 * A team's run as the player moves through it. A turn without a step can change a signal, so the
 * player stops at every turn: `steps` and `advance` count turns here.
 */
export class ShownTeam {
  readonly team: WatchedTeam;
  /** What the machine or its goal threw, if that ended the run. */
  fault: Error | undefined;

  constructor(program: Program, instance: Instance, options: TeamOptions) {
    this.team = new WatchedTeam(program, instance, options);
  }

  get steps(): number {
    return this.team.turns;
  }

  get ending(): Ending | undefined {
    return this.team.ending;
  }

  get program(): Program {
    return this.team.program;
  }

  get world(): TeamWorld {
    return this.team.world;
  }

  /** The turn just taken, if it was taken singly. */
  get lastTurn(): BeforeTurn | undefined {
    const { watched } = this.team;
    return watched?.steps === this.steps - 1 ? watched : undefined;
  }

  advance(turns = Number.POSITIVE_INFINITY): void {
    this.team.isWatched = turns === 1;
    try {
      this.team.advanceTurns(turns);
    } catch (error) {
      if (!isInputError(error)) throw error;
      this.fault = error;
      this.team.ending = { outcome: 'rejected', halted: false, error: error.message };
    }
  }

  phases() {
    return this.team.phases();
  }

  subphases() {
    return this.team.subphases();
  }

  save(): SavedTeam & { readonly stepsTaken: number } {
    return { ...this.team.save(), steps: this.steps, stepsTaken: this.team.steps };
  }

  restore(saved: ReturnType<ShownTeam['save']>): void {
    this.team.restore({ ...saved, steps: saved.stepsTaken });
  }
}
