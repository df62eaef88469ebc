import { Command, InvalidArgumentError, Option } from 'commander';
import { HOSTED_VIEWER } from '../../charts/inspector/hosted-viewer.ts';
import { InputError } from '../../errors.ts';
import { type RunSettings, withSettings } from '../../instances/run-settings.ts';
import {
  agentsOption,
  itemsOf,
  maxRoundsOption,
  maxStepsOption,
  orderOption,
  seedOption,
  wholeNumber,
} from '../arguments/options.ts';
import { causeOf, readOneInstance } from '../files/files.ts';
import { InspectedRun } from '../inspector/inspected-run.ts';
import { describeOutput } from '../inspector/phase-input.ts';
import { Player } from '../inspector/player.ts';
import { serveInspector } from '../inspector/server.ts';
import { chooseSubject, type SubjectFlags, withTileInHand } from '../inspector/subject.ts';
import { Progress } from '../terminal/progress.ts';
import { FAILED, plural, print, printable, raiseExitCode } from '../terminal/terminal.ts';

interface Flags extends SubjectFlags, RunSettings {
  startAt: number;
  speed: number;
  paused?: true;
  port: number;
  viewer: URL;
}

export const command = new Command('inspect')
  .description("watch a run's actors in the Stately inspector")
  .argument('<file>', 'an instance file, or - for standard input')
  .option(
    '-a, --algorithm <name>',
    'auto, an algorithm or a phase that "graph" lists, or the path of a module',
    'auto',
  )
  .option('--input <field=value,...>', "a single phase's input", (text, earlier: string[] = []) => [
    ...earlier,
    ...itemsOf(text),
  ])
  .option('--carrying', 'a single phase starts with the tile under the agent in its hand')
  .option('--start-at <k>', 'take k steps before anything is shown', wholeNumber(), 0)
  .option('--speed <n>', 'steps a second, at most', speed, 2)
  .option('--paused', 'wait for Play or Step')
  .addOption(maxStepsOption())
  .addOption(agentsOption())
  .addOption(seedOption())
  .addOption(orderOption())
  .addOption(maxRoundsOption())
  .option('--port <p>', 'the port on loopback; 0 takes a free one', wholeNumber(0, 65535), 0)
  .addOption(
    new Option('--viewer <url>', "the viewer's page")
      .argParser(webAddress)
      .default(new URL(HOSTED_VIEWER), HOSTED_VIEWER),
  )
  .action(async (file: string, flags: Flags) => {
    const { viewer, port } = flags;
    const { name, run } = await prepare(file, flags);
    const player = new Player(run, { stepsPerSecond: flags.speed, paused: flags.paused === true });
    const server = await serveInspector(player, { name, viewer, port }).catch((error: unknown) => {
      throw new InputError(`cannot listen on port ${port}: ${causeOf(error)}`);
    });
    try {
      await print(...invitation(viewer, server.url));
      const { error } = await player.playToEnd();
      const { outcome, simulation } = run;
      const verdict = `${name}: ${outcome} after ${plural(simulation.steps, 'step')}`;
      const detail =
        outcome === 'ended'
          ? describeOutput(simulation.program.machine, simulation.agent().output())
          : error;
      await print(printable(detail ? `${verdict}: ${detail}` : verdict));
      if (outcome !== 'solved' && outcome !== 'ended') raiseExitCode(FAILED);
    } finally {
      server.close();
    }
  });

async function prepare(file: string, flags: Flags) {
  const { startAt, carrying } = flags;
  const subject = await chooseSubject(flags);
  const instance = withSettings(await readOneInstance(file), flags);
  const progress = new Progress({ timeLeft: true });
  const onProgress = (steps: number) => progress.update(steps, startAt, 'of the way to the start');
  try {
    const start = carrying ? withTileInHand(instance) : instance;
    const run = await InspectedRun.start(start, {
      ...subject,
      startAt,
      onProgress,
    });
    return { name: instance.name, run };
  } finally {
    await progress.stop();
  }
}

/** Says whose page will see the run, before it gives the link that leads there. */
export function invitation(viewer: URL, page: string): string[] {
  const whose = viewer.href === HOSTED_VIEWER ? "Stately's hosted page" : 'the page';
  return [
    `The viewer is ${whose} at ${viewer.href}.`,
    "Once you open the link below, your browser loads it and hands it the run's charts and events.",
    'Nothing else leaves this machine.',
    '',
    `  ${page}`,
    '',
    'Waiting for the viewer. Pause and step on the page; stop with Ctrl-C.',
  ];
}

function speed(text: string): number {
  if (Number(text) >= 0.01) return Number(text);
  throw new InvalidArgumentError('It must be a number from 0.01 up.');
}

function webAddress(text: string): URL {
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return new URL(text);
  throw new InvalidArgumentError('It must be an http or https address.');
}
