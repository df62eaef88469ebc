import { computed, signal } from '@preact/signals';
import type { Point } from '../../render/plane.ts';

/** A part of a chart, in the units of its layout. */
export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** A point of the chart is shown at `origin + scale * point`. */
export interface ChartView {
  readonly scale: number;
  readonly origin: Point;
}

/** What a following camera is asked to show. */
export interface Subject {
  readonly whole: Box;
  /** The most important first. */
  readonly parts: readonly Box[];
  /** Below this scale, the lettering is too small. */
  readonly leastScale: number;
}

/** A cropped edge fades over this many pixels, which what is followed keeps clear of. */
export const FADE = 22;
/** A small chart grows to this many times the least scale. */
const GROWTH = 1.25;
const [MIN_SCALE, MAX_SCALE] = [0.1, 4];

/** Which part of a chart its panel shows. Until a person moves it, it follows the active state. */
export class ChartCamera {
  readonly size = signal<Point>([1, 1]);
  readonly #followed = signal<ChartView>({ scale: 1, origin: [0, 0] });
  readonly #chosen = signal<ChartView | undefined>(undefined);
  readonly #whole = signal<Box>({ left: 0, top: 0, right: 1, bottom: 1 });

  readonly view = computed(() => this.#chosen.value ?? this.#followed.value);
  readonly isFollowing = computed(() => this.#chosen.value === undefined);

  /** The sides beyond which the chart goes on. */
  readonly croppedSides = computed(() => {
    const { scale, origin } = this.view.value;
    const [{ left, top, right, bottom }, [width, height]] = [this.#whole.value, this.size.value];
    const overhangs = {
      left: -origin[0] - scale * left,
      top: -origin[1] - scale * top,
      right: origin[0] + scale * right - width,
      bottom: origin[1] + scale * bottom - height,
    };
    return Object.entries(overhangs).flatMap(([side, pixels]) => (pixels > 1 ? [side] : []));
  });

  /** Shows as many of the parts as fit. It moves only if it must, so the picture stays calm. */
  show({ whole, parts, leastScale }: Subject): void {
    const [width, height] = this.size.peek();
    const scale = Math.min(Math.max(this.#scaleToFit(whole), leastScale), GROWTH * leastScale);
    const fits = (box: Box) => this.#scaleToFit(box, FADE) >= scale;
    const focus = parts.reduce(
      (kept, part) => (fits(around(kept, part)) ? around(kept, part) : kept),
      parts[0] ?? whole,
    );
    const isNew = whole !== this.#whole.peek();
    const [x, y] = isNew ? [] : this.#followed.peek().origin;
    const span = (box: Box, from: keyof Box, to: keyof Box): Span => [
      scale * box[from],
      scale * box[to],
    ];
    const origin: Point = [
      offsetFor(span(focus, 'left', 'right'), span(whole, 'left', 'right'), width, x),
      offsetFor(span(focus, 'top', 'bottom'), span(whole, 'top', 'bottom'), height, y),
    ];
    this.#whole.value = whole;
    this.#followed.value = { scale, origin };
    if (isNew) this.follow();
  }

  follow(): void {
    this.#chosen.value = undefined;
  }

  showWhole(): void {
    const [whole, [width, height]] = [this.#whole.value, this.size.value];
    const scale = Math.min(this.#scaleToFit(whole), this.#followed.value.scale);
    const origin: Point = [
      (width - scale * (whole.left + whole.right)) / 2,
      (height - scale * (whole.top + whole.bottom)) / 2,
    ];
    this.#chosen.value = { scale, origin };
  }

  pan(across: number, down: number): void {
    const { scale, origin } = this.view.value;
    this.#chosen.value = { scale, origin: [origin[0] + across, origin[1] + down] };
  }

  /** Zooms so that what is at `pivot` stays there. */
  zoom(factor: number, pivot?: Point): void {
    const [{ scale, origin }, [width, height]] = [this.view.value, this.size.value];
    const [x, y] = pivot ?? [width / 2, height / 2];
    const ratio = Math.min(Math.max(scale * factor, MIN_SCALE), MAX_SCALE) / scale;
    this.#chosen.value = {
      scale: scale * ratio,
      origin: [x + (origin[0] - x) * ratio, y + (origin[1] - y) * ratio],
    };
  }

  #scaleToFit({ left, top, right, bottom }: Box, margin = 0): number {
    const [width, height] = this.size.peek();
    return Math.min((width - 2 * margin) / (right - left), (height - 2 * margin) / (bottom - top));
  }
}

export function around(one: Box, other: Box): Box {
  return {
    left: Math.min(one.left, other.left),
    top: Math.min(one.top, other.top),
    right: Math.max(one.right, other.right),
    bottom: Math.max(one.bottom, other.bottom),
  };
}

type Span = readonly [from: number, to: number];

/** Along one axis: the present offset while it shows the focus, or else the one that centres it. */
function offsetFor(focus: Span, whole: Span, room: number, present: number | undefined): number {
  const centring = ([from, to]: Span) => (room - from - to) / 2;
  if (whole[1] - whole[0] <= room) return centring(whole);
  const withoutGap = (offset: number) => Math.min(Math.max(offset, room - whole[1]), -whole[0]);
  const [least, most] = [withoutGap(FADE - focus[0]), withoutGap(room - FADE - focus[1])];
  const isShown = present !== undefined && present >= least && present <= most;
  return isShown ? present : withoutGap(centring(focus));
}
