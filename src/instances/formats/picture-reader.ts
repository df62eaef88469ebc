import { InputError } from '../../errors.ts';
import type { Node } from '../../lattice/node.ts';
import { agentFields, isBare } from '../instance.ts';
import { LEGEND, SYMBOLS } from './picture.ts';
import { type PictureRow, sortLines } from './picture-lines.ts';
import type { Reading } from './reading.ts';

type Meaning = (typeof SYMBOLS)[keyof typeof SYMBOLS];

interface Mark extends Pick<Meaning, 'tile' | 'target' | 'agent'> {
  readonly line: number;
  readonly column: number;
}

export interface Picture extends Reading {
  /** Where a node stands in the text. */
  locate(node: Node): string | undefined;
}

/** What a spreadsheet puts between two cells. */
const SEPARATOR = /[\t,;]/;

const placeOf = ({ line, column }: Pick<Mark, 'line' | 'column'>) =>
  `line ${line}, column ${column + 1}`;

export function fromPicture(text: string): Picture {
  const { rows, title, name = title, origin = [0, 0], notes } = sortLines(text);
  if (rows.length === 0) throw new InputError(`neither JSON nor a picture (${LEGEND})`);

  const marks = layOut(readRows(rows), origin);
  const [leader, rival] = marks.filter((mark) => mark.agent === 'leader');
  const followers = marks.filter((mark) => mark.agent === 'follower');
  if (leader && rival) {
    throw new InputError(
      `${placeOf(rival)}: a second agent, after ${placeOf(leader)}; for a team, write all but the leader as $ on O and % on +`,
    );
  }
  if (!leader && followers[0]) {
    throw new InputError(
      `${placeOf(followers[0])}: this agent has no leader: write one $ as @, or one % as &`,
    );
  }
  const draft = {
    ...(name !== undefined && { name }),
    tiles: marks.filter((mark) => mark.tile).map((mark) => mark.node),
    target: marks.filter((mark) => mark.target).map((mark) => mark.node),
    ...agentFields(leader ? [leader, ...followers].map((mark) => mark.node) : []),
  };
  if (isBare(draft) && text.includes(LEGEND)) {
    notes.push('the legend names a target, but no O, - or @ is drawn: this is a bare shape');
  }
  return {
    draft,
    notes,
    locate: (node) => {
      const mark = marks.find((each) => each.node === node);
      return mark && placeOf(mark);
    },
  };
}

function readRows(rows: readonly PictureRow[]): Mark[][] {
  const areCells = rows.every(({ drawn }) =>
    drawn.split(SEPARATOR).every((cell) => /^\S? *$/.test(cell)),
  );
  const indent = sharedIndent(rows);
  return rows.map(({ line, drawn }) => {
    // Each cell becomes one character, and so does each tab of an indent that all rows share.
    const evenlySpaced = areCells
      ? drawn
          .split(SEPARATOR)
          .map((cell) => cell[0] ?? ' ')
          .join('')
      : ' '.repeat(indent.length) + drawn.slice(indent.length);
    return readRow(evenlySpaced, line);
  });
}

function sharedIndent(rows: readonly PictureRow[]): string {
  let indent = /^\s*/.exec(rows[0]?.drawn ?? '')?.[0] ?? '';
  for (const { drawn } of rows) {
    while (!drawn.startsWith(indent)) indent = indent.slice(0, -1);
  }
  return indent;
}

function readRow(drawn: string, line: number): Mark[] {
  return Array.from(drawn.matchAll(/[^ .]/gu), ({ 0: symbol, index: column }) => {
    const meaning = (SYMBOLS as Record<string, Meaning | undefined>)[symbol.toUpperCase()];
    if (meaning) return { ...meaning, line, column };
    const cause =
      symbol === '\t'
        ? 'a tab has no fixed width among spaces: use only spaces, or only tabs'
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
