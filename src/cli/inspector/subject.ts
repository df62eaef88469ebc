import { ALGORITHMS } from '../../algorithms/built-in.ts';
import type { AlgorithmChoice } from '../../algorithms/choose.ts';
import { type Program, programOf } from '../../engine/program/program.ts';
import type { Configuration } from '../../environment/configuration.ts';
import { InputError } from '../../errors.ts';
import type { Instance } from '../../instances/instance.ts';
import { sameNode } from '../../lattice/node.ts';
import { isModulePath } from '../../modules/module-path.ts';
import { findMachine } from '../arguments/machine-argument.ts';
import { parseInput } from './phase-input.ts';

export interface SubjectFlags {
  algorithm: string;
  input?: string[];
  carrying?: true;
}

/** What `inspect` is to run. A user's module is an algorithm unless a flag for phases is given. */
export async function chooseSubject({
  algorithm: text,
  input,
  carrying,
}: SubjectFlags): Promise<{ algorithm: AlgorithmChoice } | { phase: Program }> {
  const hasPhaseFlag = input !== undefined || carrying === true;
  const whole = (algorithm: AlgorithmChoice) => {
    if (!hasPhaseFlag) return { algorithm };
    const flag = input ? '--input' : '--carrying';
    throw new InputError(`${flag} is for a single phase, not ${text}: name one with --algorithm`);
  };
  if (text === 'auto') return whole(text);
  const { name, machine } = await findMachine(text);
  const builtIn = ALGORITHMS.find((each) => each.name === name);
  if (builtIn) return whole(builtIn.name);
  if (isModulePath(text) && !hasPhaseFlag) return whole(machine);
  return { phase: { ...programOf(machine), input: parseInput(machine, input ?? []) } };
}

/** An instance after its agent has lifted the tile that it stands on. */
export function withTileInHand(instance: Instance): Configuration {
  const tiles = instance.tiles.filter((tile) => !sameNode(tile, instance.agent));
  return { ...instance, tiles, carrying: true };
}
