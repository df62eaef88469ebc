/**
 * The least that any engine must do for a step: read the node's view, look the pair up in a table,
 * and move. This one follows a boundary on a dense grid, and checks and counts nothing.
 */
export function bareLoop(tiles: readonly (readonly [number, number])[]): (steps: number) => number {
  const reach = 2 + tiles.reduce((most, [x, y]) => Math.max(most, Math.abs(x), Math.abs(y)), 0);
  const side = 2 * reach + 1;
  const cellOf = ([x, y]: readonly [number, number]) => (x + reach) * side + (y - x) / 2 + reach;
  const offsets = [-1, side - 1, side, 1, 1 - side, -side];

  const views = new Uint16Array(side * side);
  for (const cell of tiles.map(cellOf)) {
    for (const [direction, offset] of offsets.entries()) {
      views[cell - offset] = (views[cell - offset] ?? 0) | (1 << direction);
    }
  }

  // An entry holds the move's offset in its high half, and the next pointer's row in its low half.
  const table = Int32Array.from({ length: 6 * 64 }, (_, index) => {
    const turns = [1, 2, 3, 4, 5, 6].map((sixths) => ((index >> 6) + sixths) % 6);
    const move = turns.find((direction) => index & (1 << direction)) ?? 0;
    return ((offsets[move] ?? 0) << 16) | (((move + 4) % 6) << 6);
  });

  const northmost = tiles.reduce((best, tile) => (tile[1] < best[1] ? tile : best));
  const start = cellOf(northmost) | 0;
  return (steps) => {
    let cell = start;
    let row = 0;
    for (let step = 0; step < steps; step++) {
      const entry = table[row + (views[cell] as number)] as number;
      row = entry & 0xffff;
      cell += entry >> 16;
    }
    return cell;
  };
}
