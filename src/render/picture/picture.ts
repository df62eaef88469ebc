import type { Paint, Role } from './palette.ts';
import type { Point } from './plane.ts';

export type Figure =
  | { readonly kind: 'polygons' | 'lines'; readonly paths: readonly (readonly Point[])[] }
  | { readonly kind: 'disc'; readonly centre: Point; readonly radius: number };

/** A role names one paint within a picture, so the smaller signs of a key have their own. */
export type Layer = Figure & { readonly role: Role | `key ${Role}`; readonly paint: Paint };

export interface Label {
  readonly text: string;
  /** The point on the baseline at which the text starts, has its middle, or ends. */
  readonly at: Point;
  readonly anchor: 'start' | 'middle' | 'end';
  readonly size: number;
}

/** What to paint, back to front, in pixels. SVG, TikZ and the canvas each only spell it out. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly title?: string;
  readonly layers: readonly Layer[];
  readonly labels?: readonly Label[];
}

/** A length, as short as it can be written without a visible error. */
export function rounded(length: number, decimals = 2): number {
  return Number(length.toFixed(decimals));
}

const COUNTS = new Intl.NumberFormat('en-US');

/** A count with its thousands set apart. */
export function grouped(count: number): string {
  return COUNTS.format(count);
}

/** How large a picture is on paper. */
export const PIXELS_PER_MILLIMETRE = 10;
export const POINTS_PER_PIXEL = 72 / 25.4 / PIXELS_PER_MILLIMETRE;

/** A caption on paper is set in 8 points, as small print in a paper is. */
export const PRINTED_LETTER_SIZE = 8 / POINTS_PER_PIXEL;
