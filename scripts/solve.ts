// Runs a whole algorithm without the command line.
//   npx tsx scripts/solve.ts [FILE] [ALGORITHM]
import { readFileSync } from 'node:fs';
import { type AlgorithmName, parseInstance, run } from 'tilewright';

const [file = 'examples/snowflake.txt', algorithm = 'auto'] = process.argv.slice(2);

const result = run(parseInstance(readFileSync(file)), { algorithm: algorithm as AlgorithmName });

console.log(`${result.algorithm}: ${result.outcome} after ${result.steps} steps`);
console.table(result.phases);
