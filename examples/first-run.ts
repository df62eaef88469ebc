import { generate, run } from 'tilewright';

const { algorithm, outcome, steps } = run(generate({ family: 'holes', tiles: 200, seed: 1 }));
console.log(`${algorithm}: ${outcome} in ${steps} steps`);
