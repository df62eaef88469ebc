import { type Action, describeAction } from '../lattice/action.ts';

/** What XState's own guards and actions, `act`, and references with params carry. */
interface Clues {
  type?: string;
  name?: string;
  params?: unknown;
  guards?: readonly unknown[];
  stateValue?: unknown;
  event?: { type?: string };
  action?: Action;
}

/** A guard or an action is a name, an object with a type, or a function, which may have neither. */
export function nameOf(
  implementation: unknown,
  nameOperand: (guard: unknown) => string = nameOf,
): string {
  if (typeof implementation === 'string') return implementation;
  const { type, name, params, guards, stateValue, event, action } = implementation as Clues;
  if (typeof implementation !== 'function') {
    if (params === undefined) return String(type);
    return `${type}(${isData(params) ? JSON.stringify(params) : '…'})`;
  }
  if (action !== undefined) return describeAction(action);
  if (guards) return `${name}(${guards.map((guard) => nameOperand(guard)).join(', ')})`;
  if (stateValue !== undefined) return `stateIn(${JSON.stringify(stateValue)})`;
  if (type === 'xstate.raise' && event?.type !== undefined) return `raise ${event.type}`;
  // An anonymous function is named after the property that holds it.
  const isAnonymous = !name || ['guard', 'actions', 'entry', 'exit', 'src'].includes(name);
  return type?.replace(/^xstate\./, '') ?? (isAnonymous ? 'unnamed' : name);
}

/** Names for code, such that two different pieces of code never share one. */
export class CodeNames {
  /** The code that each invented name stands for. */
  readonly invented = new Map<string, unknown>();
  readonly #reserved: ReadonlyMap<string, unknown>;

  /** `reserved` holds the names that the user chose, with their code if there is any. */
  constructor(reserved: Iterable<readonly [string, unknown]>) {
    this.#reserved = new Map(reserved);
  }

  of(code: unknown, preferred = nameOf(code, (operand) => this.of(operand))): string {
    if (typeof code === 'string') return code;
    for (let count = 1; ; count++) {
      const name = count === 1 ? preferred : `${preferred} ${count}`;
      const holders = this.#reserved.has(name) ? this.#reserved : this.invented;
      if (!holders.has(name)) this.invented.set(name, code);
      if (isSameCode(holders.get(name), code)) return name;
    }
  }
}

/** Each call of `act`, `raise` or `not` makes a new function, which its arguments describe fully. */
function isSameCode(one: unknown, other: unknown): boolean {
  const description = describe(one);
  return one === other || (description !== undefined && description === describe(other));
}

function describe(code: unknown): string | undefined {
  if (typeof code !== 'function') return isData(code) ? JSON.stringify(code) : undefined;
  const { type, name, guards, stateValue, event, action } = code as Clues;
  const operands = guards?.map(describe);
  if (operands) return operands.includes(undefined) ? undefined : `${name}(${operands})`;
  const argument = action ?? stateValue ?? (type === 'xstate.raise' ? event : undefined);
  return isData(argument) ? `${name}(${JSON.stringify(argument)})` : undefined;
}

export type Data =
  null | string | number | boolean | readonly Data[] | { readonly [key: string]: Data };

/** Whether JSON can hold a value without changing it. */
export function isData(value: unknown, parents: readonly unknown[] = []): value is Data {
  if (typeof value === 'number') return Number.isFinite(value);
  if (typeof value !== 'object') return typeof value === 'string' || typeof value === 'boolean';
  if (value === null) return true;
  const isPlain = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
  if (!isPlain || parents.includes(value)) return false;
  return Object.values(value).every((item) => isData(item, [...parents, value]));
}
