import { InputError } from '../../errors.ts';
import { checkShards, describeShard, type Shard } from '../shard.ts';
import { CALLEE_PREFIX, formatLine, isLaterFormat, type SweepRow, type SweepTable } from './csv.ts';
import { changed } from './read-sweep.ts';

export type SweepShard = SweepTable & { readonly file: string };

/** The rows and the CSV of the whole sweep. Throws unless the files hold every run exactly once. */
export function mergeSweeps(files: readonly SweepShard[]): { rows: SweepRow[]; csv: string } {
  // A shard has no rows if there are more shards than runs, or if it was killed before its first.
  const shards = files.filter(({ rows }) => rows.length > 0).map(labelled);
  const runs = Number(shards[0]?.rows[0]?.runs);
  checkShards(shards, runs);
  checkColumns(shards);
  const faults = shards.flatMap((shard) => faultOf(shard, runs) ?? []);
  if (faults.length > 0) throw new InputError(faults.join('\n'));

  const [widest] = shards.toSorted((a, b) => b.columns.length - a.columns.length);
  const columns = widest?.columns.filter((column) => column !== 'shard') ?? [];
  // A fingerprint without the imports sorts first, and the whole can claim no more than that.
  const [sweep = ''] = shards.map(({ work }) => work).sort();
  const rows = shards
    .flatMap((shard) => shard.rows.map((row): SweepRow => ({ ...row, sweep })))
    .sort((a, b) => Number(a.run) - Number(b.run));
  const lines = [columns, ...rows.map((row) => columns.map((column) => row[column]))];
  return { rows, csv: lines.map(formatLine).join('') };
}

const isOfCallee = (column: string) => column.startsWith(CALLEE_PREFIX);

/** Rows are joined by one file's columns, so a difference would lose cells or invent them. */
function checkColumns(shards: readonly SweepShard[]): void {
  for (const column of new Set(shards.flatMap(({ columns }) => columns))) {
    // In format v1, `exit` is optional.
    if (column === 'exit') continue;
    const having = shards.find(({ columns }) => columns.includes(column));
    // So are the callees' columns, all or none. Rows without them leave those cells empty.
    const expected = isOfCallee(column)
      ? shards.filter(({ columns }) => columns.some(isOfCallee))
      : shards;
    const lacking = expected.find(({ columns }) => !columns.includes(column));
    if (lacking) throw changed(`${lacking.file} lacks the column "${column}" of ${having?.file}`);
  }
}

function labelled(table: SweepShard) {
  const { sweep: work = '', shard: label = '' } = table.rows[0] ?? {};
  if (isLaterFormat(work))
    throw new InputError(`${table.file} needs a later version of tilewright`);
  const [, index, count] = /^(\d+) of (\d+)$/.exec(label) ?? [];
  if (!index) throw new InputError(`${table.file} is not a shard: it was made without --shard`);
  const shard: Shard = { index: Number(index), count: Number(count) };
  return { ...table, work, shard };
}

function faultOf({ file, work, shard, rows }: ReturnType<typeof labelled>, runs: number) {
  const expected = Math.floor((runs - shard.index) / shard.count) + 1;
  const stray = rows.findIndex(
    (row, position) =>
      position >= expected ||
      row.sweep !== work ||
      Number(row.run) !== shard.index + position * shard.count,
  );
  if (stray >= 0) return `${file} has had rows moved, added or removed, from its row ${stray + 1}`;
  if (rows.length === expected) return undefined;
  const progress = `${rows.length} of its ${expected} runs`;
  return `${file}: shard ${describeShard(shard)} has only ${progress}; run it again to finish it`;
}
