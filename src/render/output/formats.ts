import type { Instance } from '../../instances/instance.ts';
import { PRINTED_LETTER_SIZE } from '../picture/picture.ts';
import { film, type ShootOptions, still } from '../runs/run-pictures.ts';
import { toSvg } from './svg.ts';
import { toTikz } from './tikz.ts';

/** It needs Node and is slow to load, so only PNG and GIF ask for it. */
const raster = () => import('./raster.ts');

export const RENDERERS = {
  svg: async (...shot) => toSvg(await still(...shot)),
  png: async (...shot) => (await raster()).toPng(await still(...shot)),
  tikz: async (...shot) => toTikz(await still(...shot, PRINTED_LETTER_SIZE)),
  pdf: async (instance, options) => {
    const { toPdf } = await import('./pdf.ts');
    return toPdf(await still(instance, options, PRINTED_LETTER_SIZE), options.onNote);
  },
  gif: async (...shot) => {
    const { toGif } = await import('./gif.ts');
    return toGif(film(...shot), (await raster()).toPixels);
  },
} satisfies Record<string, Renderer>;

export type Renderer = (instance: Instance, options: ShootOptions) => Promise<string | Uint8Array>;

export type PictureFormat = keyof typeof RENDERERS;
