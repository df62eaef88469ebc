// Two neighbours without a common compass agree on the leader's north.
import {
  automaton,
  type Direction,
  direction,
  type GoalPredicate,
  type Instance,
  neighbours,
  oneOf,
  opposite,
  type TeamView,
  turn,
} from 'tilewright';

const DIRECTIONS = [0, 1, 2, 3, 4, 5] as const;

/** The direction in which the other agent stands, by this agent's own compass. */
const towardOther = (view: TeamView) => DIRECTIONS.find((d) => view.around[d].agent) as Direction;

export default automaton({
  team: true,
  compass: 'own',
  signal: 'shows',
  memory: {
    shows: oneOf('waiting', ...DIRECTIONS).describe(
      'A direction, by its own compass',
      direction.words,
    ),
  },
  guards: {
    leads: ({ view }) => view.leads,
    leaderHasSpoken: ({ view }) => view.around[towardOther(view)].signal !== 'waiting',
  },
  actions: {
    showWhereFollowerIs: ({ view }) => ({ shows: towardOther(view) }),
    // The line between the two is the one direction that both can name.
    showLeadersNorth: ({ view }) => {
      const leaderCallsIt = view.around[towardOther(view)].signal as Direction;
      const followerCallsIt = opposite(towardOther(view));
      return { shows: turn(followerCallsIt, -leaderCallsIt) };
    },
  },
}).createMachine({
  id: 'AgreeOnNorth',
  initial: 'meeting',
  states: {
    meeting: {
      on: {
        LOOK: [
          { guard: 'leads', actions: 'showWhereFollowerIs', target: 'done' },
          { guard: 'leaderHasSpoken', actions: 'showLeadersNorth', target: 'done' },
          { actions: 'wait' },
        ],
      },
    },
    done: { type: 'final' },
  },
});

export const admits = ({ agent, agents = [] }: Instance) =>
  agents.length === 2 && neighbours(agent).map(String).includes(String(agents[1]));

/** The direction that the follower shows is, on the lattice, the leader's north. */
export const goal: GoalPredicate = ({ signals = [], orientations = [] }) =>
  (Number(signals[1]) + Number(orientations[1])) % 6 === orientations[0];
