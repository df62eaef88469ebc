import { useSignal } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import { answerOf, possibleAnswers } from '../../engine/program/answers.ts';
import { OWN_GOAL } from '../../engine/program/goal.ts';
import type { Frame } from '../../engine/program/program.ts';
import { agentsOf } from '../../instances/instance.ts';
import { grouped } from '../../render/picture/picture.ts';
import { memoryOf, type Reading } from '../frames.ts';
import type { Player } from '../playback/player.ts';
import { describeSight, sensesOf, sightOf, unseenOf } from '../sight.ts';
import { Icon, Sketch } from './controls.tsx';

export function AgentCard(props: { player: Player; frame: Frame; children: ComponentChildren }) {
  const { player, frame, children } = props;
  const moment = player.moment.value;
  const { program } = player.run;
  const unseen = unseenOf(moment, program);
  return (
    <section class="card agent-card">
      <Progress player={player} />
      <div class="sight">
        <h2>{moment.team ? `Agent ${moment.team.agent}` : 'The agent'} sees</h2>
        <Sketch picture={sightOf(moment)} label={describeSight(moment)} />
        {moment.north !== undefined && <small>Its own north is up.</small>}
        <Values label="Senses" values={sensesOf(moment, program)} />
      </div>
      {unseen.length > 0 && (
        <div>
          <h2>It has, unseen</h2>
          <Values label="Unseen" values={unseen} />
        </div>
      )}
      <Memory fields={memoryOf(frame)} />
      {children}
    </section>
  );
}

function Memory({ fields }: { fields: readonly Reading[] }) {
  const explains = useSignal(true);
  return (
    <div class="memory">
      <div class="heading">
        <h2>It remembers</h2>
        <button
          type="button"
          aria-label="Explain the fields"
          title="Explain the fields"
          aria-pressed={explains.value}
          onClick={() => {
            explains.value = !explains.value;
          }}
        >
          ?
        </button>
      </div>
      <Values
        label="Context"
        values={explains.value ? fields : fields.map(({ name, value }) => ({ name, value }))}
      />
      {fields.length === 0 && <p class="quiet">only its state</p>}
    </div>
  );
}

function Values({ label, values }: { label: string; values: readonly Reading[] }) {
  return (
    <dl aria-label={label}>
      {values.map(({ name, value, description }) => (
        <div key={name}>
          <dt title={name}>{name}</dt>
          <dd>{value}</dd>
          {description && <dd class="meaning">{description}</dd>}
        </div>
      ))}
    </dl>
  );
}

function Progress({ player }: { player: Player }) {
  const { ending, demand, steps, stack, team } = player.moment.value;
  const { length, complete } = player.knownRun.value;
  const { program } = player.run;
  const { goal } = program;
  const total = player.instance.target.length;
  const aim = goal.name === OWN_GOAL ? 'Toward its own goal' : `Forming a ${goal.name}`;
  const task = goal.needsTarget ? `${grouped(demand)} to deliver` : aim;
  const isSolved = ending?.outcome === 'solved';
  const answer = answerOf({ program, ending });
  const halt = isSolved && ending.halted ? ', halted' : '';
  const isTeam = agentsOf(player.instance).length > 1;
  const answered = `, ${isTeam ? "the leader's " : ''}answer:\u00a0${answer}`;
  const verdict = (isSolved ? 'Solved' : 'Failed') + (answer === undefined ? halt : answered);
  // The chart shows this agent's final state, which need not be the leader's.
  const ownAnswer =
    team?.agent && possibleAnswers(program.machine).find((each) => each === stack[0]?.state);
  return (
    <div class="progress" data-outcome={ending?.outcome}>
      <p data-testid="progress">
        {ending && <Icon name={isSolved ? 'check' : 'alert'} />}
        {ending ? verdict : task}
      </p>
      {goal.needsTarget ? (
        <progress aria-label="Target tiled" max={total} value={total - demand} />
      ) : (
        <progress aria-label="Steps taken" max={length || 1} value={complete ? steps : 0} />
      )}
      {!!ownAnswer && (
        <small>
          Agent {team?.agent} ends in {ownAnswer}, but only the leader's answer counts.
        </small>
      )}
    </div>
  );
}
