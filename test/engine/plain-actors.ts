import { createActor, createMachine } from 'xstate';

// What plain XState actors do with a machine. This shares no code with the engines.

const STEPS = [
  [0, -2],
  [1, -1],
  [1, 1],
  [0, 2],
  [-1, 1],
  [-1, -1],
];

/** Runs a machine that makes only legal moves, until it halts, fails, idles or has taken `maxSteps`. */
export function runOnPlainActors(machine, instance, maxSteps) {
  const [tiles, target] = [instance.tiles, instance.target].map(
    (nodes) => new Set(nodes.map(String)),
  );
  let [x, y] = instance.agent;
  let carrying = false;
  let asked = [];
  let fault;
  const root = createActor(
    createMachine({
      invoke: { id: 'agent', src: machine },
      on: { ACT: { actions: ({ event }) => asked.push(event.action) } },
    }),
    {
      systemId: 'environment',
      inspect: ({ event }) => {
        // A wildcard could swallow a callee's error.
        if (event?.type.startsWith('xstate.error')) fault = event.error;
      },
    },
  );
  root.subscribe({
    error: (error) => {
      fault = error;
    },
  });
  const { agent } = root.getSnapshot().children;
  const innermost = (actor) => {
    const [child] = Object.values(actor.getSnapshot().children ?? {});
    return child ? innermost(child) : actor;
  };
  const spot = ([dx, dy]) => ({
    tile: tiles.has(`${x + dx},${y + dy}`),
    target: target.has(`${x + dx},${y + dy}`),
  });
  root.start();
  if (asked.length > 0) fault = 'acts before a look';

  let actions = '';
  for (let idle = 0; idle < 300 && !fault && agent.getSnapshot().status === 'active'; idle++) {
    asked = [];
    const view = {
      here: spot([0, 0]),
      around: STEPS.map(spot),
      carrying,
      pebble: false,
      counterIsZero: true,
    };
    innermost(agent).send({ type: 'LOOK', view });
    const [action, second] = asked;
    if (second !== undefined) fault = 'acts twice';
    if (action === undefined || fault) continue;
    if (actions.length === maxSteps) return { actions, ending: 'step-limit' };
    if (action === 'lift') tiles.delete(`${x},${y}`);
    else if (action === 'place') tiles.add(`${x},${y}`);
    else [x, y] = [x + STEPS[action][0], y + STEPS[action][1]];
    if (typeof action === 'string') carrying = !carrying;
    actions += { lift: 'L', place: 'P' }[action] ?? action;
    idle = 0;
  }
  if (fault) return { ending: 'fault' };
  return { actions, ending: agent.getSnapshot().status === 'done' ? 'halted-unsolved' : 'looping' };
}
