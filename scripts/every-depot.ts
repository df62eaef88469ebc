// Runs `unaided` on every target of up to N nodes, from every node on which its depot can hang.
//   npx tsx scripts/every-depot.ts [N]
import { algorithmNamed } from '../src/algorithms/built-in.ts';
import { wholeNumber } from '../src/cli/arguments/options.ts';
import { trial } from '../src/experiments/trial.ts';
import { formatInstance, type Instance, type Node, S } from '../src/index.ts';
import { allShapes } from '../src/instances/enumerate.ts';
import { neighbour } from '../src/lattice/node.ts';

/** The tiles start as a column from a southernmost node down, which one shift makes the depot. */
function depotsOf(target: readonly Node[]): Instance[] {
  return target
    .filter(([x, y]) => !target.some(([otherX, otherY]) => otherX === x && otherY > y))
    .map((root) => ({ tiles: target.map((_, i) => neighbour(root, S, i)), target, agent: root }));
}

const largest = wholeNumber(1, 11)(process.argv[2] ?? '10');
const unaided = algorithmNamed('unaided');
const total = { runs: 0, failures: 0 };
for (let size = 1; size <= largest; size++) {
  for (const target of allShapes(size)) {
    for (const instance of depotsOf(target)) {
      total.runs++;
      const { outcome, error } = trial(unaided, instance);
      if (outcome === 'solved') continue;
      if (total.failures++ === 0) console.log(`${error}\n${formatInstance(instance, 'text')}`);
    }
  }
  console.log(`up to ${size} nodes: ${total.runs} runs, ${total.failures} failures`);
}
process.exitCode = total.failures > 0 ? 1 : 0;
