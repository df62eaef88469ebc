import { InputError } from '../../errors.ts';
import { type Instance, MAX_TILES } from '../instance.ts';
import { FAMILIES, FAMILY_NAMES, type Family, type FamilyName, isFamilyName } from './families.ts';
import { drawOwn, type FamilyFunction, familyOfFunction, type OwnFamily } from './own-family.ts';
import { MAX_SEED, Random } from './random.ts';

export interface GenerateOptions<TFamily> {
  readonly family: TFamily;
  /** n, the number of tiles. */
  readonly tiles: number;
  /** m, the number of supply tiles. The family chooses if it is absent. */
  readonly supply?: number;
  readonly seed: number;
}

const ATTEMPTS = 200;

/**
 * A valid instance of a built-in family, with exactly the n and m asked for, or of your own.
 * The same options give the same instance.
 *
 * @example
 * generate({ family: 'blob', tiles: 40, supply: 10, seed: 1 });
 */
export function generate(options: GenerateOptions<FamilyName | FamilyFunction>): Instance {
  const { family } = options;
  if (typeof family === 'function') return generateFrom(familyOfFunction(family), options);
  if (isFamilyName(family)) return generateFrom(family, options);
  throw new InputError(`unknown family "${family}": choose ${FAMILY_NAMES.join(', ')}`);
}

type Request = Omit<GenerateOptions<unknown>, 'family'>;

/** As `generate`, for a family that is loaded. */
export function generateFrom(family: FamilyName | OwnFamily, request: Request): Instance {
  const { tiles: n, supply: m, seed } = request;
  const isBuiltIn = typeof family === 'string';
  const [name, minTiles] = isBuiltIn ? [family, FAMILIES[family].minTiles] : [family.name, 1];
  checkRange(`the number of tiles for ${name}`, n, minTiles, MAX_TILES);
  if (m !== undefined) checkRange(`the supply for ${n} tiles`, m, 0, n - 1);
  checkRange('the seed', seed, 0, MAX_SEED);
  return isBuiltIn ? drawBuiltIn(family, request) : drawOwn(family, request);
}

function drawBuiltIn(name: FamilyName, { tiles: n, supply: m, seed }: Request): Instance {
  const family: Family = FAMILIES[name];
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
