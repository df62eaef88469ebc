import { useMemo } from 'preact/hooks';
import type { Player, Search } from '../playback/player.ts';
import { statesUnder } from '../playback/state-watch.ts';
import type { RunProps } from './controls.tsx';
import { Button } from './controls.tsx';

/** The state that was last run to, which stays at hand for the next time. */
export function StateSearch({ bench, player }: RunProps) {
  const { machine: root } = player.run.program;
  const states = useMemo(() => statesUnder(root), [root]);
  const { machine = '', state = '' } = bench.soughtState.value ?? {};
  if (!states.get(machine)?.has(state)) return null;
  const search = player.search.value;
  const isRunning = search?.status === 'running';
  const forget = () => {
    if (isRunning) player.pause();
    bench.soughtState.value = undefined;
  };
  return (
    <div class="state-search group">
      <p aria-live="polite">{search ? report(search, player) : `${state}, in ${machine}`}</p>
      <Button
        label={isRunning ? 'Stop' : 'Next entry'}
        onClick={() => (isRunning ? player.pause() : bench.runToState(machine, state))}
      />
      <Button label="Forget this state" icon="close" bare onClick={forget} />
    </div>
  );
}

function report({ machine, state, status }: Search, player: Player): string {
  if (status === 'running') return `Running to ${state}…`;
  if (status === 'never') return `The run ended without entering ${state}`;
  const isActive = player.moment.value.stack.some(
    (frame) =>
      frame.machine.id === machine &&
      frame.state.split(', ').some((path) => `${path}.`.startsWith(`${state}.`)),
  );
  return isActive ? `Entered ${state}` : `Passed through ${state} in this step`;
}
