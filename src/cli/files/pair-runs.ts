import type { FileEntry } from './files.ts';
import type { RecordedRun } from './recordings.ts';

export interface Pairing {
  /** The runs of each instance, in the instances' order. */
  readonly runsOf: ReadonlyMap<FileEntry, readonly RecordedRun[]>;
  /** The runs that belong to no instance. */
  readonly strays: readonly RecordedRun[];
  /** Whether the order decided although both sides have names, since they have none in common. */
  readonly ignoresNames: boolean;
}

/** Pairs instances and runs by name, and in their order where names do not tell. */
export function pairRuns(entries: readonly FileEntry[], runs: readonly RecordedRun[]): Pairing {
  const runsOf = new Map(entries.map((entry): [FileEntry, RecordedRun[]] => [entry, []]));
  const unpaired = new Set(runs);
  const pair = (entry: FileEntry, run: RecordedRun) => {
    runsOf.get(entry)?.push(run);
    unpaired.delete(run);
  };

  // Instances of one name take its runs in turn, and the last takes any that are left.
  const waiting = new Map<string | undefined, FileEntry[]>();
  for (const entry of entries.toReversed()) {
    if (!waiting.get(entry.name)?.push(entry)) waiting.set(entry.name, [entry]);
  }
  for (const run of runs) {
    const namesakes = waiting.get(run.name) ?? [];
    const entry = namesakes.length > 1 ? namesakes.pop() : namesakes[0];
    if (entry) pair(entry, run);
  }

  const shareNames = unpaired.size < runs.length;
  const otherEntries = entries.filter((entry) => runsOf.get(entry)?.length === 0);
  const otherRuns = [...unpaired];
  let ignoresNames = false;
  if (otherEntries.length === otherRuns.length) {
    for (const [index, entry] of otherEntries.entries()) {
      const run = otherRuns[index];
      const namesDiffer = hasOwnName(entry) && run?.name !== undefined;
      if (!run || (namesDiffer && shareNames)) continue;
      pair(entry, run);
      ignoresNames ||= namesDiffer;
    }
  }
  return { runsOf, strays: [...unpaired], ignoresNames };
}

/** Any other is called after its file, which may have been renamed since the run. */
function hasOwnName(entry: FileEntry): boolean {
  return entry.error === undefined && entry.instance.name !== undefined;
}
