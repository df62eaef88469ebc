import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { messageOf } from '../../errors.ts';
import { guardErrorIn } from './guard-errors.ts';
import type { Place, Problem } from './protocol.ts';

/** The files of one build, in which an error's place can be looked up. */
export class Sources {
  readonly #map: TraceMap;
  readonly #codePath: string;
  readonly #file: string;

  constructor(sourceMap: string, codePath: string, file: string) {
    this.#map = new TraceMap(sourceMap);
    this.#codePath = codePath;
    this.#file = file;
  }

  explain(error: unknown): Problem {
    const message = messageOf(error);
    const place = this.#thrownAt(guardErrorIn(message) ?? error) ??
      this.#namedIn(message) ?? { file: this.#file };
    return { message, place };
  }

  /** The innermost line of the user's on the stack. */
  #thrownAt(error: unknown): Place | undefined {
    if (!(error instanceof Error)) return undefined;
    const ofCause = this.#thrownAt(error.cause);
    const frame = error.stack?.split('\n').find((line) => line.includes(this.#codePath));
    const [, row, column] = /:(\d+):(\d+)\)?$/.exec(frame ?? '')?.map(Number) ?? [];
    if (ofCause || !row || !column) return ofCause;
    const { source, line } = originalPositionFor(this.#map, { line: row, column: column - 1 });
    if (source === null || line === null) return undefined;
    return this.#place(this.#map.resolvedSources.indexOf(source), line);
  }

  /** A refusal has no stack of the user's, but names a machine and a state, which the text has too. */
  #namedIn(message: string): Place | undefined {
    const [, id] = /^machine (\S+)/.exec(message) ?? [];
    const [, state] = / in (?:state )?([\w$.]+\w)(?:[,:]|$)/.exec(message) ?? [];
    const anchor = id ? `\\bid: *['"\`]${literally(id)}['"\`]` : 'export.*\\bgoal\\b';
    if (!id && !/\bgoal\b/.test(message)) return undefined;
    const texts = this.#map.sourcesContent?.map((text) => text ?? '') ?? [];
    const named = texts.findIndex((text) => new RegExp(anchor).test(text));
    // A machine without an id is looked for in the module itself, which comes after its imports.
    const index = named >= 0 ? named : texts.length - 1;
    const text = texts[index] ?? '';
    let offset = text.search(new RegExp(anchor));
    if (offset < 0 && id !== '(machine)') return undefined;
    for (const key of state?.split('.') ?? []) {
      const definition = new RegExp(`(?<![\\w$])${literally(key)}['"]?: *[{\\w]`, 'g');
      definition.lastIndex = Math.max(offset, 0);
      offset = definition.exec(text)?.index ?? offset;
    }
    return offset < 0 ? undefined : this.#place(index, text.slice(0, offset).split('\n').length);
  }

  #place(index: number, line: number): Place {
    const excerpt = this.#map.sourcesContent?.[index]?.split('\n')[line - 1];
    return { file: this.#map.sources[index] ?? this.#file, line, excerpt };
  }
}

function literally(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}
