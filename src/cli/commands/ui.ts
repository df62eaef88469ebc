import { once } from 'node:events';
import { existsSync } from 'node:fs';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Command, InvalidArgumentError } from 'commander';
import { algorithmNamed } from '../../algorithms/built-in.ts';
import { InputError, isInputError } from '../../errors.ts';
import { type Draft, runFieldsOf } from '../../instances/instance.ts';
import { type RunSettings, withSettings } from '../../instances/run-settings.ts';
import { isModulePath } from '../../modules/module-path.ts';
import {
  agentsOption,
  algorithmOption,
  maxRoundsOption,
  maxStepsOption,
  orderOption,
  seedOption,
  wholeNumber,
} from '../arguments/options.ts';
import { causeOf, readOneEntry } from '../files/files.ts';
import { note, print } from '../terminal/terminal.ts';
import type { ModuleBuilder } from '../ui/module-builder.ts';
import { LOOPBACK, type Offer, serveWorkbench } from '../ui/workbench-server.ts';

/** A browser keeps drawings by address, so the port stays the same where it can. */
const USUAL_PORT = 4747;

interface Flags extends RunSettings {
  port?: number;
  algorithm: string;
  family?: string;
}

export const command = new Command('ui')
  .description('serve the workbench, to draw instances and watch runs in a browser')
  .argument('[file]', 'an instance to open on, or - for standard input')
  .option(
    '--port <p>',
    `0 takes any free one (default: ${USUAL_PORT}, or a free one if that is taken)`,
    wholeNumber(0, 65_535),
  )
  .addOption(algorithmOption())
  .option('--family <module>', 'a family of your own, to offer under Open', parseModulePath)
  .addOption(maxStepsOption())
  .addOption(maxRoundsOption())
  .addOption(agentsOption())
  .addOption(seedOption())
  .addOption(orderOption())
  .action(async (file: string | undefined, flags: Flags) => {
    const { port, algorithm, family, maxSteps, maxRounds, agents, seed, order } = flags;
    if (file === undefined && (agents ?? seed ?? order) !== undefined)
      throw new InputError(
        '--agents, --seed and --order need an instance file; without one, use the editor',
      );
    const draft = file === undefined ? undefined : await readDraft(file, flags);
    const machine = isModulePath(algorithm) ? algorithm : undefined;
    const settings = {
      algorithm: machine ? 'own' : builtIn(algorithm),
      maxSteps,
      maxRounds,
      family,
    } as const;
    const missing = [machine, family].find((path) => path && !existsSync(path));
    if (missing) throw new InputError(`${missing}: no such file`);
    const [builder, familyBuilder] = await Promise.all([machine, family].map(startBuilder));
    const offer = { draft, settings, builder, familyBuilder };
    const server = await listen(port, offer).catch(async (error) => {
      await Promise.all([builder?.stop(), familyBuilder?.stop()]);
      throw error;
    });
    const address = server.address() as AddressInfo;
    await print(`The workbench is at http://${LOOPBACK}:${address.port}/ (Ctrl-C stops it)`);
    if (family) await print('Your family is under Open, as the first in the list of Generate.');
    await once(server, 'close');
  });

const builtIn = (name: string) => (name === 'auto' ? name : algorithmNamed(name).name);

function parseModulePath(text: string): string {
  if (isModulePath(text)) return text;
  throw new InvalidArgumentError(
    'It must be the path of a module. Open lists the built-in families.',
  );
}

/** What is wrong inside the module shows in the page, where the next save can mend it. */
async function startBuilder(path: string | undefined): Promise<ModuleBuilder | undefined> {
  if (path === undefined) return undefined;
  const { ModuleBuilder } = await import('../ui/module-builder.ts');
  return ModuleBuilder.start(path);
}

/** An invalid instance opens too, for repair, if it can be drawn. */
async function readDraft(file: string, { agents, seed, order }: Flags): Promise<Draft> {
  const entry = await readOneEntry(file);
  const { name } = entry;
  if (entry.error === undefined)
    return withSettings({ ...entry.instance, name }, { agents, seed, order });
  if (!entry.draft || agents !== undefined) throw new InputError(`${entry.source}: ${entry.error}`);
  note(`${entry.source}: ${entry.error}; it opens in the editor`);
  return { ...entry.draft, name, ...runFieldsOf({ seed, order }) };
}

async function listen(port: number | undefined, offer: Offer): Promise<Server> {
  try {
    return await serveWorkbench(port ?? USUAL_PORT, offer);
  } catch (error) {
    if (isInputError(error)) throw error;
    if (port === undefined) return listen(0, offer);
    throw new InputError(`cannot listen on port ${port}: ${causeOf(error)}`);
  }
}
