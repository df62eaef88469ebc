import fc from 'fast-check';
import { machines, N, runPhase, S } from 'tilewright';
import { describe, expect, test } from 'vitest';
import { stepOf } from '../../src/lattice/action.ts';
import { boundaries } from '../../src/lattice/boundaries.ts';
import { neighbour } from '../../src/lattice/node.ts';
import { Shape } from '../../src/lattice/shape.ts';
import { generated, seeded, sorted, walkedShape } from '../support/shapes.ts';

const targetsOf = (families) => generated(families, 130).map(({ target }) => new Shape(target));
const smooth = targetsOf(['bottleneck-free']);
const anyShape = fc.oneof(walkedShape, smooth, targetsOf(['holes', 'spiral', 'comb']));

const finished = (shape, agent) => ({ tiles: [...shape], target: [...shape], agent });

/** The westernmost of a boundary's southernmost edges. */
function uniqueEdge({ edges }) {
  const depth = ({ node, outside }) => node[1] + neighbour(node, outside)[1];
  return edges.toSorted((a, b) => depth(b) - depth(a) || a.node[0] - b.node[0])[0];
}

describe.each([
  ['counter', anyShape],
  ['pebbles', anyShape],
  ['emulated', smooth],
])('with the %s keeper', (keeper, shapes) => {
  // The emulated keeper sets a tile down on a top edge, and so is only asked about pits.
  const isCandidate = (shape, { node, outside }) =>
    outside === S ||
    (outside === N &&
      (keeper !== 'emulated' || [1, 5].every((d) => shape.has(neighbour(node, d)))));

  test('unique points are those of plain geometry, and the test leaves no trace', () => {
    let holes = 0;
    const property = fc.property(shapes, (shape) => {
      for (const boundary of boundaries(shape)) {
        holes += Number(boundary.isHole);
        for (const edge of boundary.edges.filter((each) => isCandidate(shape, each))) {
          const start = finished(shape, edge.node);
          const detector = machines[`${keeper}/DetectUniquePoint`];
          const { output, configuration } = runPhase(detector, start, { facing: edge.outside });
          expect(output.exit).toBe(edge === uniqueEdge(boundary) ? 'unique' : 'ordinary');
          expect(configuration).toMatchObject({
            agent: edge.node,
            carrying: false,
            pebbles: [],
            counter: 0,
          });
          expect(sorted(configuration.tiles)).toEqual(sorted(shape));
        }
      }
    });
    fc.assert(property, seeded(70));
    expect(holes).toBeGreaterThan(40);
  });

  test('exploration visits every tile and halts, from any start', () => {
    const property = fc.property(shapes, fc.nat(), (shape, pick) => {
      let at = [...shape][pick % shape.size];
      const explorer = machines[`${keeper}/ExploreMaze`];
      const { output, actions } = runPhase(explorer, finished(shape, at), {}, { actions: true });
      const unvisited = new Shape(shape);
      unvisited.delete(at);
      for (const move of [...actions].map(stepOf).filter((step) => typeof step === 'number')) {
        at = neighbour(at, move);
        unvisited.delete(at);
      }
      expect(output).toEqual({ exit: 'explored' });
      expect([...unvisited]).toEqual([]);
    });
    fc.assert(property, seeded(80));
  });
});
