import { useMemo } from 'preact/hooks';
import type { Player, Search } from '../playback/player.ts';
import { statesUnder } from '../playback/state-watch.ts';
import { Button } from './controls.tsx';
import type { RunProps } from './transport.tsx';

/** Chooses a state and runs to it, again and again. */
export function StateSearch({ bench, player }: RunProps) {
  const { machine: root } = player.simulation.program;
  const states = useMemo(() => [...statesUnder(root)], [root]);
  const search = player.search.value;
  const { machine = '', state = '' } = bench.soughtState.value ?? {};
  const exists = states.some(([id, paths]) => id === machine && paths.has(state));
  const isRunning = search?.status === 'running';
  return (
    <div class="state-search group outlined">
      <select
        aria-label="State to run to"
        value={exists ? JSON.stringify([machine, state]) : ''}
        onChange={({ currentTarget }) => {
          const [machine, state] = JSON.parse(currentTarget.value) as [string, string];
          bench.soughtState.value = { machine, state };
        }}
      >
        <option value="" disabled>
          Choose a state
        </option>
        {states.map(([id, paths]) => (
          <optgroup key={id} label={id}>
            {[...paths].map((path) => (
              <option key={path} value={JSON.stringify([id, path])}>
                {path}
              </option>
            ))}
          </optgroup>
        ))}
      </select>
      <Button
        label={isRunning ? 'Stop' : 'Run to state'}
        disabled={!exists}
        onClick={() => (isRunning ? player.pause() : bench.runToState(machine, state))}
      />
      <small aria-live="polite">{search && report(search, player)}</small>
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
