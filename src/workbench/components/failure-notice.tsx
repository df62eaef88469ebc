import { grouped } from '../../render/picture/picture.ts';
import { actionInWords } from '../frames.ts';
import type { LoopSpan } from '../playback/loop.ts';
import { unitOf } from '../playback/moment.ts';
import type { Moment, ShownFailure } from '../playback/player.ts';
import type { RunProps } from './controls.tsx';
import { Button, Icon } from './controls.tsx';
import { ProblemText } from './problems.tsx';

/** Why the run fails, wherever in it the viewer is, and why the algorithm asked for does not run. */
export function FailureNotice({ bench, player }: RunProps) {
  const { failure, length } = player.knownRun.value;
  const refusal = bench.refusal.value;
  const { error = '', fault, loop, isDeadEnd } = failure ?? {};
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
            <b>{headingOf(failure, length, player.moment.value)}</b>
            <ProblemText {...problem} />
          </div>
          <div class="group outlined">
            {loop && loop.from < loop.to && (
              <Button label="To the loop" onClick={() => player.seek(loop.from)} />
            )}
            {isDeadEnd && <Button label="Go on anyway" onClick={() => bench.passDeadEnd()} />}
            <Button
              label="To the failure"
              disabled={player.moment.value.ending !== undefined}
              onClick={() => player.toFailure()}
            />
          </div>
        </section>
      )}
    </>
  );
}

function headingOf(failure: ShownFailure, length: number, moment: Moment): string {
  const { outcome, refused, loop, isDeadEnd, invariant } = failure;
  const end = `${unitOf(moment)} ${grouped(length)}`;
  if (invariant !== undefined) return `A claim is false: ${invariant}`;
  if (isDeadEnd) return length === 0 ? 'The start is a dead end' : `A dead end after ${end}`;
  if (refused && moment.team)
    return `Agent ${refused.agent} may not ${actionInWords(refused.action)}`;
  if (outcome === 'illegal-move') return 'The next action breaks a rule';
  if (outcome === 'looping') return describeLoop(loop, moment);
  if (outcome === 'step-limit') return 'Stopped at the limit';
  if (outcome === 'halted-unsolved') return 'Halted short of the goal';
  return `The machine breaks down ${moment.team ? 'in' : 'after'} ${end}`;
}

export function describeLoop(loop: LoopSpan | undefined, moment: Moment): string {
  if (!loop) return 'The run never ends';
  const [from, to] = [loop.from, loop.to].map((step) => `${unitOf(moment)} ${grouped(step)}`);
  if (from === to) return `The ${moment.team ? 'team' : 'agent'} stands still after ${to}`;
  const repeats = `The run from ${from} to ${to} repeats forever`;
  return loop.drifts ? `${repeats}, further away each time` : repeats;
}
