import { useSignal } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import { answerOf } from '../../engine/answers.ts';
import { OWN_GOAL } from '../../engine/goal.ts';
import type { Frame } from '../../engine/program.ts';
import { DIRECTION_NAMES, DIRECTIONS } from '../../lattice/direction.ts';
import { type Node, VECTORS } from '../../lattice/node.ts';
import { isDemand, isSupply, isTargetTile, type Spot } from '../../lattice/view.ts';
import { draw, highlight } from '../../render/draw.ts';
import { grouped, type Picture } from '../../render/picture.ts';
import { fit } from '../../render/plane.ts';
import { inWords, memoryOf, type Reading } from '../frames.ts';
import type { Moment, Player } from '../playback/player.ts';
import { Icon, Sketch } from './controls.tsx';

const HERE: Node = [0, 0];
const SIGHT = [...VECTORS, HERE];
const VIEWPORT = fit(SIGHT, 112, 116, { margin: 1.05 });

export function AgentCard(props: { player: Player; frame: Frame; children: ComponentChildren }) {
  const { player, frame, children } = props;
  const moment = player.moment.value;
  const { view, counter } = moment;
  const { aid } = player.simulation.program;
  const senses = {
    carrying: view.carrying,
    ...(aid === 'pebbles' && { 'on a pebble': view.pebble }),
    ...(aid === 'counter' && { counter }),
  };
  return (
    <section class="card agent-card">
      <Progress player={player} />
      <div class="sight">
        <h2>The agent sees</h2>
        <Sketch picture={sightOf(moment)} label={describeSight(moment)} />
        <Values
          label="Senses"
          values={Object.entries(senses).map(([name, value]) => ({ name, value: inWords(value) }))}
        />
      </div>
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
  const { ending, demand, steps } = player.moment.value;
  const { length, complete } = player.knownRun.value;
  const { program } = player.simulation;
  const { goal } = program;
  const total = player.instance.target.length;
  const aim = goal.name === OWN_GOAL ? 'Toward its own goal' : `Forming a ${goal.name}`;
  const task = goal.needsTarget ? `${grouped(demand)} to deliver` : aim;
  const isSolved = ending?.outcome === 'solved';
  const answer = answerOf({ program, ending });
  const halt = isSolved && ending.halted ? ', halted' : '';
  const verdict =
    (isSolved ? 'Solved' : 'Failed') + (answer === undefined ? halt : `, answer:\u00a0${answer}`);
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
    </div>
  );
}

const spotsOf = ({ view }: Moment): Spot[] => [...DIRECTIONS.map((d) => view.around[d]), view.here];

/** Drawn from the view alone, and without the target's outline, which the agent cannot follow far. */
function sightOf(moment: Moment): Picture {
  const spots = spotsOf(moment);
  const where = (what: keyof Spot) => SIGHT.filter((_, index) => spots[index]?.[what]);
  const { carrying, pebble } = moment.view;
  const pebbles = pebble ? [HERE] : [];
  const scene = { tiles: where('tile'), target: where('target'), agent: HERE, carrying, pebbles };
  const picture = draw(scene, VIEWPORT);
  const layers = picture.layers.filter(
    ({ role }) => !/lattice|target (area|casing|line)/.test(role),
  );
  return { ...picture, layers: [highlight('empty node', SIGHT, VIEWPORT), ...layers] };
}

function describeSight(moment: Moment): string {
  const kinds = { 'target tile': isTargetTile, supply: isSupply, demand: isDemand };
  const nameOf = (spot: Spot) => Object.entries(kinds).find(([, is]) => is(spot))?.[0] ?? 'empty';
  return spotsOf(moment)
    .map((spot, index) => `${DIRECTION_NAMES[index] ?? 'here'}: ${nameOf(spot)}`)
    .join(', ');
}
