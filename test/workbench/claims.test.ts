import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { machines } from '../../machines/catalog.ts';
import { run } from '../../src/algorithms/run.ts';
import { resumeAsActors } from '../../src/charts/inspector/resume.ts';
import { parseInstance } from '../../src/instances/formats/read.ts';
import * as pacers from '../fixtures/machines/pacers.ts';
import { example } from '../support/cli.ts';
import { openModule, settle } from './open-module.ts';

const arrow = parseInstance(readFileSync(example('arrow')));
const column = (...ys) => ys.map((y) => [0, y]);
const PAIR = { tiles: column(0, 2, 4, 6), target: [], agent: [0, 2], agents: column(2, 4) };
const claiming = (exports) => ({ default: machines['simply-connected'], ...exports });

test.each([
  ['at the start', () => false],
  ['in mid-run', (_, { phase }) => phase !== 'TraverseBoundary'],
])('an invariant that breaks %s opens at the step at which run stops', (_, claim) => {
  const mine = claiming({ invariants: { claim } });
  const { steps, error, invariant } = run(arrow, { algorithm: mine });
  const { failure, moment } = settle(openModule(mine, { drawing: arrow }));
  expect(invariant).toBe('claim');
  expect([failure, moment]).toMatchObject([
    { invariant, error },
    { steps, ending: { invariant } },
  ]);
});

test('in a team, it opens on the agent whose turn broke it', () => {
  const mine = { ...pacers, invariants: { claim: ({ agents }) => agents[1][1] === 4 } };
  const { moment } = settle(openModule(mine, { drawing: { ...PAIR, cycle: [1, 0] } }));
  expect(moment).toMatchObject({ steps: 1, team: { agent: 1 }, ending: { invariant: 'claim' } });
});

test("the inspector's actors do not take the step at which they join for the start", () => {
  const claim = ({ agent }, { phase }) =>
    phase !== undefined || agent.join() === arrow.agent.join();
  const bench = openModule(claiming({ invariants: { claim } }), { drawing: arrow, step: 2 });
  expect(settle(bench).moment.scene.agent).not.toEqual(arrow.agent);
  expect(resumeAsActors(bench.player.value.run.simulation, {}).ending).toBeUndefined();
});

test('a machine does not run on what its admits refuses, and does once that is mended', () => {
  const mine = claiming({ admits: ({ name }) => name === 'meant' });
  const bench = openModule(mine, { drawing: arrow });
  expect(bench.refusal.value).toMatch(
    /"admits" of its module returns false. This is a run of auto/,
  );
  expect([bench.choice.value, bench.link().algorithm]).toEqual(['auto', 'own']);
  bench.editor.edit({ ...arrow, name: 'meant' });
  expect([bench.refusal.value, bench.algorithm.value]).toEqual([undefined, 'own']);
});

test('if nothing else admits a refused team, the editor opens with the reason, and stays', () => {
  const mine = { ...pacers, admits: ({ seed }) => seed === 2 };
  const bench = openModule(mine, { drawing: PAIR });
  expect(bench.obstacle.value).toMatch(/^Your machine does not admit.*"admits" of its module/);
  expect([bench.canRun.value, bench.problems.value]).toEqual([false, []]);
  bench.editor.edit({ ...PAIR, seed: 2 });
  expect([bench.canRun.value, bench.player.value]).toEqual([true, undefined]);
});

test('an admits that throws is a fault of the module, and no other algorithm hides it', () => {
  const bench = openModule(claiming({ admits: () => [].missing() }), { drawing: arrow });
  expect(bench.player.value).toBeUndefined();
  expect(bench.problems.value).toEqual([{ message: expect.stringMatching(/^admits throws/) }]);
});
