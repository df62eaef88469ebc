import {
  formatInstance,
  machines,
  parseInstance,
  replay,
  run,
  runPhase,
  scaleInstance,
} from 'tilewright';
import { expect, test } from 'vitest';

const column = (length, from = 0) => Array.from({ length }, (_, i) => [0, 2 * (from + i)]);
const line = { tiles: column(3), target: column(3, 1), agent: [0, 0] };
const findSupply = machines['hole-free/FindSupply'];
const from = (extras) => runPhase(findSupply, { ...line, ...extras }, { outside: 0 });

test.each([
  [/the instance: expected an object, not a string/, () => run('line.txt')],
  [/tiles: expected a list of nodes, not undefined/, () => run({})],
  [/agent: expected a node \[x, y\], not an object/, () => run({ ...line, agent: { x: 0, y: 0 } })],
  [/target: expected a list/, () => formatInstance({ ...line, target: 1 })],
  [/expected an object, not null/, () => scaleInstance(null, 1)],
  [/expected an XState machine, not an object/, () => run(line, { algorithm: {} })],
  [/expected an XState machine, not a string/, () => runPhase('FindSupply', line, {})],
  [/FindSupply needs "outside"/, () => runPhase(findSupply, line)],
  [
    /input of FindSupply: outside must be a direction.* not "N"/,
    () => runPhase(findSupply, line, { outside: 'N' }),
  ],
  [
    /lastTile must be one of false, true, not 1/,
    () => runPhase(machines['bottleneck-free/FillMainBoundary'], line, { outside: 0, lastTile: 1 }),
  ],
  [
    /FindSupply is a phase.*runPhase\(machines\['hole-free\/FindSupply'\]/,
    () => run(line, { algorithm: 'FindSupply' }),
  ],
  [
    /made with XState 4/,
    () => run(line, { algorithm: { __xstatenode: true, resolveState() {}, withConfig() {} } }),
  ],
  [/no string of actions/, () => replay(line, run(line))],
  [/text or bytes, not an object/, () => parseInstance(line)],
  [/3 are down, but an agent has 2/, () => from({ pebbles: column(3) })],
  [/\(0, 6\) has no tile to itself/, () => from({ pebbles: column(1, 3) })],
  [/\(0, 0\) has no tile to itself/, () => from({ pebbles: [line.agent, line.agent] })],
  [/counter: must be a whole number from 0 to 18, not -3/, () => from({ counter: -3 })],
])('an untyped program is told %s', (message, call) => {
  expect(call).toThrow(
    expect.objectContaining({ name: 'InputError', message: expect.stringMatching(message) }),
  );
});

test('an instance is read from an ArrayBuffer', () => {
  expect(parseInstance(new TextEncoder().encode(JSON.stringify(line)).buffer)).toEqual(line);
});
