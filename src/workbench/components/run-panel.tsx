import { useSignal } from '@preact/signals';
import { ALGORITHM_NAMES, ALGORITHMS, objection, programFor } from '../../engine/algorithms.ts';
import type { Frame } from '../../engine/program.ts';
import { AgentCard } from './agent-card.tsx';
import { type BenchProps, Button } from './controls.tsx';
import { Statechart } from './statechart.tsx';
import type { RunProps } from './transport.tsx';

export function RunPanel({ bench, player }: RunProps) {
  const moment = player.moment.value;
  const [algorithm, ...calls] = moment.stack as [Frame, ...Frame[]];
  /** How deep in the calls the lower chart stays. It follows the innermost unless one is chosen. */
  const depth = useSignal(Number.POSITIVE_INFINITY);
  const shown = calls[depth.value] ?? calls.at(-1);
  const pin = (index: number) => () => {
    depth.value = depth.value === index ? Number.POSITIVE_INFINITY : index;
  };
  return (
    <aside class="panel run-panel" aria-label="Automaton">
      <section class="card algorithm-card">
        <header>
          <h2>Algorithm</h2>
          <AlgorithmChoice bench={bench} />
        </header>
        <Statechart machine={algorithm.machine} state={algorithm.state} />
      </section>
      <AgentCard player={player} frame={shown ?? algorithm} />
      <section class="card phase-card">
        <header>
          <h2>Phase</h2>
          <ol class="calls" aria-label="Running machines">
            {calls.map((frame, index) => (
              <li key={index}>
                <Button
                  label={frame.machine.id}
                  title="Keep to the machine at this depth"
                  aria-current={frame === shown}
                  aria-pressed={index === depth.value}
                  onClick={pin(index)}
                />
              </li>
            ))}
          </ol>
        </header>
        {shown ? (
          <>
            <p class="description">{shown.machine.root.description}</p>
            <Statechart machine={shown.machine} state={shown.state} />
          </>
        ) : (
          <p class="description">None: the automaton has halted.</p>
        )}
      </section>
    </aside>
  );
}

function AlgorithmChoice({ bench }: BenchProps) {
  const { facts } = bench.review.value;
  if (!facts) return null;
  return (
    <select
      aria-label="Algorithm"
      value={bench.algorithm.value}
      onChange={({ currentTarget }) =>
        bench.choose(ALGORITHM_NAMES.find((name) => name === currentTarget.value) ?? 'auto')
      }
    >
      <option value="auto">auto: {programFor('auto', facts)?.name}</option>
      {ALGORITHMS.map((algorithm) => {
        const why = objection(algorithm, facts);
        return (
          <option key={algorithm.name} value={algorithm.name} disabled={why !== undefined}>
            {why ? `${algorithm.name} (${why})` : algorithm.name}
          </option>
        );
      })}
    </select>
  );
}
