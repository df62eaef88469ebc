import { InvalidArgumentError, Option } from 'commander';
import { ALGORITHM_NAMES } from '../../algorithms/built-in.ts';
import { MAX_SEED } from '../../instances/generators/random.ts';
import { MAX_TILES, ORDERS } from '../../instances/instance.ts';

/** A parser for a flag's value. It takes `1e6` and `1_000_000` too. */
export function wholeNumber(low = 0, high = Number.MAX_SAFE_INTEGER) {
  return (text: string): number => {
    const value = /^\d[\d_]*(\.\d+)?(e\d+)?$/i.test(text)
      ? Number(text.replaceAll('_', ''))
      : Number.NaN;
    if (Number.isInteger(value) && value >= low && value <= high) return value;
    const range = high === Number.MAX_SAFE_INTEGER ? `from ${low} up` : `from ${low} to ${high}`;
    throw new InvalidArgumentError(`It must be a whole number ${range}.`);
  };
}

export const algorithmOption = () =>
  new Option(
    '-a, --algorithm <name>',
    `auto, ${ALGORITHM_NAMES.join(', ')}, or the path of a module that exports a machine`,
  ).default('auto');

export const maxStepsOption = () =>
  new Option('--max-steps <n>', 'stop a run after n steps').argParser(wholeNumber());

export const agentsOption = () =>
  new Option('--agents <k>', 'seat more agents on distinct tiles, until there are k').argParser(
    wholeNumber(1, MAX_TILES),
  );

export const seedOption = (description = 'seeds the seats of --agents and the order of turns') =>
  new Option('--seed <s>', `${description} (default: the file's, or 1)`).argParser(
    wholeNumber(0, MAX_SEED),
  );

export const orderOption = () =>
  new Option(
    '--order <kind>',
    "a team's order of turns: drawn anew for each round, or once (default: the file's, or random)",
  ).choices(ORDERS);

export const maxRoundsOption = () =>
  new Option('--max-rounds <r>', 'stop a team after r rounds (default: 10,000 + 100 n²)').argParser(
    wholeNumber(),
  );

export const workersOption = () =>
  new Option('--workers <k>', 'threads to use (default: all cores)').argParser(
    wholeNumber(1, 1024),
  );

export const forceOption = () => new Option('--force', 'overwrite the output file if it exists');

export const outputOption = (description: string) =>
  new Option('-o, --output <path>', description).argParser((path) => {
    if (path !== '-') return path;
    throw new InvalidArgumentError('It must be a path; leave the flag out for the default.');
  });

/** The items of a list with commas. */
export function itemsOf(text: string): string[] {
  const items = text.split(',').map((item) => item.trim());
  if (items.some((item) => /^0\d\d$/.test(item))) {
    throw new InvalidArgumentError('Commas separate the items: write 1000, not 1,000.');
  }
  return items;
}
