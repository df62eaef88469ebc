import { Random } from '../../instances/generators/random.ts';

/** Says whose turn it is: first as a given schedule does, and then in rounds drawn from a seed. */
export class Scheduler {
  /** The rounds begun. In a given schedule, an agent's second turn begins the next. */
  rounds = 0;
  turns = 0;
  readonly #schedule: readonly number[];
  #random: Random;
  #order: number[];
  /** How many of `#order` have had their turn in this round. */
  #served: number;
  /** Those that have had a turn in the given schedule's current round. */
  #scheduled = new Set<number>();

  constructor(agents: number, seed: number, schedule: readonly number[] = []) {
    this.#schedule = schedule;
    this.#random = new Random(seed);
    this.#order = Array.from({ length: agents }, (_, agent) => agent);
    this.#served = agents;
  }

  /** Whether the next turn begins a round in which every agent gets one. */
  get isBetweenRounds(): boolean {
    return this.#served === this.#order.length && this.turns >= this.#schedule.length;
  }

  next(): number {
    if (this.turns < this.#schedule.length) return this.#nextScheduled();
    if (this.#served === this.#order.length) {
      this.#random.shuffle(this.#order);
      this.#served = 0;
      this.rounds++;
    }
    this.turns++;
    return this.#order[this.#served++] as number;
  }

  copy(): Scheduler {
    const copy = new Scheduler(0, 0, this.#schedule);
    copy.rounds = this.rounds;
    copy.turns = this.turns;
    copy.#random = this.#random.copy();
    copy.#order = [...this.#order];
    copy.#served = this.#served;
    copy.#scheduled = new Set(this.#scheduled);
    return copy;
  }

  #nextScheduled(): number {
    const agent = this.#schedule[this.turns++] as number;
    if (this.rounds === 0 || this.#scheduled.has(agent)) {
      this.#scheduled.clear();
      this.rounds++;
    }
    this.#scheduled.add(agent);
    return agent;
  }
}
