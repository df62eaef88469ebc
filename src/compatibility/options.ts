// The options that name families. Without a type argument they hold a released `FamilyName`, since a
// program may look that name up in a Record<FamilyName, X>.
import type { VerifyOptions as AnyVerifyOptions } from '../experiments/verify-options.ts';
import type { GenerateOptions as AnyGenerateOptions } from '../instances/generators/generate.ts';
import type { FamilyName } from './names.ts';

/** The options of `generate`. For a later family, write `GenerateOptions<'knots'>`. */
export interface GenerateOptions<TFamily = FamilyName> extends AnyGenerateOptions<TFamily> {}

/** The flags of the command `verify`. One of `exhaustive`, `random` and `hunt` must be given. */
export interface VerifyOptions<TFamily = FamilyName> extends AnyVerifyOptions<TFamily> {}
