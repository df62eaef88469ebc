import { COLUMN, type Point, ROW, type Viewport } from '../picture/plane.ts';

/** The lattice's edges within a viewport, as straight lines from side to side. */
export function latticeLines({ width, height, scale, origin }: Viewport): Point[][] {
  const paths: Point[][] = [];
  const rise = ROW / COLUMN;
  const repeat = (phase: number, gap: number, from: number, to: number) => {
    const first = phase + Math.ceil((from - phase) / gap) * gap;
    return Array.from({ length: Math.ceil((to - first) / gap) }, (_, i) => first + i * gap);
  };
  for (const x of repeat(origin[0], COLUMN * scale, 0, width)) {
    paths.push([
      [x, 0],
      [x, height],
    ]);
  }
  for (const slope of [rise, -rise]) {
    // Each line is known by its height at the left edge, and is cut at the top and the bottom.
    const [from, to] = [Math.min(0, -slope * width), height + Math.max(0, -slope * width)];
    for (const y of repeat(origin[1] - slope * origin[0], 2 * ROW * scale, from, to)) {
      const ends = [-y / slope, (height - y) / slope].map((x) => Math.min(Math.max(x, 0), width));
      paths.push(ends.map((x) => [x, y + slope * x]));
    }
  }
  return paths;
}
