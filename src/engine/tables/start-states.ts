import type { AnyStateMachine } from 'xstate';
import { declarationOf } from '../../../machines/builder/assemble.ts';
import type { MachineState } from './machine-state.ts';
import type { MachineTable } from './machine-table.ts';

/** Every input that a machine's declared domains allow. */
export function declaredInputs(machine: AnyStateMachine): object[] {
  const { memory = {}, input = [] } = declarationOf(machine) ?? {};
  return input.reduce<object[]>(
    (partial, field) =>
      partial.flatMap((rest) => memory[field]?.values.map((v) => ({ ...rest, [field]: v })) ?? []),
    [{}],
  );
}

/** The state in which a machine starts, for each of those inputs. */
export function startStates(table: MachineTable): MachineState[] {
  return declaredInputs(table.machine).map((input) => table.start(input));
}
