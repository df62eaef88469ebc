import { isTiled, parseInstance, run, touches } from 'tilewright';
import { audit, formatChart } from 'tilewright/charts';
import { render } from 'tilewright/render';
import {
  type Contract,
  checkPaths,
  clauses,
  coveringPaths,
  describePath,
  judgePath,
  verify,
} from 'tilewright/testing';
import { expect, test } from 'vitest';
import forager from '../machines/forager.ts';

test('it solves every instance of two tiles, and loops on one of three', async () => {
  expect((await verify({ algorithm: forager, exhaustive: 2 })).passed).toBe(true);
  const { failure } = await verify({ algorithm: forager, exhaustive: 3 });
  expect(failure?.outcome).toBe('looping');
});

const contract: Contract = {
  entry: { ...clauses.onTile, ...clauses.emptyHanded },
  assumes: { 'beside a tile': ({ view }) => touches(view, isTiled) },
  promises: { ...clauses.liftsOnlySupply, ...clauses.fillsOnlyDemand },
};

const options = { contract };
for (const path of coveringPaths(forager, undefined, options)) {
  test(describePath(path), () => expect(judgePath(path, options).fault).toBeUndefined());
}

test('it keeps its contract, and every transition can be reached', () => {
  expect(checkPaths(forager, { contract }).problems).toEqual([]);
});

test('its memory and its chart', async () => {
  expect(audit(forager).states).toBe(4);
  expect(await formatChart(forager, 'mermaid')).toContain('foraging');
});

test('a picture of where it ends', async () => {
  const instance = parseInstance('{"tiles":[[0,0],[0,2]],"target":[[0,2],[0,4]],"agent":[0,0]}');
  const { configuration } = run(instance, { algorithm: forager, configuration: true });
  expect(configuration.agent).toEqual([0, 4]);
  expect(await render(configuration, 'svg')).toContain('<svg');
});
