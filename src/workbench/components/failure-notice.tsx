import type { Outcome } from '../../engine/simulation/ending.ts';
import { grouped } from '../../render/picture/picture.ts';
import type { LoopSpan } from '../playback/loop.ts';
import type { RunProps } from './controls.tsx';
import { Button, Icon } from './controls.tsx';
import { ProblemText } from './problems.tsx';

const HEADINGS: Partial<Record<Outcome, string>> = {
  'step-limit': 'Stopped at the step limit',
  'illegal-move': 'The next action breaks a rule',
  'halted-unsolved': 'Halted short of the goal',
};

/** Why the run fails, wherever in it the viewer is, and why the algorithm asked for does not run. */
export function FailureNotice({ bench, player }: RunProps) {
  const { failure, length } = player.knownRun.value;
  const refusal = bench.refusal.value;
  const { outcome, error = '', fault, loop } = failure ?? {};
  const heading = outcome === 'looping' ? describeLoop(loop) : outcome && HEADINGS[outcome];
  const problem = (fault && bench.own.value?.sources.explain(fault)) ?? { message: error };
  return (
    <>
      {refusal && (
        <p class="verdict" role="status">
          <Icon name="alert" />
          {refusal}
        </p>
      )}
      {failure && (
        <section class="verdict" role="status" aria-label="Failure">
          <Icon name="alert" />
          <div>
            <b>
              {heading ??
                `The machine breaks down ${player.moment.value.team ? 'in turn' : 'after step'} ${grouped(length)}`}
            </b>
            <ProblemText {...problem} />
          </div>
          <div class="group outlined">
            {loop && loop.from < loop.to && (
              <Button label="To the loop" onClick={() => player.seek(loop.from)} />
            )}
            <Button
              label="To the failure"
              disabled={player.moment.value.ending !== undefined}
              onClick={() => player.seek(length)}
            />
          </div>
        </section>
      )}
    </>
  );
}

export function describeLoop(loop: LoopSpan | undefined): string {
  if (!loop) return 'The run never ends';
  const { from, to, drifts } = loop;
  if (from === to) return `The agent stands still after step ${grouped(to)}`;
  const repeats = `The run from step ${grouped(from)} to step ${grouped(to)} repeats forever`;
  return drifts ? `${repeats}, further away each time` : repeats;
}
