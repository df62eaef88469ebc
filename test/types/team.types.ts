// Each directive fails the compilation unless the line below it is an error.
import { automaton, isTiled, machines, oneOf, type TeamView, touches, type View } from 'tilewright';
import { type Contract, checkPaths, clauses, contractOf } from 'tilewright/testing';

const mood = oneOf('idle', 'busy');

const member = automaton({
  team: true,
  signal: 'mood',
  memory: { mood },
  output: ['mood'],
  guards: {
    isTyped: ({ view }) => (view.around[0].signal satisfies 'idle' | 'busy' | undefined) === 'busy',
    // @ts-expect-error: no such value
    isMisspelt: ({ view }) => view.around[0].signal === 'bussy',
  },
  actions: { give: () => ({ handOver: 0, mood: 'idle' }) },
}).createMachine({
  id: 'Member',
  initial: 'giving',
  states: {
    giving: { on: { LOOK: { actions: 'give', target: 'done' } } },
    done: { type: 'final' },
  },
});

automaton({ memory: { mood }, calls: { member } }).createMachine({
  id: 'Caller',
  initial: 'calling',
  states: {
    calling: { invoke: { src: 'member', onDone: { guard: 'done', actions: 'keepResult' } } },
  },
});

// @ts-expect-error: a signal is a field of the memory
automaton({ team: true, signal: 'colour', memory: { mood } });
// @ts-expect-error: only a team hands over
automaton({ actions: { give: () => ({ handOver: 0 }) } });
// @ts-expect-error: a hand-over has a direction
automaton({ team: true, actions: { give: () => ({ handOver: 6 }) } });
// @ts-expect-error: only a team sees agents
automaton({ guards: { meets: ({ view }) => view.around[0].agent } });

const spot = { tile: true, target: false };
const byHand: View = {
  here: spot,
  around: [spot, spot, spot, spot, spot, spot],
  carrying: false,
  pebble: false,
  counterIsZero: true,
};
touches(byHand, isTiled);

checkPaths(member, {
  contract: { assumes: { 'beside a busy agent': ({ view }) => view.around[0].signal === 'busy' } },
});
checkPaths(member, {
  // @ts-expect-error: a clause knows the signal's values too
  contract: { assumes: { misspelt: ({ view }) => view.around[0].signal === 'bussy' } },
});
checkPaths(machines['hole-free/FindSupply'], {
  // @ts-expect-error: this machine is shown no team
  contract: { assumes: { leading: ({ view }) => view.leads } },
});

const forAnyMachine: Contract = { entry: clauses.onTile };
const forAnyTeam: Contract<unknown, TeamView> = { entry: { leading: ({ view }) => view.leads } };
checkPaths(member, { contract: forAnyMachine });
checkPaths(member, { contract: forAnyTeam });
checkPaths(member, {
  contract: {
    ...contractOf(member),
    assumes: { ...clauses.carrying, leading: ({ view }) => view.leads },
  },
});
// @ts-expect-error: a team's contract fits no other machine
checkPaths(machines['hole-free/FindSupply'], { contract: forAnyTeam });
