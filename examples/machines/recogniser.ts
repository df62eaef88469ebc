// Is the shape a parallelogram? The problem is from Gmyr et al., "Shape Recognition by a Finite
// Automaton Robot", MFCS 2018. Any orientation counts, and so do a line and a single tile.
import {
  answers,
  automaton,
  type Direction,
  direction,
  N,
  NE,
  type Node,
  oneOf,
  opposite,
  SE,
  turn,
  type View,
} from 'tilewright';

/** Connected tiles are a parallelogram if they fill a grid of lines in two of the three directions. */
export function isParallelogram(tiles: readonly Node[]): boolean {
  const linesThrough = (lineOf: (node: Node) => number) => new Set(tiles.map(lineOf)).size;
  const a = linesThrough(([x]) => x);
  const b = linesThrough(([x, y]) => y + x);
  const c = linesThrough(([x, y]) => y - x);
  return [a * b, b * c, c * a].includes(tiles.length);
}

export const goal = answers(({ tiles }) => isParallelogram(tiles));

// Columns run along `up`, and rows run 120° clockwise from it.
const rightOf = (up: Direction) => turn(up, 2);
const leftOf = (up: Direction) => opposite(rightOf(up));

/**
 * In a parallelogram, the neighbour between `up` and right is a tile exactly if both of those are.
 * The same holds between down and left. A connected shape in which every tile fits is a parallelogram.
 */
function fits({ around }: View, up: Direction): boolean {
  return around[turn(up, 1)].tile === (around[up].tile && around[rightOf(up)].tile);
}

export default automaton({
  memory: {
    up: oneOf(N, NE, SE).describe('The direction of the columns being tried', direction.words),
  },
  guards: {
    tileAbove: ({ view, context }) => view.around[context.up].tile,
    tileBelow: ({ view, context }) => view.around[opposite(context.up)].tile,
    tileToLeft: ({ view, context }) => view.around[leftOf(context.up)].tile,
    tileToRight: ({ view, context }) => view.around[rightOf(context.up)].tile,
    misfit: ({ view, context: { up } }) => !fits(view, up) || !fits(view, opposite(up)),
    triedAll: ({ context }) => context.up === SE,
  },
  actions: {
    stepUp: ({ context }) => ({ move: context.up }),
    stepDown: ({ context }) => ({ move: opposite(context.up) }),
    stepLeft: ({ context }) => ({ move: leftOf(context.up) }),
    stepRight: ({ context }) => ({ move: rightOf(context.up) }),
    tryNextOrientation: ({ context }) => ({ up: context.up === N ? NE : SE }),
  },
}).createMachine({
  id: 'Recogniser',
  initial: 'findingCorner',
  states: {
    findingCorner: {
      on: {
        LOOK: [
          { guard: 'tileBelow', actions: 'stepDown' },
          { guard: 'tileToLeft', actions: 'stepLeft' },
          { target: 'checkingColumn' },
        ],
      },
    },
    checkingColumn: {
      on: {
        LOOK: [
          { guard: 'misfit', target: 'givingUpOrientation' },
          { guard: 'tileAbove', actions: 'stepUp' },
          { target: 'returning' },
        ],
      },
    },
    returning: {
      on: {
        LOOK: [
          { guard: 'tileBelow', actions: 'stepDown' },
          { guard: 'tileToRight', actions: 'stepRight', target: 'checkingColumn' },
          { target: 'yes' },
        ],
      },
    },
    givingUpOrientation: {
      on: {
        LOOK: [
          { guard: 'triedAll', target: 'no' },
          { actions: 'tryNextOrientation', target: 'findingCorner' },
        ],
      },
    },
    yes: { type: 'final' },
    no: { type: 'final' },
  },
});
