import { InputError } from '../../errors.ts';
import { type Facts, factsOf } from '../../instances/facts.ts';
import type { Draft, Instance } from '../../instances/instance.ts';
import { findProblems, type Problem } from '../../instances/validate.ts';
import { type Node, sameNode } from '../../lattice/node.ts';
import { Shape } from '../../lattice/shape.ts';
import { grouped } from '../../render/picture/picture.ts';
import { agentsIn, withAgents, withLeaderAt } from './team.ts';

export type Drawing = Draft;

export const BLANK: Drawing = { tiles: [], target: [] };

/** The page checks and draws a shape on its only thread. */
export const MAX_DRAWING_TILES = 100_000;

export const BRUSHES = ['tiles', 'target', 'both', 'agent', 'erase', 'team'] as const;

export type Brush = (typeof BRUSHES)[number];

/** What a stroke does to the nodes that it passes. */
export type Stroke = (drawing: Drawing, nodes: readonly Node[]) => Drawing;

export type Review =
  | { readonly problems: readonly Problem[]; readonly instance?: never; readonly facts?: never }
  | { readonly problems: readonly []; readonly instance: Instance; readonly facts: Facts };

export function review(drawing: Drawing): Review {
  const instance = { ...drawing, agent: drawing.agent ?? drawing.tiles[0] ?? ([0, 0] as const) };
  const problems = findProblems(instance);
  if (!drawing.agent && drawing.tiles.length > 0) {
    problems.push({ message: 'there is no agent: put it on a tile', nodes: [] });
  }
  if (problems.length > 0) return { problems };
  return { problems: [], instance, facts: factsOf(instance) };
}

export function checkSize(tiles: number): void {
  if (tiles <= MAX_DRAWING_TILES) return;
  throw new InputError(
    `${grouped(tiles)} tiles are past the workbench's limit of ${grouped(MAX_DRAWING_TILES)}: use the command line`,
  );
}

export function withName(drawing: Drawing, text: string): Drawing {
  const name = text.trim() === '' ? undefined : text;
  return name === drawing.name ? drawing : { ...drawing, name };
}

/** A stroke of tiles, target or agents that starts on what it would paint takes that away instead. */
export function strokeOf(brush: Brush, start: Node, drawing: Drawing): Stroke {
  const lacks = (nodes: readonly Node[]) => !nodes.some((node) => sameNode(node, start));
  switch (brush) {
    case 'tiles':
      return painting({ tiles: lacks(drawing.tiles) });
    case 'target':
      return painting({ target: lacks(drawing.target) });
    case 'both':
      return painting({ tiles: true, target: true });
    case 'erase':
      return painting({ tiles: false, target: false });
    case 'agent':
      return (before, nodes) => {
        const agent = nodes.at(-1);
        if (!agent || agent.join() === before.agent?.join()) return before;
        // The others are taken from the stroke's start, so that passing over one does not remove it.
        return withLeaderAt(drawing, agent);
      };
    case 'team':
      return (before, nodes) => {
        const agents = agentsIn(before);
        const changed = withNodes(agents, nodes, lacks(agentsIn(drawing)));
        return changed === agents ? before : withAgents(before, inOrderOf(agents, changed));
      };
  }
}

function painting(ink: { tiles?: boolean; target?: boolean }): Stroke {
  return (before, nodes) => {
    const tiles = withNodes(before.tiles, nodes, ink.tiles);
    const target = withNodes(before.target, nodes, ink.target);
    if (tiles === before.tiles && target === before.target) return before;
    // The first agent comes with the first tile, and each goes with the one that it stands on.
    const agents = before.agent ? agentsIn(before) : nodes.slice(0, ink.tiles ? 1 : 0);
    const erased = new Shape(ink.tiles === false ? nodes : []);
    return withAgents(
      { ...before, tiles, target },
      agents.filter((node) => !erased.has(node)),
    );
  };
}

/** Agents keep their order, since the first leads, and new ones come last. */
function inOrderOf(before: readonly Node[], after: readonly Node[]): Node[] {
  const [old, kept] = [new Shape(before), new Shape(after)];
  return [...before.filter((node) => kept.has(node)), ...after.filter((node) => !old.has(node))];
}

function withNodes(list: readonly Node[], nodes: readonly Node[], present: boolean | undefined) {
  if (present === undefined) return list;
  const shape = new Shape(list);
  for (const node of nodes) {
    if (present) shape.add(node);
    else shape.delete(node);
  }
  return shape.size === list.length ? list : [...shape];
}
