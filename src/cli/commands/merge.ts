import { Command } from 'commander';
import { mixesForms } from '../../compatibility/fingerprints.ts';
import { InputError } from '../../errors.ts';
import { mergeSweeps, type SweepShard } from '../../experiments/sweep/merge.ts';
import { readSweep } from '../../experiments/sweep/read-sweep.ts';
import { mergeVerifications, parseVerifyShard } from '../../experiments/verify-shard.ts';
import { forceOption, outputOption } from '../arguments/options.ts';
import { checkWritable, readWith, writeNewFile } from '../files/files.ts';
import { concludeSweep } from '../summaries/sweep-summary.ts';
import { concludeVerification } from '../summaries/verify-summary.ts';
import { note, write } from '../terminal/terminal.ts';

interface Flags {
  output?: string;
  force?: true;
  json?: true;
}

export const command = new Command('merge')
  .description('join the shards of a sweep or of a verification')
  .argument('<file...>', 'what "sweep --shard" or "verify --shard" wrote, in any order')
  .addOption(
    outputOption(
      "a sweep's CSV (default: standard output), or a verification's failure (default: a new failure-N.json)",
    ),
  )
  .addOption(forceOption())
  .option('--json', "print a verification's report as JSON")
  .action(async (files: string[], flags: Flags) => {
    checkWritable(flags.output, flags.force);
    const shards = [];
    for (const file of files) shards.push({ ...(await readWith(file, parseShard)), file });
    const sweeps = shards.filter((shard) => 'rows' in shard);
    const verifications = shards.filter((shard) => 'verification' in shard);
    const [sweep] = sweeps;
    const [verification] = verifications;
    if (sweep && verification) {
      throw new InputError(
        `${sweep.file} is from a sweep, but ${verification.file} is from verify`,
      );
    }
    const works = shards.map((shard) =>
      'rows' in shard ? (shard.rows[0]?.sweep ?? '') : shard.verification,
    );
    if (mixesForms(works)) {
      note('some shards do not record what the module imports; run them again to check them');
    }
    if (new Set(verifications.map(({ answers }) => !answers)).size > 1) {
      note('some shards do not count the answers; run them again with --force for the counts');
    }
    if (new Set(verifications.map(({ worst }) => !worst)).size > 1) {
      note('some shards do not record their worst runs; run them again with --force for those');
    }
    if (sweep) await joinSweeps(sweeps, flags);
    else await concludeVerification(mergeVerifications(verifications), flags);
  });

function parseShard(text: string) {
  if (text.trim() === '') throw new InputError('the file is empty; run this shard again');
  return text.trimStart().startsWith('{') ? parseVerifyShard(text) : readSweep(text);
}

async function joinSweeps(shards: readonly SweepShard[], { output, force, json }: Flags) {
  if (json) throw new InputError("--json is for verify's shards; a sweep's merge to CSV");
  const { rows, csv } = mergeSweeps(shards);
  if (output === undefined) await write(csv);
  else writeNewFile(output, csv, force);
  const outcomes = rows.map(({ outcome = '' }) => outcome);
  concludeSweep(outcomes, output === undefined ? '' : `; saved as ${output}`);
}
