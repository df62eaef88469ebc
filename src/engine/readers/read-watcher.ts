import type { Bits } from '../../lattice/view-code.ts';

/** Wraps a part of a view. Whenever a field is read, the bits that encode it are added to `read`. */
export function watchReads<T extends object>(part: T, fields: Bits, read: number[]): T {
  const watcher = new ReadWatcher(fields, read);
  return new Proxy<T>(Object.assign(new WatchedPart(watcher), part), watcher);
}

/**
 * Notes the reads through a proxy. Objects with getters would also work, but take twenty times as
 * long to make.
 */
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

  /**
   * Freezing counts as reading every field. JavaScript makes us drop the prototype of `WatchedPart`
   * here, so later reads by `inspect` would go unnoticed.
   */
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
 * The object behind the proxy. Node's `inspect` and `format` bypass the proxy and read this
 * directly. But they always ask for `Symbol.toStringTag`, so we count that as reading every field.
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
