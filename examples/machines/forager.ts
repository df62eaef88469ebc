import {
  automaton,
  direction,
  follow,
  isDemand,
  isSupply,
  isTiled,
  N,
  tileArcs,
  touches,
  toward,
} from 'tilewright';

export default automaton({
  memory: { outside: direction.describe('Points off the tiles') },
  guards: {
    tileToNorth: ({ view }) => view.around[N].tile,
    onLooseSupply: ({ view }) => isSupply(view.here) && tileArcs(view).length === 1,
    besideDemand: ({ view }) => view.here.tile && touches(view, isDemand),
  },
  actions: {
    stepNorth: () => ({ move: N }),
    followTiles: ({ view, context }) => follow(view, isTiled, context.outside, 'left'),
    stepOntoDemand: ({ view }) => ({ move: toward(view, isDemand) }),
    pointNorth: () => ({ outside: N }),
  },
}).createMachine({
  id: 'Forager',
  initial: 'findingEdge',
  states: {
    findingEdge: {
      on: { LOOK: [{ guard: 'tileToNorth', actions: 'stepNorth' }, { target: 'foraging' }] },
    },
    foraging: {
      on: {
        LOOK: [
          { guard: 'onLooseSupply', actions: 'lift', target: 'carrying' },
          { actions: 'followTiles' },
        ],
      },
    },
    carrying: {
      on: {
        LOOK: [
          { guard: 'besideDemand', actions: 'stepOntoDemand', target: 'placing' },
          { actions: 'followTiles' },
        ],
      },
    },
    placing: { on: { LOOK: { actions: ['place', 'pointNorth'], target: 'findingEdge' } } },
  },
});
