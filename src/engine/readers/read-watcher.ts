import type { Bits } from '../../lattice/view-code.ts';

/** A stand-in for a part of a view, which adds the bits of each field that is read to `read`. */
export function watchReads<T extends object>(part: T, fields: Bits, read: number[]): T {
  const watcher = new ReadWatcher(fields, read);
  return new Proxy<T>(Object.assign(new WatchedPart(watcher), part), watcher);
}

/** Lets a part of a view behave as plain data. Objects with getters take twenty times as long to make. */
class ReadWatcher implements ProxyHandler<object> {
  readonly #fields: Bits;
  readonly #read: number[];

  constructor(fields: Bits, read: number[]) {
    this.#fields = fields;
    this.#read = read;
  }

  get(part: object, field: PropertyKey): unknown {
    this.#note(field);
    return (part as Record<PropertyKey, unknown>)[field];
  }

  getOwnPropertyDescriptor(part: object, field: PropertyKey): PropertyDescriptor | undefined {
    this.#note(field);
    return Reflect.getOwnPropertyDescriptor(part, field);
  }

  getPrototypeOf(): object {
    return Object.prototype;
  }

  /** A frozen object must have the prototype that its proxy shows, and then cannot warn of `inspect`. */
  preventExtensions(part: object): boolean {
    this.noteAll();
    return Reflect.preventExtensions(Object.setPrototypeOf(part, Object.prototype));
  }

  noteAll(): void {
    for (const field of Object.keys(this.#fields)) this.#note(field);
  }

  #note(field: PropertyKey): void {
    const bits = this.#fields[field];
    if (!Array.isArray(bits)) return;
    for (const bit of bits) if (!this.#read.includes(bit)) this.#read.push(bit);
  }
}

/**
 * The object behind the proxy. Node's `inspect` and `format` read it without asking the proxy. They
 * ask every object for its tag, so that question counts as reading all the fields.
 */
class WatchedPart {
  readonly #watcher: ReadWatcher;

  constructor(watcher: ReadWatcher) {
    this.#watcher = watcher;
  }

  get [Symbol.toStringTag](): undefined {
    this.#watcher.noteAll();
    return undefined;
  }
}

// Otherwise `inspect` would print the name of the class.
Reflect.deleteProperty(WatchedPart.prototype, 'constructor');
