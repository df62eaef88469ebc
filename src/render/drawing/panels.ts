import type { Layer, Picture } from '../picture/picture.ts';
import type { Point } from '../picture/plane.ts';

export const MAX_PANELS = 26;

/** The space between panels, as a share of a panel's width. */
const GUTTER = 0.04;

/** Up to four panels stand in a row, and more in rows that are as full as can be. */
export function columnsFor(count: number): number {
  return Math.ceil(count / Math.ceil(count / 4));
}

/** How many panel widths a row takes, gutters included. */
export function spanOf(columns: number): number {
  return columns + GUTTER * (columns - 1);
}

/** Pictures of one width, in rows. */
export function arrange(panels: readonly Picture[], columns: number): Picture {
  const width = panels[0]?.width ?? 0;
  const height = Math.max(...panels.map((panel) => panel.height));
  const gutter = GUTTER * width;
  const placed = panels.map((panel, index) =>
    moved(panel, [
      (index % columns) * (width + gutter),
      Math.floor(index / columns) * (height + gutter),
    ]),
  );
  return {
    width: Math.round(width * spanOf(columns)),
    height: Math.round(Math.ceil(panels.length / columns) * (height + gutter) - gutter),
    title: panels[0]?.title,
    layers: placed.flatMap(({ layers }) => layers),
    labels: placed.flatMap(({ labels }) => labels),
  };
}

function moved({ layers, labels = [] }: Picture, [across, down]: Point) {
  const move = ([x, y]: Point): Point => [x + across, y + down];
  return {
    layers: layers.map(
      (layer): Layer =>
        layer.kind === 'disc'
          ? { ...layer, centre: move(layer.centre) }
          : { ...layer, paths: layer.paths.map((path) => path.map(move)) },
    ),
    labels: labels.map((label) => ({ ...label, at: move(label.at) })),
  };
}
