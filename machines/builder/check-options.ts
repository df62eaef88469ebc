import { closestMatch } from 'leven';
import { InputError } from '../../src/errors.ts';
import type { Aid } from '../../src/lattice/action.ts';
import { USUAL_MODEL, type Variant, variantProblem } from '../../src/lattice/variant.ts';

const VARIANT_OPTIONS = Object.keys(USUAL_MODEL);
const OPTIONS = [
  ...['memory', 'input', 'output', 'calls', 'guards', 'actions', 'aid', 'team', 'signal'],
  ...VARIANT_OPTIONS,
];

/**
 * The variant of the model that the options of `automaton` ask for. A value out of range is refused.
 * An unknown option only gets a warning, since a program may pass an object with fields of its own.
 */
export function variantIn(options: object, aid: Aid, id: string): Partial<Variant> {
  const variant: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!OPTIONS.includes(name)) {
      warn(
        id,
        `automaton has no option "${name}", so it has no effect. The nearest is "${closestMatch(name, OPTIONS)}"`,
      );
    } else if (VARIANT_OPTIONS.includes(name)) {
      if (Object(value) !== value) variant[name] = value;
      else warn(id, `the option "${name}" has no effect: ${variantProblem({ [name]: value })}`);
    }
  }
  if (!['none', 'counter', 'pebbles'].includes(aid))
    warn(id, `aid must be 'counter' or 'pebbles', so '${aid}' grants nothing`);
  const problem = variantProblem(variant) ?? lackOfAid(variant, aid);
  if (problem) throw new InputError(`machine ${id}: ${problem}`);
  return variant;
}

function lackOfAid({ pebbles, aidFor }: Partial<Variant>, aid: Aid): string | undefined {
  if (pebbles !== undefined && aid !== 'pebbles') return `pebbles: ${pebbles} needs aid: 'pebbles'`;
  if (aidFor === 'all' && aid === 'none') return "aidFor: 'all' needs aid: 'counter' or 'pebbles'";
  return undefined;
}

function warn(id: string, message: string): void {
  console.warn(`tilewright: machine ${id}: ${message}`);
}
