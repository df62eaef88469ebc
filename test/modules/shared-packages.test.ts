import { expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import * as testing from '../../src/entries/testing.ts';
import { sharedPackages } from '../../src/modules/shared-packages.ts';

test("a user's module is offered every entry of the package", async () => {
  const entries = Object.keys(manifest.exports).map((path) => path.replace('.', 'tilewright'));
  const packages = await sharedPackages();
  expect(Object.keys(packages)).toEqual(expect.arrayContaining(entries));
  expect(packages['tilewright/testing']).toEqual({ ...testing });
});
