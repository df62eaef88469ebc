// What `tilewright ui` and its page tell each other.
import type { AnyAlgorithmName } from '../../../machines/catalog.ts';

/** The command's flags, which it writes into the page. */
export interface Settings {
  /** `own` stands for the module that the command was given. */
  readonly algorithm?: AnyAlgorithmName | 'auto' | 'own';
  readonly maxSteps?: number;
  readonly maxRounds?: number;
  /** The path of a family's module. */
  readonly family?: string;
}

export interface Place {
  readonly file: string;
  /** From 1. */
  readonly line?: number;
  /** The text of that line. */
  readonly excerpt?: string;
}

export interface Problem {
  readonly message: string;
  readonly place?: Place;
}

/** The result of one save: a build that can be fetched, or why there is none. */
export interface BuildNews {
  /** The module's path, as the command was given it. */
  readonly file: string;
  /** Equal builds have equal ids. */
  readonly id?: string;
  readonly isCommonJs?: boolean;
  readonly problems: readonly Problem[];
}

/** A stream of server-sent events, each a `BuildNews`, that starts with the latest. */
export const NEWS_PATH = '/machine/news';

/** The latest `BuildNews` of the family's module, as JSON. */
export const FAMILY_PATH = '/family';

export const codePath = (id: string) => `/machine/${id}.js`;

export const sourceMapPath = (id: string) => `${codePath(id)}.map`;
