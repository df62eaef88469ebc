import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Command } from 'commander';
import { InputError, isInputError } from '../../errors.ts';
import type { Draft } from '../../instances/instance.ts';
import { causeOf, readOneEntry } from '../files.ts';
import { wholeNumber } from '../options.ts';
import { note, print } from '../terminal.ts';
import { LOOPBACK, serveWorkbench } from '../workbench-server.ts';

/** A browser keeps drawings by address, so the port stays the same where it can. */
const USUAL_PORT = 4747;

export const command = new Command('ui')
  .description('serve the workbench, to draw instances and watch runs in a browser')
  .argument('[file]', 'an instance to open on, or - for standard input')
  .option(
    '--port <p>',
    `0 takes any free one (default: ${USUAL_PORT}, or a free one if that is taken)`,
    wholeNumber(0, 65_535),
  )
  .action(async (file: string | undefined, { port }: { port?: number }) => {
    const instance = file === undefined ? undefined : await readDraft(file);
    const address = (await listen(port, instance)).address() as AddressInfo;
    await print(`The workbench is at http://${LOOPBACK}:${address.port}/ (Ctrl-C stops it)`);
  });

/** An invalid instance opens too, for repair, if it can be drawn. */
async function readDraft(file: string): Promise<Draft> {
  const entry = await readOneEntry(file);
  if (entry.error === undefined) return { ...entry.instance, name: entry.name };
  if (!entry.draft) throw new InputError(`${entry.source}: ${entry.error}`);
  note(`${entry.source}: ${entry.error}; it opens in the editor`);
  return { ...entry.draft, name: entry.name };
}

async function listen(port: number | undefined, instance: Draft | undefined): Promise<Server> {
  try {
    return await serveWorkbench(port ?? USUAL_PORT, instance);
  } catch (error) {
    if (isInputError(error)) throw error;
    if (port === undefined) return listen(0, instance);
    throw new InputError(`cannot listen on port ${port}: ${causeOf(error)}`);
  }
}
