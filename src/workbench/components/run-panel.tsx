import { type Signal, useSignal } from '@preact/signals';
import { ALGORITHM_NAMES, ALGORITHMS } from '../../algorithms/built-in.ts';
import { objection, programFor } from '../../algorithms/choose.ts';
import type { Chart } from '../../charts/chart.ts';
import type { Frame } from '../../engine/program/program.ts';
import { nameOfCall } from '../frames.ts';
import { AgentCard } from './agent-card.tsx';
import type { RunProps } from './controls.tsx';
import { type BenchProps, Button } from './controls.tsx';
import { Statechart } from './statechart.tsx';

export function RunPanel({ bench, player }: RunProps) {
  const moment = player.moment.value;
  const [algorithm, ...calls] = moment.stack as [Frame, ...Frame[]];
  /** How deep in the calls the lower chart stays. It follows the innermost unless one is chosen. */
  const depth = useSignal(Number.POSITIVE_INFINITY);
  const shown = calls[depth.value] ?? calls.at(-1);
  const caution = ALGORITHMS.find(({ machine }) => machine === algorithm.machine)?.caution;
  const enlarge = ({ machine }: Frame) => (
    <Button
      label={`Show the labelled chart of ${machine.id}`}
      icon="enlarge"
      bare
      onClick={() => {
        bench.dialog.value = { kind: 'chart', machine };
      }}
    />
  );
  const runTo =
    (frame: Frame) =>
    ({ path, name }: Chart) =>
      bench.runToState({ machine: frame.machine.id, state: path, label: name });
  return (
    <aside class="panel run-panel" aria-label="Automaton">
      <div class="charts">
        <section class="card algorithm-card">
          <header>
            <h2>Algorithm</h2>
            <AlgorithmChoice bench={bench} />
            {enlarge(algorithm)}
          </header>
          {caution && <p class="caution">{caution}</p>}
          <Statechart
            frame={algorithm}
            lastStep={moment.lastSteps[0]}
            outline={!algorithm.machine.events.includes('LOOK')}
            onPick={runTo(algorithm)}
          />
        </section>
        {shown && (
          <section class="card phase-card">
            <header>
              <h2>Phase</h2>
              <b>{nameOfCall(shown, calls[calls.indexOf(shown) - 1])}</b>
              {enlarge(shown)}
            </header>
            <p class="description">{shown.machine.root.description}</p>
            <Statechart
              frame={shown}
              lastStep={moment.lastSteps[moment.stack.indexOf(shown)]}
              onPick={runTo(shown)}
            />
          </section>
        )}
      </div>
      <AgentCard player={player} frame={shown ?? algorithm}>
        <Calls calls={calls} shown={shown} depth={depth} />
      </AgentCard>
    </aside>
  );
}

function Calls(props: { calls: Frame[]; shown: Frame | undefined; depth: Signal<number> }) {
  const { calls, shown, depth } = props;
  if (!shown) return null;
  return (
    <div class="calls">
      <h2>It is running</h2>
      <ol aria-label="Running machines">
        {calls.map((frame, index) => (
          <li key={index}>
            <Button
              label={nameOfCall(frame, calls[index - 1])}
              title="Keep the chart at this depth, or release it"
              aria-current={frame === shown}
              aria-pressed={index === depth.value}
              onClick={() => {
                depth.value = depth.value === index ? Number.POSITIVE_INFINITY : index;
              }}
            />
          </li>
        ))}
      </ol>
    </div>
  );
}

function AlgorithmChoice({ bench }: BenchProps) {
  const { facts } = bench.review.value;
  const own = bench.own.value;
  if (!facts) return null;
  return (
    <select
      aria-label="Algorithm"
      value={bench.algorithm.value}
      onChange={({ currentTarget }) =>
        bench.choose(
          [...ALGORITHM_NAMES, 'own' as const].find((name) => name === currentTarget.value) ??
            'auto',
        )
      }
    >
      {own && (
        <option value="own" disabled={bench.ownObjection.value !== undefined}>
          {own.machine.id} ({own.file})
        </option>
      )}
      <option value="auto" disabled={facts.isBare}>
        auto: {programFor('auto', facts)?.name ?? 'needs a target'}
      </option>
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
