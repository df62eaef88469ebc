import { runProgram } from './program.ts';

/** Only the command that is named is loaded, to keep start-up short. */
const COMMANDS = {
  run: () => import('./commands/run.ts'),
  check: () => import('./commands/check.ts'),
  convert: () => import('./commands/convert.ts'),
  replay: () => import('./commands/replay.ts'),
  generate: () => import('./commands/generate.ts'),
  verify: () => import('./commands/verify.ts'),
  graph: () => import('./commands/graph.ts'),
  paths: () => import('./commands/paths.ts'),
  audit: () => import('./commands/audit.ts'),
  inspect: () => import('./commands/inspect.ts'),
  render: () => import('./commands/render.ts'),
  ui: () => import('./commands/ui.ts'),
  sweep: () => import('./commands/sweep.ts'),
  merge: () => import('./commands/merge.ts'),
  report: () => import('./commands/report.ts'),
};

export async function runNamedCommand(): Promise<void> {
  const all = Object.entries(COMMANDS);
  const named = all.filter(([name]) => name === process.argv[2]);
  const modules = await Promise.all((named.length > 0 ? named : all).map(([, load]) => load()));
  await runProgram(modules.map(({ command }) => command));
}
