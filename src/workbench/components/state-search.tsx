import { useMemo } from 'preact/hooks';
import { grouped } from '../../render/picture/picture.ts';
import { unitOf } from '../playback/moment.ts';
import type { Moment, Player, Search } from '../playback/player.ts';
import { statesUnder } from '../playback/state-watch.ts';
import type { RunProps } from './controls.tsx';
import { Button } from './controls.tsx';

/** The state that was last run to, which stays at hand for the next time. */
export function StateSearch({ bench, player }: RunProps) {
  const { machine: root } = player.run.program;
  const states = useMemo(() => statesUnder(root), [root]);
  const sought = bench.soughtState.value;
  if (!sought || !states.get(sought.machine)?.has(sought.state)) return null;
  const search = player.search.value;
  const isRunning = search?.status === 'running';
  const forget = () => {
    if (isRunning) player.pause();
    bench.soughtState.value = undefined;
  };
  return (
    <div class="state-search group">
      <p aria-live="polite">
        {search ? report(search, sought.label, player) : `${sought.label}, in ${sought.machine}`}
      </p>
      <Button
        label={isRunning ? 'Stop' : 'Next entry'}
        onClick={() => (isRunning ? player.pause() : bench.runToState(sought))}
      />
      <Button label="Forget this state" icon="close" bare onClick={forget} />
    </div>
  );
}

/** A search looks only ahead, and at one agent if one is chosen, so it claims no more than that. */
function report(search: Search, label: string, player: Player): string {
  const { status, from, agent } = search;
  if (status === 'running') return `Running to ${label}…`;
  const unit = unitOf(from);
  if (status === 'entered')
    return isActive(search, player.moment.value)
      ? `Entered ${label}`
      : `Passed through ${label} in this ${unit}`;
  const ofTeam = agent === undefined ? 'no agent enters' : `agent ${agent} does not enter`;
  const again = isActive(search, from) ? ' again' : '';
  return `After ${unit} ${grouped(from.steps)}, ${from.team ? ofTeam : 'the run does not enter'} ${label}${again}`;
}

function isActive({ machine, state }: Search, { stack }: Moment): boolean {
  return stack.some(
    (frame) =>
      frame.machine.id === machine &&
      frame.state.split(', ').some((path) => `${path}.`.startsWith(`${state}.`)),
  );
}
