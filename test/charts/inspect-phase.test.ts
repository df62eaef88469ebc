import { readFileSync } from 'node:fs';
import { createWebSocketReceiver } from '@statelyai/inspect';
import { expect, test } from 'vitest';
import { chooseSubject, withTileInHand } from '../../src/cli/inspector/subject.ts';
import { machines, parseInstance, runPhase } from '../../src/index.ts';
import { letterOf } from '../../src/lattice/action.ts';
import { example } from '../support/cli.ts';
import { startInspect, until } from './inspect-command.ts';
import '../../src/share-entries.ts';

const arrow = parseInstance(readFileSync(example('arrow'), 'utf8'));

test('a phase runs alone with its input, and ends well though the target is not tiled', async () => {
  const flags = ['--algorithm', 'TraverseColumn', '--input', 'column=S', '--carrying'];
  const session = await startInspect([example('arrow'), ...flags, '--speed', '1e6']);
  let letters = '';
  createWebSocketReceiver({ server: session.socket }).subscribe(({ type, event }) => {
    if (type === '@xstate.event' && event.type === 'ACT') letters += letterOf(event.action);
  });
  const status = await session.ended;
  const start = withTileInHand(arrow);
  const { actions, output } = runPhase(
    machines['hole-free/TraverseColumn'],
    start,
    { column: 3 },
    { actions: true },
  );
  expect(session.output).toContain(`ended after ${actions.length} steps: `);
  expect(session.output).toContain(`exit=${output.exit}`);
  await until(() => letters.length >= actions.length);
  expect([letters, status]).toEqual([actions, 0]);
});

test.each([
  ['PlaceBeside', undefined, /such as --input side=N\n {2}side: N, NE, SE, S, SW, NW \(Points/],
  ['PlaceBeside', ['side=up'], 'side cannot be "up"; it takes N, NE'],
  ['PlaceBeside', ['side='], 'side cannot be ""'],
  ['PlaceBeside', ['side'], 'write FIELD=VALUE, not "side"'],
  ['PlaceBeside', ['sied=N'], 'PlaceBeside has no input "sied"; it takes side'],
  ['PlaceBeside', ['side=N', 'side=1'], 'side is given twice'],
  ['pebbles', ['side=N'], '--input is for a single phase, not pebbles'],
  ['auto', ['side=N'], '--input is for a single phase, not auto'],
])('%s with the input %j is refused', async (algorithm, input, message) => {
  await expect(chooseSubject({ algorithm, input })).rejects.toThrow(message);
});
