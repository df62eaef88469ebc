import { useSignal } from '@preact/signals';
import { MAX_SEED } from '../../instances/generators/random.ts';
import { agentsIn, seatedAtRandom } from '../editing/team.ts';
import { type BenchProps, Button } from './controls.tsx';

export function TeamEditor({ bench }: BenchProps) {
  const { editor } = bench;
  const drawing = editor.settled.value;
  const { schedule, seed = 1 } = drawing;
  const wanted = useSignal<string | undefined>(undefined);
  const typedSeed = useSignal<string | undefined>(undefined);
  const count = wanted.value ?? String(agentsIn(drawing).length || 1);
  const seat = (event: Event) => {
    event.preventDefault();
    bench.attempt(() => editor.edit(seatedAtRandom(editor.settled.value, Number(count))));
    wanted.value = undefined;
  };
  return (
    <form class="card team-editor" aria-label="Team" onSubmit={seat}>
      <div class="row fields">
        <label>
          Agents
          <input
            type="number"
            required
            min={1}
            value={count}
            onInput={({ currentTarget }) => {
              wanted.value = currentTarget.value;
            }}
          />
        </label>
        <label title="Seeds the seats and the order of turns">
          Seed
          <input
            type="number"
            required
            min={0}
            max={MAX_SEED}
            value={typedSeed.value ?? seed}
            onInput={({ currentTarget }) => {
              typedSeed.value = currentTarget.value;
            }}
            onChange={({ currentTarget }) => {
              if (currentTarget.checkValidity())
                editor.edit({ ...drawing, seed: currentTarget.valueAsNumber });
              typedSeed.value = undefined;
            }}
          />
        </label>
        <Button type="submit" label="Seat at random" disabled={drawing.tiles.length === 0} />
      </div>
      {schedule && (
        <p class="row quiet">
          A schedule fixes the first turns, until you paint.
          <Button
            label="Drop it"
            onClick={() => editor.edit({ ...drawing, schedule: undefined })}
          />
        </p>
      )}
    </form>
  );
}
