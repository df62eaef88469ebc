import type { AnyStateMachine } from 'xstate';
import { machinesUnder } from '../../engine/program/machine-structure.ts';
import type { Simulation } from '../../engine/simulation/simulation.ts';
import { InputError } from '../../errors.ts';
import type { Player } from '../playback/player.ts';
import type { Workbench } from '../workbench.ts';

const TURN_MILLISECONDS = 40;
/** Actors walk so many steps in a turn. To go further, or back, new ones are made. */
const LONGEST_WALK = 30;

/** Actors are resumed from frames, which name one state each. */
const isFlat = (machine: AnyStateMachine) =>
  machinesUnder(machine).every(
    ({ root, states }) =>
      root.type === 'compound' &&
      Object.values(states).every(({ type }) => type === 'atomic' || type === 'final'),
  );

/**
 * Opens a viewer in a window of its own, and keeps it at the workbench's step until either side
 * ends it. Nothing is sent before that window asks, nor to any origin but the one that was named.
 */
export function openInspector(bench: Workbench, url: URL): void {
  const viewer = open(url, '_blank', 'popup,width=1000,height=720');
  if (!viewer) throw new InputError('The browser blocked the window: allow pop-ups for this page.');
  const send = (message: unknown) => viewer.postMessage(message, url.origin);
  let library: typeof import('./mirror.ts') | undefined;
  let mirrored: { player: Player; actors: Simulation } | undefined;

  const onMessage = async ({ source, origin, data }: MessageEvent) => {
    if (source !== viewer || origin !== url.origin || data?.type !== '@statelyai.connected') return;
    library = await import('./mirror.ts');
    mirrored = undefined;
  };

  /** Brings the viewer to the workbench's step if it can, and says what it is doing. */
  const follow = (): string => {
    const player = bench.player.value;
    if (!library) return 'has not answered yet';
    if (!player) return 'waits for a run';
    const { simulation } = player.run;
    if (simulation.isTeam) return 'cannot follow a team';
    const { steps, ending } = simulation;
    if (!isFlat(simulation.program.machine)) return 'needs a machine without nested states';
    if (ending?.outcome === 'rejected') return 'joins where you pause, before the end';
    const lead = mirrored?.player === player ? steps - mirrored.actors.steps : -1;
    if (lead >= 0 && lead <= LONGEST_WALK) {
      // One more step takes a machine through the looks with which it halts.
      mirrored?.actors.advance(ending?.halted ? lead + 1 : lead);
    } else if (player.playing.value || player.position.value !== steps || ending?.halted) {
      return 'joins where you pause, before the end';
    } else mirrored = { player, actors: library.mirror(simulation, send) };
    return 'follows this run';
  };

  const cancel = () => {
    clearInterval(timer);
    removeEventListener('message', onMessage);
    viewer.close();
    bench.inspection.value = undefined;
  };
  const turn = () => {
    if (viewer.closed) return cancel();
    const text = `The viewer at ${url.host} ${follow()}`;
    if (text !== bench.inspection.value?.text) bench.inspection.value = { text, cancel };
  };
  const timer = setInterval(turn, TURN_MILLISECONDS);
  addEventListener('message', onMessage);
  turn();
}
