import { useSignal } from '@preact/signals';
import type { Problem } from '../own-machine/protocol.ts';
import { type BenchProps, Button, Icon } from './controls.tsx';

/** What is wrong with the last save of the user's module. Once dismissed, it waits for the next bad one. */
export function Problems({ bench }: BenchProps) {
  const problems = bench.problems.value;
  const dismissed = useSignal<readonly Problem[] | undefined>(undefined);
  const dismiss = () => {
    dismissed.value = problems;
  };
  if (problems.length === 0 || problems === dismissed.value) return null;
  return (
    <section class="problems" role="alert" aria-label="Problems in your machine">
      <h2>
        <Icon name="alert" />
        Your machine cannot run
        <Button label="Dismiss" icon="close" bare onClick={dismiss} />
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
