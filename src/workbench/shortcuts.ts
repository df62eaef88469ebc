import { N, NE, NW, S, SE, SW } from '../lattice/direction.ts';
import { neighbour } from '../lattice/node.ts';
import { BRUSHES } from './editing/drawing.ts';
import { redo, undo } from './editing/undo.ts';
import { type Player, SPEEDS } from './playback/player.ts';
import type { Workbench } from './workbench.ts';

interface Shortcut {
  /** As `nameOf` spells them. */
  readonly keys: readonly string[];
  readonly does: string;
  /** `index` says which of the keys was pressed. */
  act(bench: Workbench, index: number): void;
}

export const ZOOM_STEP = 1.4;

const onPlayer =
  (act: (player: Player, index: number) => void): Shortcut['act'] =>
  ({ player }, index) =>
    player.value && act(player.value, index);

export const SHORTCUTS = {
  Running: [
    { keys: ['Space'], does: 'Play or pause', act: onPlayer((player) => player.toggle()) },
    {
      keys: ['←', '→'],
      does: 'One step back or on',
      act: onPlayer((player, index) => player.stepBy(2 * index - 1)),
    },
    {
      keys: [',', '.'],
      does: "A team's round back or on",
      act: onPlayer((player, index) => player.stepRound(index ? 1 : -1)),
    },
    { keys: ['P'], does: 'To the next phase', act: onPlayer((player) => player.jump('phase')) },
    {
      keys: ['D'],
      does: 'To the next delivery',
      act: onPlayer((player) => player.jump('delivery')),
    },
    {
      keys: ['Home', 'End'],
      does: 'To the start or the end',
      act: onPlayer((player, index) => player.seek(index && Number.POSITIVE_INFINITY)),
    },
    {
      keys: ['[', ']'],
      does: 'Slower or faster',
      act: ({ speed }, index) => {
        speed.value = SPEEDS[SPEEDS.indexOf(speed.value) + 2 * index - 1] ?? speed.value;
      },
    },
    {
      keys: ['T'],
      does: 'Show or hide the trail',
      act: ({ showsTrail }) => {
        showsTrail.value = !showsTrail.value;
      },
    },
    {
      keys: ['PageUp', 'PageDown'],
      does: 'One click back or on',
      act: ({ presentation }, index) => presentation.click(index ? 1 : -1),
    },
    {
      keys: ['L', 'Escape'],
      does: 'Present, or stop',
      act: ({ presentation }, index) => presentation.show(index === 0 && !presentation.isOn.value),
    },
  ],
  Editing: [
    {
      keys: BRUSHES.map((_, index) => String(index + 1)),
      does: 'Choose a brush',
      act: ({ editor }, index) => {
        editor.brush.value = BRUSHES[index] ?? 'tiles';
      },
    },
    {
      keys: ['↑', '→', '↓', '←'],
      does: 'Move the brush',
      act: ({ cursor, editor }, index) => {
        const node = cursor.value ?? editor.settled.value.agent ?? [0, 0];
        const ways = node[0] % 2 === 0 ? ([N, SE, S, SW] as const) : ([N, NE, S, NW] as const);
        cursor.value = neighbour(node, ways[index] ?? N);
      },
    },
    {
      keys: ['Space'],
      does: 'Paint there',
      act: ({ cursor, editor }) => {
        if (cursor.value) editor.beginStroke(cursor.value);
        editor.endStroke();
      },
    },
  ],
  Anywhere: [
    {
      keys: ['E'],
      does: 'Edit or run',
      act: (bench) => (bench.player.value ? bench.showEditor() : bench.showRun()),
    },
    {
      keys: ['-', '+'],
      does: 'Zoom out or in',
      act: ({ camera }, index) => camera.zoom(ZOOM_STEP ** (2 * index - 1)),
    },
    { keys: ['Ctrl+Z'], does: 'Undo', act: undo },
    { keys: ['Ctrl+Shift+Z', 'Ctrl+Y'], does: 'Redo', act: redo },
    { keys: ['F'], does: 'Fit the shapes', act: (bench) => bench.fit() },
    {
      keys: ['O', '?'],
      does: 'Open, or this list',
      act: ({ dialog }, index) => {
        dialog.value = { kind: index === 0 ? 'open' : 'help' };
      },
    },
  ],
} satisfies Record<string, readonly Shortcut[]>;

const KEY_NAMES: Record<string, string> = {
  ' ': 'Space',
  '=': '+',
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
};

export function handleKey(bench: Workbench, event: KeyboardEvent): void {
  const key = nameOf(event);
  if (bench.dialog.value || belongsToControl(event.target, key)) return;
  const ofMode = bench.player.value ? SHORTCUTS.Running : SHORTCUTS.Editing;
  const shortcut = [...ofMode, ...SHORTCUTS.Anywhere].find(({ keys }) => keys.includes(key));
  if (!shortcut) return;
  event.preventDefault();
  shortcut.act(bench, shortcut.keys.indexOf(key));
}

function nameOf(event: KeyboardEvent): string {
  const { key = '', ctrlKey, metaKey, shiftKey, altKey } = event;
  const name = KEY_NAMES[key] ?? (key.length === 1 ? key.toUpperCase() : key);
  // Many keyboards need AltGr for the brackets, and Windows reports that as Ctrl and Alt.
  if (event.getModifierState?.('AltGraph')) return name;
  if (altKey) return `Alt+${name}`;
  return ctrlKey || metaKey ? `Ctrl+${shiftKey ? 'Shift+' : ''}${name}` : name;
}

function belongsToControl(target: EventTarget | null, key: string): boolean {
  if (!(target instanceof Element)) return false;
  if (target.matches('button, [type=checkbox]')) return key === 'Space';
  // A list or a slider keeps the focus after a choice, and must leave the run its keys.
  if (target.matches('select, [type=range]')) return key === '↑' || key === '↓';
  if (target.matches('[type=radio]')) return /^[←↑→↓]$/.test(key);
  // A clicker works wherever the focus was left.
  return target.matches('input') && !key.startsWith('Page');
}
