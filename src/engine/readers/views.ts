import {
  BITS_PER_AGENT,
  type CrowdCode,
  LEADER,
  SHOVED,
  SIGNAL,
} from '../../lattice/team-view-code.ts';
import type { ViewCode } from '../../lattice/view-code.ts';

/** The views that equal `view` in the bits of `mask`. */
export interface Views {
  readonly mask: number;
  readonly view: ViewCode;
  /** The same for the neighbouring agents. Absent if they do not matter. */
  readonly crowd?: { readonly mask: number; readonly view: CrowdCode };
}

/** Whether some view lies in both classes. */
export function agrees(one: Views, other: Views): boolean {
  if ((one.view ^ other.view) & one.mask & other.mask) return false;
  return !one.crowd || !other.crowd || agrees(one.crowd, other.crowd);
}

/** Whether every view of `inner` lies in `outer`. */
export function isWithin(inner: Views, outer: Views): boolean {
  if (outer.mask & (~inner.mask | (inner.view ^ outer.view))) return false;
  return !outer.crowd || isWithin(inner.crowd ?? ALL_VIEWS, outer.crowd);
}

export const ALL_VIEWS: Views = { mask: 0, view: 0 };

/** Adds the bits of `other` to a class. Where the two differ, `other` wins. */
export function narrow(one: Views, other: Views): Views {
  const mask = one.mask | other.mask;
  const view = (one.view & ~other.mask) | other.view;
  const crowd =
    one.crowd && other.crowd ? narrow(one.crowd, other.crowd) : (one.crowd ?? other.crowd);
  return crowd ? { mask, view, crowd } : { mask, view };
}

const SIGNALS = Array.from({ length: 6 }, (_, d) => SIGNAL << (d * BITS_PER_AGENT));

/** The smallest class that holds all the given ones. */
export function shared(classes: readonly Views[]): Views {
  return classes.reduce((one, other) => {
    const both = sharedBits(one, other, [SHOVED, LEADER]);
    if (!one.crowd || !other.crowd) return both;
    return { ...both, crowd: sharedBits(one.crowd, other.crowd, SIGNALS) };
  });
}

/** Some fields take several bits. A class must fix all the bits of such a field, or none. */
function sharedBits(one: Views, other: Views, fields: readonly number[]): Views {
  let mask = one.mask & other.mask & ~(one.view ^ other.view);
  for (const field of fields) if (field & ~mask) mask &= ~field;
  return { mask, view: one.view & mask };
}
