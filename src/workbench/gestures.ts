import { type Node, sameNode } from '../lattice/node.ts';
import { between, distance, nodeAt, type Point, type Viewport } from '../render/picture/plane.ts';
import type { Camera } from './camera.ts';
import type { Workbench } from './workbench.ts';

const ZOOM_PER_PIXEL = 0.002;
const PIXELS_PER_LINE = 32;
/** A pointer that moves further while it is pressed pans, and chooses no agent. */
const CLICK_PIXELS = 6;
/** A stroke paints no more nodes than this between two events, however far out the view is. */
const MAX_SAMPLES = 2000;

/** Lets mouse, pen and fingers pan and zoom, unless they are busy, until `signal` aborts. */
function listenToPanAndZoom(
  element: HTMLElement,
  camera: Camera,
  signal: AbortSignal,
  isBusy: () => boolean,
): void {
  const on = listenerOn(element, signal);
  const pressed = new Map<number, Point>();

  on('pointerdown', (event) => pressed.set(event.pointerId, placeOf(event, element)));

  on('pointermove', (event) => {
    const { pointerId, buttons } = event;
    if (buttons === 0) pressed.delete(pointerId);
    const [from, to] = [pressed.get(pointerId), placeOf(event, element)];
    if (!from) return;
    pressed.set(pointerId, to);
    if (isBusy()) return;
    const [, otherFinger] = [...pressed].find(([id]) => id !== pointerId) ?? [];
    camera.pan((to[0] - from[0]) / pressed.size, (to[1] - from[1]) / pressed.size);
    if (otherFinger) {
      const middle = between(to, otherFinger, 0.5);
      camera.zoom(distance(to, otherFinger) / (distance(from, otherFinger) || 1), middle);
    }
  });

  on('pointerup', ({ pointerId }) => pressed.delete(pointerId));
  on('pointercancel', ({ pointerId }) => pressed.delete(pointerId));

  on('wheel', (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_LINE);
    camera.zoom(Math.exp(-pixels * ZOOM_PER_PIXEL), placeOf(event, element));
  });
}

/** Lets mouse, pen and fingers paint, pan, zoom and choose an agent, until `signal` aborts. */
export function listenToGestures(board: HTMLElement, bench: Workbench, signal: AbortSignal): void {
  const { camera, editor, cursor } = bench;
  const on = listenerOn(board, signal);
  /** Where the brush is, while it paints. */
  let brush: Point | undefined;
  let pressedAt: Point = [0, 0];
  listenToPanAndZoom(board, camera, signal, () => brush !== undefined);

  on('pointerdown', (event) => {
    board.setPointerCapture(event.pointerId);
    const paints = !bench.player.value && event.isPrimary && event.button === 0 && !event.shiftKey;
    pressedAt = placeOf(event, board);
    brush = paints ? pressedAt : undefined;
    if (brush) editor.beginStroke(nodeAt(brush, camera.viewport.value));
    else editor.cancelStroke();
  });

  on('pointermove', (event) => {
    const place = placeOf(event, board);
    const node = nodeAt(place, camera.viewport.value);
    if (!bench.player.value && node.join() !== cursor.value?.join()) cursor.value = node;
    if (!brush) return;
    editor.extendStroke(nodesAlong(brush, place, camera.viewport.value));
    brush = place;
  });

  const release = () => {
    editor.endStroke();
    brush = undefined;
  };
  on('pointerup', release);
  on('pointercancel', release);
  on('pointerleave', () => {
    cursor.value = undefined;
  });
  on('click', (event) => {
    const [player, place] = [bench.player.value, placeOf(event, board)];
    if (distance(place, pressedAt) > CLICK_PIXELS) return;
    const node = nodeAt(place, camera.viewport.value);
    const agent =
      player?.moment.value.scene.agents?.findIndex((each) => sameNode(each, node)) ?? -1;
    if (agent >= 0) player?.choose(agent);
  });
  on('contextmenu', (event) => event.preventDefault());
}

function listenerOn(element: HTMLElement, signal: AbortSignal) {
  return <K extends keyof HTMLElementEventMap>(
    type: K,
    listener: (event: HTMLElementEventMap[K]) => void,
  ) => element.addEventListener(type, listener, { signal, passive: false });
}

function placeOf({ clientX, clientY }: MouseEvent, element: Element): Point {
  const { left, top } = element.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

function nodesAlong(from: Point, to: Point, viewport: Viewport): Node[] {
  const count = Math.min(Math.ceil((3 * distance(from, to)) / viewport.scale), MAX_SAMPLES);
  return Array.from({ length: count }, (_, i) =>
    nodeAt(between(from, to, (i + 1) / count), viewport),
  );
}
