import { automaton } from '../builder/automaton.ts';

export const takeRole = automaton({
  team: true,
  guards: { leads: ({ view }) => view.leads },
}).createMachine({
  id: 'TakeRole',
  description: 'Tells the leader from the porters.',
  initial: 'looking',
  states: {
    looking: { on: { LOOK: [{ guard: 'leads', target: 'leader' }, { target: 'porter' }] } },
    leader: { type: 'final' },
    porter: { type: 'final' },
  },
});
