/** Samples taken at every multiple of a stride. When it is full, it drops every other one. */
export class Series<T> {
  stride: number;
  samples: T[];
  readonly #capacity: number;
  readonly #weigh: (sample: T) => number;
  #weight: number;

  constructor(first: T, stride: number, capacity: number, weigh: (sample: T) => number = () => 1) {
    this.samples = [first];
    this.stride = stride;
    this.#capacity = capacity;
    this.#weigh = weigh;
    this.#weight = weigh(first);
  }

  /** The step after which the next sample is to be taken. */
  get due(): number {
    return this.samples.length * this.stride;
  }

  add(sample: T): void {
    this.samples.push(sample);
    this.#weight += this.#weigh(sample);
    if (this.#weight <= this.#capacity) return;
    this.samples = this.samples.filter((_, index) => index % 2 === 0);
    this.#weight = this.samples.reduce((sum, kept) => sum + this.#weigh(kept), 0);
    this.stride *= 2;
  }

  /** The last sample taken no later than a step. */
  before(step: number): T {
    const index = Math.min(Math.floor(Math.max(step, 0) / this.stride), this.samples.length - 1);
    return this.samples[index] as T;
  }
}
