import type { Instance } from '../../instances/instance.ts';
import { PRINTED_LETTER_SIZE } from '../picture/picture.ts';
import { film, type RenderOptions, still } from '../runs/run-pictures.ts';
import { toSvg } from './svg.ts';
import { toTikz } from './tikz.ts';

/** It needs Node and is slow to load, so only PNG and GIF ask for it. */
const raster = () => import('./raster.ts');

export const RENDERERS = {
  svg: async (...args) => toSvg(await still(...args)),
  png: async (...args) => (await raster()).toPng(await still(...args)),
  tikz: async (...args) => toTikz(await still(...args, PRINTED_LETTER_SIZE)),
  pdf: async (instance, options) => {
    const { toPdf } = await import('./pdf.ts');
    return toPdf(await still(instance, options, PRINTED_LETTER_SIZE), options.onNote);
  },
  gif: async (...args) => {
    const { toGif } = await import('./gif.ts');
    return toGif(film(...args), (await raster()).toPixels);
  },
} satisfies Record<string, Renderer>;

export type Renderer = (instance: Instance, options: RenderOptions) => Promise<string | Uint8Array>;

export type PictureFormat = keyof typeof RENDERERS;
