import { InputError } from '../../errors.ts';
import type { Node } from '../../lattice/node.ts';
import { type Instance, MAX_TILES } from '../instance.ts';
import { LEGEND, SYMBOLS } from './picture.ts';

type Meaning = (typeof SYMBOLS)[keyof typeof SYMBOLS];

interface Mark extends Pick<Meaning, 'tile' | 'target' | 'agent'> {
  readonly line: number;
  readonly column: number;
}

export interface Picture {
  readonly instance: Instance;
  /** Where a node stands in the text. */
  locate(node: Node): string | undefined;
}

const COMMENT = /^\s*(#|\/\/)/;
const RULE = /^\s*(-{3,}|={3,})\s*$/;
const FIELD = /^\s*(name|origin)\s*:(.*)$/i;
/** No row has two symbols in a run, so a word cannot be a row with one slip in it. */
const WORD = /[\p{L}\p{N}]{2}/u;
const ONLY_SYMBOLS = /^[\sOo+\-@&.]*$/;

const placeOf = ({ line, column }: Pick<Mark, 'line' | 'column'>) =>
  `line ${line}, column ${column + 1}`;

export function fromPicture(text: string): Picture {
  const heading: { name?: string; title?: string; origin?: Node } = {};
  const rows: Mark[][] = [];
  let count = 0;
  for (const [index, content] of text.split('\n').entries()) {
    const line = index + 1;
    const [, field, value = ''] = FIELD.exec(content) ?? [];
    if (COMMENT.test(content) || (rows.length === 0 && RULE.test(content))) continue;
    if (field?.toLowerCase() === 'name') heading.name = parseName(value.trim(), line);
    else if (field) heading.origin = parseOrigin(value, line);
    else if (rows.length === 0 && WORD.test(content) && !ONLY_SYMBOLS.test(content)) {
      heading.title ??= content.trim();
    } else {
      const row = readRow(content, line);
      count += row.length;
      if (count > 2 * MAX_TILES)
        throw new InputError(`line ${line}: past the limit of ${MAX_TILES} tiles`);
      if (row.length > 0) rows.push(row);
    }
  }
  if (rows.length === 0) throw new InputError(`neither JSON nor a picture (${LEGEND})`);

  const marks = layOut(rows, heading.origin ?? [0, 0]);
  const [agent, rival] = marks.filter((mark) => mark.agent);
  if (!agent) throw new InputError('the picture has no agent: write one O as @, or one + as &');
  if (rival) throw new InputError(`${placeOf(rival)}: a second agent, after ${placeOf(agent)}`);
  const name = heading.name ?? heading.title;
  return {
    instance: {
      ...(name !== undefined && { name }),
      tiles: marks.filter((mark) => mark.tile).map((mark) => mark.node),
      target: marks.filter((mark) => mark.target).map((mark) => mark.node),
      agent: agent.node,
    },
    locate: (node) => {
      const mark = marks.find((each) => each.node === node);
      return mark && placeOf(mark);
    },
  };
}

function readRow(content: string, line: number): Mark[] {
  const drawn = content.replace(/\s#.*/, '').trimEnd();
  return [...drawn.matchAll(/[^ \u00a0.]/gu)].map(({ 0: symbol, index: column }) => {
    const meaning = (SYMBOLS as Record<string, Meaning | undefined>)[symbol.toUpperCase()];
    if (meaning) return { ...meaning, line, column };
    const cause =
      symbol === '\t'
        ? 'a tab has no fixed width: use spaces'
        : `unknown symbol ${JSON.stringify(symbol)} (${LEGEND})`;
    throw new InputError(`${placeOf({ line, column })}: ${cause}`);
  });
}

/**
 * A connected shape has no empty column, which gives the pitch, and never two empty rows in a run,
 * so a row's stagger tells whether one was left out. Blank lines thus mean nothing.
 */
function layOut(rows: readonly Mark[][], [originX, originY]: Node): (Mark & { node: Node })[] {
  const firstColumn = rows[0]?.[0]?.column ?? 0;
  const pitch = rows.flat().reduce((step, { column }) => gcd(step, column - firstColumn), 0) || 1;
  const xOf = ({ column }: Mark) => (column - firstColumn) / pitch;
  const fits = (mark: Mark | undefined, y: number) => !mark || (xOf(mark) + y) % 2 === 0;
  let y = -1;
  return rows.flatMap((row) => {
    y += fits(row[0], y + 1) ? 1 : 2;
    const misfit = row.find((mark) => !fits(mark, y));
    if (misfit) {
      throw new InputError(
        `${placeOf(misfit)}: off the lattice; a row holds every other column, staggered ` +
          'against the rows above and below',
      );
    }
    return row.map((mark) => ({ ...mark, node: [originX + xOf(mark), originY + y] as const }));
  });
}

function gcd(a: number, b: number): number {
  return b === 0 ? Math.abs(a) : gcd(b, a % b);
}

function parseName(value: string, line: number): string {
  if (!/^".*"$/s.test(value)) return value;
  try {
    return JSON.parse(value);
  } catch {
    throw new InputError(`line ${line}: a name in quotes must be a JSON string`);
  }
}

function parseOrigin(value: string, line: number): Node {
  const [, x, y] = /^\s*[([]?\s*(-?\d+)[\s,]+(-?\d+)\s*[)\]]?\s*$/.exec(value) ?? [];
  if (x === undefined || (Number(x) + Number(y)) % 2 !== 0) {
    throw new InputError(`line ${line}: origin must be a node "x, y" with x + y even`);
  }
  return [Number(x), Number(y)];
}
