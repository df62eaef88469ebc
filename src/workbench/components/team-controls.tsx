import { agentsOf } from '../../instances/instance.ts';
import { grouped } from '../../render/picture/picture.ts';
import type { Player } from '../playback/player.ts';
import { Button } from './controls.tsx';

/** A team's rounds, and the choice of the agent whose chart, view and memory are shown. */
export function TeamControls({ player }: { player: Player }) {
  const { team, steps: turns } = player.moment.value;
  if (!team) return null;
  const { schedule = [], seed = 1, order, cycle } = player.instance;
  const { program } = player.run;
  const rounds = cycle
    ? `cycle of ${grouped(cycle.length)}`
    : `seed ${seed}${order === 'fixed' ? ', fixed order' : ''}`;
  const isScheduled = turns <= schedule.length && schedule.length > 0;
  const source = isScheduled ? `schedule of ${grouped(schedule.length)}` : rounds;
  return (
    <div class="deck team-controls">
      <div class="group outlined">
        <Button label="Round back" shortcut="," onClick={() => player.stepRound(-1)} />
        <Button label="Round on" shortcut="." onClick={() => player.stepRound(1)} />
      </div>
      <AgentChoice player={player} />
      <p data-testid="round">
        <b>Round {grouped(team.rounds)}</b>, step {grouped(team.steps)}
        {turns > 0 && `, agent ${team.lastAgent} had the turn`}{' '}
        <span class="quiet">({source})</span>
      </p>
      {!program.team && (
        <small>
          {program.name} is written for one agent. Each agent runs it, and sees none of the others.
        </small>
      )}
    </div>
  );
}

/** Apart, so that a long list is not made anew at every turn. */
function AgentChoice({ player }: { player: Player }) {
  return (
    <select
      aria-label="Agent shown"
      value={player.chosen.value ?? ''}
      onChange={({ currentTarget: { value } }) =>
        player.choose(value === '' ? undefined : Number(value))
      }
    >
      <option value="">Last to act</option>
      {agentsOf(player.instance).map((_, agent) => (
        <option key={agent} value={agent}>
          Agent {agent}
          {agent === 0 && ', leader'}
        </option>
      ))}
    </select>
  );
}
