// A team's steps beside the bare loop, with few agents and with many.
//   npx tsx scripts/bench/teams.ts, after npm run build
import { bareLoop } from './bare-loop.ts';

// The built library, since tsx's translation of the sources runs slower.
const {
  automaton,
  direction,
  follow,
  generate,
  isTiled,
  run,
  touches,
}: typeof import('tilewright') = await import(new URL('../../dist/index.js', import.meta.url).href);

const STEPS = 5_000_000;

/** Agents go north to the boundary, and then around it both ways, so that they meet and swap. */
const patrol = automaton({
  team: true,
  memory: { outside: direction },
  guards: {
    isInside: ({ view }) => !touches(view, (spot) => !spot.tile),
    facesLeader: ({ view, context }) =>
      view.around[follow(view, isTiled, context.outside, 'left').move].leads,
  },
  actions: {
    goNorth: () => ({ move: 0 }),
    goRound: ({ view, context }) =>
      follow(view, isTiled, context.outside, view.leads ? 'right' : 'left'),
  },
}).createMachine({
  id: 'Patrol',
  initial: 'walking',
  states: {
    walking: {
      on: {
        LOOK: [
          { guard: 'isInside', actions: 'goNorth' },
          { guard: 'facesLeader', actions: 'wait' },
          { actions: 'goRound' },
        ],
      },
    },
  },
});

const blob = (tiles: number) => generate({ family: 'blob', tiles, supply: tiles / 4, seed: 1 });
const median = (values: number[]) => values.sort((a, b) => a - b)[values.length >> 1] ?? 0;
const loop = bareLoop(blob(10_000).target);

function bareRate(): number {
  const began = performance.now();
  loop(4 * STEPS);
  return (4000 * STEPS) / (performance.now() - began);
}

console.log(
  '| machine | agents | tiles | M steps/s | of bare loop |\n| --- | --- | --- | --- | --- |',
);
for (const [name, algorithm, agents, tiles] of [
  ['a patrol', patrol, 16, 2500],
  ['a patrol', patrol, 1000, 100_000],
  ['`crew`', 'crew', 16, 2500],
  ['`crew`', 'crew', 1000, 100_000],
] as const) {
  const instance = blob(tiles);
  const rates = Array.from({ length: 5 }, () => {
    const { steps, seconds, outcome, error } = run(instance, {
      algorithm,
      agents,
      maxSteps: STEPS,
    });
    if (outcome !== 'step-limit' && outcome !== 'solved') throw new Error(error);
    return steps / seconds;
  });
  const share = median(rates) / median([bareRate(), bareRate(), bareRate()]);
  const cells = [
    name,
    agents,
    tiles.toLocaleString('en'),
    (median(rates) / 1e6).toPrecision(3),
    share.toPrecision(2),
  ];
  console.log(`| ${cells.join(' | ')} |`);
}
