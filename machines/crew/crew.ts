import { automaton } from '../builder/automaton.ts';
import { leader } from './leader.ts';
import { porter } from './porter.ts';
import { takeRole } from './take-role.ts';

export const crew = automaton({
  calls: { TakeRole: takeRole, Leader: leader, Porter: porter },
}).createMachine({
  id: 'Crew',
  description:
    'Tiles a hole-free target with a leader that has a pebble, and any number of porters.',
  initial: 'takingRole',
  states: {
    takingRole: {
      invoke: {
        src: 'TakeRole',
        onDone: [{ guard: 'leader', target: 'leading' }, { target: 'portering' }],
      },
    },
    leading: { invoke: { src: 'Leader', onDone: [] } },
    portering: { invoke: { src: 'Porter', onDone: [] } },
  },
});
