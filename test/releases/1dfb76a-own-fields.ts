// A user's program against the release 1dfb76a, whose instances have fields that have been given a
// meaning since. Mend the package and never this file. `.ci/try-package` tries it.
import {
  formatInstance,
  generate,
  machines,
  mirrorInstance,
  type Node,
  replay,
  rotateInstance,
  run,
  runPhase,
  scaleInstance,
} from 'tilewright';
import { render } from 'tilewright/render';

interface Sample {
  readonly tiles: readonly Node[];
  readonly target: readonly Node[];
  readonly agent: Node;
  readonly seed: string;
  readonly agents: string;
  readonly order: number;
}

const plain = generate({ family: 'blob', tiles: 6, seed: 1 });
const sample: Sample = { ...plain, seed: 'first draw', agents: 'one', order: 3 };

function same(what: string, own: unknown, usual: unknown): void {
  if (JSON.stringify(own) !== JSON.stringify(usual)) throw new Error(`${what} no longer works`);
}

const result = run(sample, { actions: true });
same('run', result.actions, run(plain, { actions: true }).actions);
same('replay', replay(sample, result).solved, true);
same('formatInstance', formatInstance(sample), formatInstance(plain));
same('rotateInstance', rotateInstance(sample, 1).tiles, rotateInstance(plain, 1).tiles);
same('mirrorInstance', mirrorInstance(sample).tiles, mirrorInstance(plain).tiles);
same('scaleInstance', scaleInstance(sample, 1).tiles, scaleInstance(plain, 1).tiles);
const phase = machines['hole-free/FindBoundary'];
same('runPhase', runPhase(phase, sample, {}).steps, runPhase(phase, plain, {}).steps);
same('render', await render(sample, 'svg'), await render(plain, 'svg'));
same(
  'render of a run',
  await render(sample, 'svg', { step: 'end' }),
  await render(plain, 'svg', { step: 'end' }),
);
