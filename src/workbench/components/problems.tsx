import type { Problem } from '../own-machine/protocol.ts';
import { type BenchProps, Icon } from './controls.tsx';

/** What is wrong with the last save of the user's module. The next good one takes it away. */
export function Problems({ bench }: BenchProps) {
  const problems = bench.problems.value;
  if (problems.length === 0) return null;
  return (
    <section class="problems" role="alert" aria-label="Problems in your machine">
      <h2>
        <Icon name="alert" />
        Your machine cannot run
      </h2>
      {problems.map((problem, index) => (
        <ProblemText key={index} {...problem} />
      ))}
      <p class="quiet">
        {bench.player.value && 'The page still shows the machine that it had before. '}
        Save again to go on.
      </p>
    </section>
  );
}

export function ProblemText({ message, place }: Problem) {
  return (
    <div class="problem">
      <p>{message}</p>
      {place && (
        <pre>
          <b>{place.line ? `${place.file}:${place.line}` : place.file}</b> {place.excerpt?.trim()}
        </pre>
      )}
    </div>
  );
}
