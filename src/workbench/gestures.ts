import type { Node } from '../lattice/node.ts';
import { between, distance, nodeAt, type Point, type Viewport } from '../render/plane.ts';
import type { Workbench } from './workbench.ts';

const ZOOM_PER_PIXEL = 0.002;
const PIXELS_PER_LINE = 32;
/** A stroke paints no more nodes than this between two events, however far out the view is. */
const MAX_SAMPLES = 2000;

/** Lets mouse, pen and fingers paint, pan and zoom on the board, until `signal` aborts. */
export function listenToGestures(board: HTMLElement, bench: Workbench, signal: AbortSignal): void {
  const { camera, editor, cursor } = bench;
  const pressed = new Map<number, Point>();
  let isPainting = false;
  const on = <K extends keyof HTMLElementEventMap>(
    type: K,
    listener: (event: HTMLElementEventMap[K]) => void,
  ) => board.addEventListener(type, listener, { signal, passive: false });

  on('pointerdown', (event) => {
    board.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, placeOf(event));
    isPainting = !bench.player.value && pressed.size === 1 && event.button === 0 && !event.shiftKey;
    if (isPainting) editor.beginStroke(nodeAt(placeOf(event), camera.viewport.value));
    else editor.cancelStroke();
  });

  on('pointermove', (event) => {
    const [from, to] = [pressed.get(event.pointerId), placeOf(event)];
    const node = nodeAt(to, camera.viewport.value);
    if (!bench.player.value && node.join() !== cursor.value?.join()) cursor.value = node;
    if (!from) return;
    pressed.set(event.pointerId, to);
    if (isPainting) return editor.extendStroke(nodesAlong(from, to, camera.viewport.value));
    const [, otherFinger] = [...pressed].find(([id]) => id !== event.pointerId) ?? [];
    camera.pan((to[0] - from[0]) / pressed.size, (to[1] - from[1]) / pressed.size);
    if (otherFinger) {
      const middle = between(to, otherFinger, 0.5);
      camera.zoom(distance(to, otherFinger) / (distance(from, otherFinger) || 1), middle);
    }
  });

  const release = (event: PointerEvent) => {
    pressed.delete(event.pointerId);
    editor.endStroke();
    isPainting = false;
  };
  on('pointerup', release);
  on('pointercancel', release);
  on('pointerleave', () => {
    cursor.value = undefined;
  });
  on('contextmenu', (event) => event.preventDefault());

  on('wheel', (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_LINE);
    camera.zoom(Math.exp(-pixels * ZOOM_PER_PIXEL), placeOf(event));
  });
}

function placeOf({ offsetX, offsetY }: MouseEvent): Point {
  return [offsetX, offsetY];
}

function nodesAlong(from: Point, to: Point, viewport: Viewport): Node[] {
  const count = Math.min(Math.ceil((3 * distance(from, to)) / viewport.scale), MAX_SAMPLES);
  return Array.from({ length: count }, (_, i) =>
    nodeAt(between(from, to, (i + 1) / count), viewport),
  );
}
