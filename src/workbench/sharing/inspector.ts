import { InputError } from '../../errors.ts';
import { grouped } from '../../render/picture.ts';
import type { Player } from '../playback/player.ts';
import type { Workbench } from '../workbench.ts';
import type { Mirror } from './mirror.ts';

export const STATELY_VIEWER = 'https://stately.ai/inspect';

const TURN_MILLISECONDS = 40;
const WORK_MILLISECONDS = 20;

/**
 * Opens a viewer in a window of its own, and keeps it at the workbench's step until either side
 * ends it. Nothing is sent before that window asks, nor to any origin but the one that was named.
 */
export function openInspector(bench: Workbench, url: URL): void {
  const viewer = open(url, '_blank', 'popup,width=1000,height=720');
  if (!viewer) throw new InputError('The browser blocked the window: allow pop-ups for this page.');
  const send = (message: unknown) => viewer.postMessage(message, url.origin);
  let library: typeof import('./mirror.ts') | undefined;
  let mirrored: { player: Player; mirror: Mirror } | undefined;

  const onMessage = async ({ source, origin, data }: MessageEvent) => {
    if (source !== viewer || origin !== url.origin || data?.type !== '@statelyai.connected') return;
    library = await import('./mirror.ts');
    mirrored = undefined;
  };

  const follow = (): string => {
    const player = bench.player.value;
    if (!library) return `Waiting for the viewer at ${url.host}`;
    if (!player) return `The viewer at ${url.host} waits for a run`;
    const { steps, ending } = player.moment.value;
    if (mirrored?.player !== player || mirrored.mirror.simulation.steps > steps) {
      mirrored = { player, mirror: new library.Mirror(player.program, player.instance, send) };
    }
    const { mirror } = mirrored;
    // One more step takes a machine through the looks with which it halts.
    return mirror.approach(
      ending?.halted ? steps + 1 : steps,
      performance.now() + WORK_MILLISECONDS,
    )
      ? `The viewer at ${url.host} follows this run`
      : `The viewer at ${url.host} is catching up: step ${grouped(mirror.simulation.steps)}`;
  };

  const cancel = () => {
    clearInterval(timer);
    removeEventListener('message', onMessage);
    viewer.close();
    bench.inspection.value = undefined;
  };
  const turn = () => {
    if (viewer.closed) return cancel();
    const text = follow();
    if (text !== bench.inspection.value?.text) bench.inspection.value = { text, cancel };
  };
  const timer = setInterval(turn, TURN_MILLISECONDS);
  addEventListener('message', onMessage);
  turn();
}
