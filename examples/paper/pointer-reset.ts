// `as-printed`, but with the outside pointer set afresh after each column, as the proof of Lemma 4
// has it.
import { automaton, direction, machines, opposite } from 'tilewright';

const traverseBoundaryAfresh = automaton({
  memory: { outside: direction, column: direction },
  input: ['outside', 'column'],
  output: ['outside'],
  calls: { TraverseBoundary: machines['hole-free/TraverseBoundary'] },
}).createMachine({
  id: 'TraverseBoundaryAfresh',
  initial: 'traversingBoundary',
  states: {
    traversingBoundary: {
      invoke: {
        src: 'TraverseBoundary',
        input: ({ context: { column } }) => ({ column, outside: opposite(column) }),
        onDone: [
          { guard: 'delivered', actions: 'keepResult', target: 'delivered' },
          { actions: 'keepResult', target: 'atColumnStart' },
        ],
      },
    },
    atColumnStart: { type: 'final' },
    delivered: { type: 'final' },
  },
});

export default machines['as-printed'].provide({
  actors: { TraverseBoundary: traverseBoundaryAfresh },
});
