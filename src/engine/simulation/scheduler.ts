import { Random } from '../../instances/generators/random.ts';
import { agentsOf, type Instance } from '../../instances/instance.ts';

/**
 * Says whose turn it is. An instance's `schedule` comes first. Then its `cycle` repeats, or if it has
 * none, rounds follow in an order that is drawn from its seed.
 */
export class Scheduler {
  /** The rounds begun. In a schedule or a cycle, an agent's second turn begins the next round. */
  rounds = 0;
  turns = 0;
  /** Whether the same turns repeat for ever once the schedule is over. */
  readonly repeats: boolean;
  readonly #instance: Instance;
  #random: Random | undefined;
  #order: number[];
  /** The turns that are being given: the schedule, the cycle or `#order`. */
  #list: readonly number[];
  #given = 0;
  /** In a schedule or a cycle, the agents that have had a turn in this round. */
  #inRound: Set<number> | undefined;

  constructor(instance: Instance) {
    const { schedule = [], cycle, order } = instance;
    this.#instance = instance;
    this.#order = agentsOf(instance).map((_, agent) => agent);
    this.#list = schedule;
    this.repeats = order === 'fixed' || cycle !== undefined || this.#order.length === 1;
  }

  /** Whether the next turn begins a whole round, or the cycle. */
  get isBetweenRounds(): boolean {
    return this.#given === this.#list.length;
  }

  next(): number {
    if (this.isBetweenRounds) this.#beginList();
    const agent = this.#list[this.#given++] as number;
    this.turns++;
    if (this.#list !== this.#order) this.#countRound(agent);
    return agent;
  }

  /** Counts turns that a single agent has taken on the fast path. Each is a round. */
  skip(turns: number): void {
    this.turns += turns;
    this.rounds += turns;
  }

  copy(): Scheduler {
    const copy = new Scheduler(this.#instance);
    copy.rounds = this.rounds;
    copy.turns = this.turns;
    copy.#random = this.#random?.copy();
    copy.#order = [...this.#order];
    copy.#list = this.#list === this.#order ? copy.#order : this.#list;
    copy.#given = this.#given;
    copy.#inRound = this.#inRound && new Set(this.#inRound);
    return copy;
  }

  #beginList(): void {
    const { cycle, seed = 1 } = this.#instance;
    this.#given = 0;
    this.#list = cycle ?? this.#order;
    if (cycle) return;
    this.rounds++;
    if (this.#order.length === 1 || (this.repeats && this.#random)) return;
    this.#random ??= new Random(seed);
    this.#random.shuffle(this.#order);
  }

  #countRound(agent: number): void {
    if (!this.#inRound || this.#inRound.has(agent)) {
      this.#inRound = new Set();
      this.rounds++;
    }
    this.#inRound.add(agent);
  }
}
