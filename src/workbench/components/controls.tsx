import type { Signal } from '@preact/signals';
import type { ButtonHTMLAttributes, ComponentChildren, RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { paintCanvas } from '../../render/output/canvas.ts';
import type { Picture } from '../../render/picture/picture.ts';
import type { Point } from '../../render/picture/plane.ts';
import type { Player } from '../playback/player.ts';
import { screenColours } from '../theme.ts';
import type { Workbench } from '../workbench.ts';

export interface BenchProps {
  readonly bench: Workbench;
}

export interface RunProps extends BenchProps {
  readonly player: Player;
}

/** Strokes on a square of 20. */
const ICONS = {
  play: 'M7 4.5v11l9-5.5z',
  pause: 'M6 4.5h2v11H6zM12 4.5h2v11h-2z',
  start: 'M5 5v10M15 5v10l-7-5z',
  end: 'M15 5v10M5 5v10l7-5z',
  back: 'm12 5-5 5 5 5',
  on: 'm8 5 5 5-5 5',
  open: 'M3 15.5v-11h4.5l2 2H17v9z',
  save: 'M10 3v9m-4-3.5 4 4 4-4M4 14v2.5h12V14',
  link: 'M8 12l4-4M9 5.8l1-1a3.7 3.7 0 0 1 5.2 5.2l-1 1M11 14.2l-1 1A3.7 3.7 0 0 1 4.8 10l1-1',
  inspect: 'M3 3.5h7v4.5H3zM10 12h7v4.5h-7zM6.5 8v6.2H10',
  keys: 'M2.5 5h15v10h-15zM6 8.5h.1M10 8.5h.1M14 8.5h.1M7 12h6',
  undo: 'M7 4 3.5 7.5 7 11M4 7.5h8a4 4 0 0 1 0 8H9',
  redo: 'm13 4 3.5 3.5L13 11m3-3.5H8a4 4 0 0 0 0 8h3',
  plus: 'M10 5v10M5 10h10',
  minus: 'M5 10h10',
  fit: 'M4 8V4h4m4 0h4v4m0 4v4h-4m-4 0H4v-4',
  present: 'M2.5 4h15M4 4v9h12V4M10 13v2m-3 2 3-2 3 2',
  enlarge: 'M11.5 4H16v4.5M16 4l-4.5 4.5M8.5 16H4v-4.5M4 16l4.5-4.5',
  close: 'm5.5 5.5 9 9m0-9-9 9',
  check: 'm4.5 10.5 3.5 3.5 7.5-8',
  alert: 'M10 3 2.5 16.5h15zM10 8v4m0 2.2v.1',
  erase: 'm8 16-4.5-4.5L11 4l6 6-6 6zm-1-8 6 6M8 16h9',
};

export function Icon({ name }: { name: keyof typeof ICONS }) {
  return (
    <svg class={`icon icon-${name}`} viewBox="0 0 20 20" aria-hidden="true">
      <path d={ICONS[name]} />
    </svg>
  );
}

interface ButtonProps extends ButtonHTMLAttributes<HTMLButtonElement> {
  label: string;
  icon?: keyof typeof ICONS;
  /** Whether the icon stands alone, with the label as its tooltip. */
  bare?: boolean;
  shortcut?: string;
}

export function Button({ label, icon, bare, shortcut, ...attributes }: ButtonProps) {
  const title = shortcut ? `${label} (${shortcut})` : label;
  return (
    <button type="button" aria-label={label} title={title} data-bare={bare} {...attributes}>
      {icon && <Icon name={icon} />}
      {!bare && <span>{label}</span>}
    </button>
  );
}

/** A small picture, at whatever size the style sheet gives it. */
export function Sketch({ picture, label }: { picture: Picture; label?: string }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const colours = screenColours.value;
  useLayoutEffect(() => {
    if (canvas.current) paintCanvas(canvas.current, picture, devicePixelRatio, colours);
  }, [picture, colours]);
  return <canvas ref={canvas} class="sketch" role="img" aria-label={label} aria-hidden={!label} />;
}

export function Modal(props: BenchProps & { title: string; children: ComponentChildren }) {
  const { bench, title, children } = props;
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => element.current?.showModal(), []);
  const close = () => {
    bench.dialog.value = undefined;
  };
  return (
    <dialog ref={element} aria-label={title} closedby="any" onClose={close}>
      <header>
        <h2>{title}</h2>
        <Button label="Close" icon="close" bare onClick={() => element.current?.close()} />
      </header>
      {children}
    </dialog>
  );
}

/** Keeps a signal at the size of an element. */
export function useSize(element: RefObject<HTMLElement | null>, size: Signal<Point>): void {
  useLayoutEffect(() => {
    const measured = element.current;
    if (!measured) return;
    const measure = () => {
      size.value = [Math.max(measured.clientWidth, 1), Math.max(measured.clientHeight, 1)];
    };
    const observer = new ResizeObserver(measure);
    observer.observe(measured);
    measure();
    return () => observer.disconnect();
  }, [element, size]);
}
