import { useSignal } from '@preact/signals';
import { MAX_SEED } from '../../instances/generators/random.ts';
import { ORDERS, type Order } from '../../instances/instance.ts';
import { DIRECTION_NAMES, type Direction } from '../../lattice/direction.ts';
import { grouped } from '../../render/picture/picture.ts';
import type { Drawing } from '../editing/drawing.ts';
import {
  agentsIn,
  northsIn,
  seatedAtRandom,
  withAgentCount,
  withNorth,
  withOrder,
  withoutSchedule,
  withSeed,
} from '../editing/team.ts';
import { type BenchProps, Button } from './controls.tsx';

export function TeamEditor({ bench }: BenchProps) {
  const { editor } = bench;
  const drawing = editor.settled.value;
  const { tiles, schedule, cycle, limits = {}, seed = 1, order = 'random' } = drawing;
  const count = agentsIn(drawing).length;
  const limitsInWords = Object.entries(limits).map(([unit, most]) => `${grouped(most)} ${unit}`);
  return (
    <section class="card team-editor" aria-label="Team">
      <div class="row fields">
        <NumberField
          bench={bench}
          label="Agents"
          title="At most one on each tile"
          value={count}
          range={[1, tiles.length]}
          change={withAgentCount}
        />
        <NumberField
          bench={bench}
          label="Seed"
          title="Seeds the seats and the order of turns"
          value={seed}
          range={[0, MAX_SEED]}
          change={withSeed}
        />
        <label title="A random order of turns is drawn for each round, and a fixed one only once">
          Order
          <select
            value={order}
            disabled={cycle !== undefined}
            onChange={({ currentTarget }) =>
              editor.edit(withOrder(drawing, currentTarget.value as Order))
            }
          >
            {ORDERS.map((each) => (
              <option key={each}>{each}</option>
            ))}
          </select>
        </label>
        <Button
          label="Seat at random"
          disabled={count < 2}
          onClick={() => bench.attempt(() => editor.edit(seatedAtRandom(drawing)))}
        />
      </div>
      {bench.hasOwnCompass.value && count > 0 && <Compass bench={bench} />}
      {drawing.orientations && (
        <p class="row quiet">
          The drawing lists the orientations.
          <Button
            label="Drop them"
            onClick={() => editor.edit({ ...drawing, orientations: undefined })}
          />
        </p>
      )}
      {(schedule || cycle) && (
        <p class="row quiet">
          A schedule fixes {cycle ? 'all' : 'the first'} turns, until you paint.
          <Button label="Drop it" onClick={() => editor.edit(withoutSchedule(drawing))} />
        </p>
      )}
      {limitsInWords.length > 0 && (
        <p class="row quiet">
          The run stops after {limitsInWords.join(' or ')}.
          <Button
            label="Drop the limit"
            onClick={() => editor.edit({ ...drawing, limits: undefined })}
          />
        </p>
      )}
    </section>
  );
}

/** Turns one agent's north. */
function Compass({ bench: { editor } }: BenchProps) {
  const drawing = editor.settled.value;
  const norths = northsIn(drawing);
  const picked = useSignal(0);
  const agent = Math.min(picked.value, norths.length - 1);
  return (
    <div class="row fields">
      <label>
        The north of
        <select
          value={agent}
          onChange={({ currentTarget }) => {
            picked.value = currentTarget.selectedIndex;
          }}
        >
          {norths.map((_, index) => (
            <option key={index} value={index}>
              agent {index}
            </option>
          ))}
        </select>
      </label>
      <label>
        lies toward
        <select
          value={norths[agent]}
          onChange={({ currentTarget }) =>
            editor.edit(withNorth(drawing, agent, currentTarget.selectedIndex as Direction))
          }
        >
          {DIRECTION_NAMES.map((name, direction) => (
            <option key={name} value={direction}>
              {name}
            </option>
          ))}
        </select>
      </label>
    </div>
  );
}

interface NumberFieldProps extends BenchProps {
  label: string;
  title: string;
  value: number;
  range: readonly [least: number, most: number];
  change: (drawing: Drawing, value: number) => Drawing;
}

/** A number takes effect as it is typed, so nothing has to confirm it and nothing can lose it. */
function NumberField({ bench, label, title, value, range: [min, max], change }: NumberFieldProps) {
  /** While the field has the focus, its text may be no number yet. */
  const typed = useSignal<string | undefined>(undefined);
  return (
    <label title={title}>
      {label}
      <input
        type="number"
        required
        min={min}
        max={max}
        disabled={max < min}
        value={typed.value ?? value}
        onInput={({ currentTarget: field }) => {
          typed.value = field.value;
          bench.editor.type((before) =>
            field.validity.valid ? change(before, field.valueAsNumber) : before,
          );
        }}
        onKeyDown={({ key, currentTarget }) => key === 'Enter' && currentTarget.blur()}
        onBlur={({ currentTarget: field }) => {
          if (typed.value !== undefined && !field.validity.valid)
            bench.notice.value = `${label} must be a whole number from ${min} to ${grouped(max)}.`;
          typed.value = undefined;
          bench.editor.endTyping();
        }}
      />
    </label>
  );
}
