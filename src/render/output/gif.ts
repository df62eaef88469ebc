import { GIFEncoder, nearestColorIndex } from 'gifenc/dist/gifenc.esm.js';
import { COLOURS } from '../picture/palette.ts';
import type { Picture } from '../picture/picture.ts';
import type { FilmFrame } from '../runs/run-pictures.ts';

/** Turns a picture into its pixels, as red, green, blue and alpha in turn. */
export type Rasteriser = (picture: Picture) => Uint8Array | Uint8ClampedArray;

const INKS = Object.keys(COLOURS).length;
/** As many as fit into a GIF's 256 colours, of which one means "unchanged". */
const BLENDS = Math.floor((255 - INKS) / ((INKS * (INKS - 1)) / 2));
const KEEP_PREVIOUS_FRAME = 1;

/** A picture's colours, and the blends of each two that smooth an edge between them. */
const PALETTE = Object.values(COLOURS)
  .map((hex) => [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16)))
  .flatMap((colour, index, all) => [
    colour,
    ...all.slice(0, index).flatMap((other) => blends(colour, other)),
  ]);

const UNCHANGED = PALETTE.length;

/** An endless GIF. Each frame holds only the pixels that differ from the one before. */
export async function toGif(
  frames: AsyncIterable<FilmFrame>,
  rasterise: Rasteriser,
): Promise<Uint8Array<ArrayBuffer>> {
  const gif = GIFEncoder();
  const known = new Map<number, number>();
  let previous: Uint32Array | undefined;
  for await (const { picture, milliseconds } of frames) {
    const bytes = new Uint8Array(rasterise(picture));
    const pixels = new Uint32Array(bytes.buffer);
    const indices = new Uint8Array(pixels.length).fill(UNCHANGED);
    for (let at = 0; at < pixels.length; at++) {
      const pixel = pixels[at] as number;
      if (pixel === previous?.[at]) continue;
      const index =
        known.get(pixel) ?? nearestColorIndex(PALETTE, [...bytes.subarray(4 * at, 4 * at + 3)]);
      known.set(pixel, index);
      indices[at] = index;
    }
    gif.writeFrame(indices, picture.width, picture.height, {
      palette: previous ? undefined : PALETTE,
      delay: milliseconds,
      transparent: true,
      transparentIndex: UNCHANGED,
      dispose: KEEP_PREVIOUS_FRAME,
    });
    previous = pixels;
  }
  gif.finish();
  return gif.bytes();
}

function blends(from: number[], to: number[]): number[][] {
  return Array.from({ length: BLENDS }, (_, index) =>
    from.map((value, channel) =>
      Math.round(value + (((to[channel] ?? value) - value) * (index + 1)) / (BLENDS + 1)),
    ),
  );
}
