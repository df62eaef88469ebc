import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { get } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { createWebSocketReceiver } from '@statelyai/inspect';
import { describe, expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { createMachine } from 'xstate';
import { InspectedRun } from '../../src/cli/inspector/inspected-run.ts';
import { Player } from '../../src/cli/inspector/player.ts';
import { serveInspector } from '../../src/cli/inspector/server.ts';
import { generate, machines, parseInstance, run } from '../../src/index.ts';
import { letterOf } from '../../src/lattice/action.ts';
import { example, tilewright } from '../support/cli.ts';
import { startInspect, until } from './inspect-command.ts';
import { structureOf } from './structure.ts';

const read = (name) => parseInstance(readFileSync(example(name), 'utf8'));
const arrow = read('arrow');
const viewer = new URL('http://127.0.0.1/viewer');

/** Connects the library's own client, and collects what it receives. */
function receive(server) {
  const events = [];
  createWebSocketReceiver({ server }).subscribe((event) => events.push(event));
  return events;
}

const actorsIn = (events) => events.filter(({ type }) => type === '@xstate.actor');
const sentIn = (events) => events.filter(({ type }) => type === '@xstate.event');

const lettersIn = (events) =>
  sentIn(events)
    .filter(({ event }) => event.type === 'ACT' && !/crement/.test(event.action))
    .map(({ event }) => letterOf(event.action))
    .join('');

async function serve(instance, options, pace = { stepsPerSecond: 1e6, paused: false }) {
  const inspected = await InspectedRun.start(instance, options);
  const player = new Player(inspected, pace);
  const server = await serveInspector(player, { name: 'test', viewer, port: 0 });
  onTestFinished(() => server.close());
  return { player, socket: server.url.replace('http', 'ws'), url: server.url };
}

test('the command waits for a client, which then receives the whole run in order', async () => {
  const session = await startInspect([example('arrow'), '--speed', '1e6']);
  expect(session.output).toContain('The viewer is the page at http://127.0.0.1/viewer.');
  const events = receive(session.socket);
  expect(await session.ended).toBe(0);

  const { actions, steps } = run(arrow, { actions: true });
  await until(() => lettersIn(events).length >= steps);
  expect(lettersIn(events)).toBe(actions);
  expect(session.output).toContain(`solved after ${steps} steps`);

  const cycles = sentIn(events).flatMap(
    ({ event }) => event.type.match(/^(TICK|LOOK|ACT)$/)?.[0] ?? [],
  );
  expect(cycles.join(' ').replace(/TICK LOOK( ACT)? ?/g, '')).toBe('');
  const announced = new Set();
  for (const { type, sessionId } of events) {
    if (type === '@xstate.actor') announced.add(sessionId);
    expect(announced).toContain(sessionId);
  }
  const [environment, algorithm, phase] = actorsIn(events);
  expect([environment.name, algorithm.name, phase.name]).toEqual([
    'LatticeEnvironment',
    'SimplyConnected',
    'FindBoundary',
  ]);
  expect([algorithm.parentId, phase.parentId]).toEqual([
    environment.sessionId,
    algorithm.sessionId,
  ]);
});

test.each(Object.entries(machines))(
  'a client receives the definition of %s',
  async (_, machine) => {
    const { socket } = await serve(arrow, { algorithm: machine });
    const events = receive(socket);
    const { definition } = await until(() => actorsIn(events)[1]);
    const received = createMachine(JSON.parse(definition));
    expect(structureOf(received.root)).toEqual(structureOf(machine.root));
  },
);

test('a client receives a deeply nested definition whole', async () => {
  let config = { on: { LOOK: { actions: 'rest' } } };
  for (let depth = 0; depth < 8; depth++) config = { initial: 'inner', states: { inner: config } };
  const { socket } = await serve(arrow, {
    algorithm: createMachine(config, { actions: { rest() {} } }),
  });
  const events = receive(socket);
  expect(JSON.parse((await until(() => actorsIn(events)[1])).definition)).toEqual(config);
});

describe('a late start', () => {
  const holes = generate({ family: 'serrated-hole', tiles: 120, seed: 3 });

  test.each([
    ['simply-connected', arrow],
    ['simply-connected-halting', arrow],
    ['bottleneck-free', holes],
    ['counter', holes],
    ['pebbles', holes],
    [machines['simply-connected'], arrow],
  ])('continues the same run (%#)', async (algorithm, instance) => {
    const { actions, steps } = run(instance, { algorithm, actions: true });
    for (const startAt of [1, Math.floor(steps * 0.71), steps - 20]) {
      const maxSteps = startAt + 40;
      const inspected = await InspectedRun.start(
        { ...instance, limits: { steps: maxSteps } },
        { algorithm, startAt },
      );
      const events = [];
      const running = inspected.simulation
        .agent()
        .stack()
        .map(({ machine }) => machine.id);
      inspected.watch((event) => events.push(event));
      while (!inspected.simulation.ending) await inspected.step();
      // The agent also asks for the step that the limit refuses.
      expect(lettersIn(events)).toBe(actions.slice(startAt, maxSteps + 1));
      expect(inspected.simulation.ending.outcome).toBe(maxSteps < steps ? 'step-limit' : 'solved');
      const names = actorsIn(events).map(({ name }) => name);
      expect(names.slice(1, running.length + 1)).toEqual(running);
    }
  });

  test('past the end is bad input', () => {
    const args = ['inspect', example('arrow'), '--start-at', '1e9', '--viewer', viewer.href];
    const { stderr, status } = tilewright(args);
    expect(stderr).toContain(`the run ends at step ${run(arrow).steps} (solved)`);
    expect(status).toBe(2);
  });
});

test('a paused run takes one step at a time, and a second client is told the actors', async () => {
  const { player, socket } = await serve(arrow, {}, { stepsPerSecond: 1e6, paused: true });
  const ended = player.playToEnd();
  const events = receive(socket);
  const control = new WebSocket(`${socket}control`);
  await once(control, 'open');
  await until(() => player.status.state === 'paused');
  for (const word of ['step', 'nonsense', 'step']) control.send(word);
  await until(() => lettersIn(events).length === 2);
  await sleep(50);
  expect(player.status).toMatchObject({ steps: 2, state: 'paused' });

  const late = receive(socket);
  await until(() => actorsIn(late).length >= 3);
  control.send('play');
  expect(await ended).toMatchObject({ outcome: 'solved' });
  const { actions } = run(arrow, { actions: true });
  await until(() => lettersIn(late).length >= actions.length - 2);
  expect(lettersIn(late)).toBe(actions.slice(2));
});

test('a run keeps its pace, and waits when its viewer has gone', async () => {
  const { player, socket } = await serve(arrow, {}, { stepsPerSecond: 20, paused: false });
  void player.playToEnd();
  const began = performance.now();
  const client = new WebSocket(socket);
  await until(() => player.status.steps >= 4);
  expect(performance.now() - began).toBeGreaterThanOrEqual(3 * 50);
  client.close();
  await until(() => player.status.state === 'waiting');
  await sleep(60);
  const { steps } = player.status;
  await sleep(150);
  expect(player.status.steps).toBe(steps);
});

describe('the server', () => {
  test('refuses a page from elsewhere, and a name that is not its own', async () => {
    const { player, socket, url } = await serve(arrow, {});
    for (const path of ['', 'control']) {
      const [error] = await once(new WebSocket(socket + path, { origin: viewer.origin }), 'error');
      expect(error.message).toContain('403');
    }
    expect(player.status.state).toBe('waiting');
    const statusFor = async (headers) => {
      const [response] = await once(get(url, { headers }), 'response');
      return response.resume().statusCode;
    };
    expect(await statusFor({})).toBe(200);
    expect(await statusFor({ host: 'elsewhere.test' })).toBe(403);
    await once(new WebSocket(socket, { origin: new URL(url).origin }), 'open');
  });

  test('is bound to loopback, and says when its port is taken', async () => {
    const { url } = await serve(arrow, {});
    const { hostname, port } = new URL(url);
    expect(hostname).toBe('127.0.0.1');
    const again = tilewright([
      'inspect',
      example('arrow'),
      '--port',
      port,
      '--viewer',
      viewer.href,
    ]);
    expect(again.stderr).toContain(`cannot listen on port ${port}: it is in use`);
  });
});

test("the library takes XState's inspect option", () => {
  const events = [];
  const { actions } = run(arrow, { actions: true, inspect: (event) => events.push(event) });
  expect(lettersIn(events)).toBe(actions);
});
