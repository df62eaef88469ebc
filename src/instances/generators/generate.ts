import { InputError } from '../../errors.ts';
import { type Instance, MAX_TILES } from '../instance.ts';
import { FAMILIES, FAMILY_NAMES, type Family, type FamilyName } from './families.ts';
import { MAX_SEED, Random } from './random.ts';

export interface GenerateOptions {
  readonly family: FamilyName;
  /** n, the number of tiles. */
  readonly tiles: number;
  /** m, the number of supply tiles. The family chooses if it is absent. */
  readonly supply?: number;
  readonly seed: number;
}

const ATTEMPTS = 200;

/** A valid instance with exactly the n and m asked for. The same options give the same instance. */
export function generate({ family: name, tiles: n, supply: m, seed }: GenerateOptions): Instance {
  if (!FAMILY_NAMES.includes(name)) {
    throw new InputError(`unknown family "${name}": choose ${FAMILY_NAMES.join(', ')}`);
  }
  const family: Family = FAMILIES[name];
  checkRange(`the number of tiles for ${name}`, n, family.minTiles, MAX_TILES);
  if (m !== undefined) checkRange(`the supply for ${n} tiles`, m, 0, n - 1);
  checkRange('the seed', seed, 0, MAX_SEED);

  const random = new Random(seed);
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const draft = family.draw(n, m, random);
    if (!draft) continue;
    const tiles = [...draft.tiles];
    const supply = tiles.filter((tile) => !draft.target.has(tile)).length;
    const agent = draft.agent ?? random.pick(tiles);
    return { name: `${name}-n${n}-m${supply}-s${seed}`, tiles, target: [...draft.target], agent };
  }
  throw new InputError(
    `found no ${name} instance with n = ${n} and m = ${m}: try a supply near n/2`,
  );
}

function checkRange(what: string, value: number, low: number, high: number): void {
  if (!Number.isInteger(value) || value < low || value > high) {
    throw new InputError(`${what} must be a whole number from ${low} to ${high}, not ${value}`);
  }
}
