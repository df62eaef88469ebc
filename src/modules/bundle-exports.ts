// What a bundle of a user's module expects of the thread or page that runs it, and what it gives back.
import { isMachine } from '../engine/program/machine-structure.ts';

export type Exports = Record<string, unknown>;

/** The global in which a bundle finds the running copies of XState and Tilewright, by their names. */
export const SHARED_PACKAGES = 'tilewrightSharedPackages';

/**
 * A module's exports, given those of its bundle. The bundle of a CommonJS module has only a default
 * export, `module.exports`. That is either the record of exports, or the default one with the
 * others as its properties.
 *
 * @example
 * exportsOf({ default: { default: machine, goal } }, true); // { default: machine, goal }
 */
export function exportsOf(ofBundle: Exports, isCommonJs: boolean): Exports {
  if (!isCommonJs) return ofBundle;
  const value = ofBundle.default;
  const isDefault = typeof value === 'function' || isMachine(value);
  return { ...(isDefault && { default: value }), ...Object(value) };
}
