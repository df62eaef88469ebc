import type { Data } from './names.ts';

const LINE_WIDTH = 100;

/** Stands above `internal: false`, which the types of XState 5 do not know. */
const WHY_INTERNAL = "// @ts-ignore: Stately's extractor knows `reenter` only in this older form";

/** A module with one literal `createMachine` call, which is what Stately's editor can import. */
export function toXState(config: Data): string {
  const call = `export const machine = createMachine(${print(config, '', LINE_WIDTH)});`;
  return `import { createMachine } from 'xstate';\n\n${call}\n`;
}

/** Prints a value on one line if it fits after the `taken` columns, and else an item a line. */
function print(value: Data, margin: string, taken: number): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value !== 'object' || value === null) return String(value);
  const isList = Array.isArray(value);
  const inner = `${margin}  `;
  const items = Object.entries(value).map(([key, item]) => {
    const head = isList ? '' : `${printKey(key)}: `;
    const remark = key === 'internal' && 'reenter' in value ? `${WHY_INTERNAL}\n${inner}` : '';
    return remark + head + print(item, inner, inner.length + head.length);
  });
  const [open, close] = isList ? '[]' : '{}';
  const padding = isList || items.length === 0 ? '' : ' ';
  const line = `${open}${padding}${items.join(', ')}${padding}${close}`;
  if (taken + line.length < LINE_WIDTH && !line.includes('\n')) return line;
  return `${open}\n${items.map((item) => `${inner}${item},\n`).join('')}${margin}${close}`;
}

function printKey(key: string): string {
  // Without the brackets, this key would set the object's prototype.
  if (key === '__proto__') return `[${quote(key)}]`;
  return /^[a-z]\w*$/i.test(key) ? key : quote(key);
}

function quote(text: string): string {
  const json = JSON.stringify(text);
  return text.includes("'") ? json : `'${json.slice(1, -1)}'`;
}
