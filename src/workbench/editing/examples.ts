import { parseInstance } from '../../instances/formats/read.ts';
import type { Instance } from '../../instances/instance.ts';
import { BLANK } from './drawing.ts';

const files = import.meta.glob<string>('../../../examples/**/*.txt', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** The examples that the package ships. Each begins with a comment that describes it. */
export const EXAMPLES: readonly { instance: Instance; description: string }[] = Object.entries(
  files,
).map(([path, text]) => ({
  instance: { name: path.replace(/^.*\/|\.txt$/g, ''), ...parseInstance(text) },
  description: /^#\s*(.*)/.exec(text)?.[1] ?? '',
}));

export const FIRST_EXAMPLE =
  EXAMPLES.find(({ instance }) => instance.name === 'snowflake')?.instance ?? BLANK;
