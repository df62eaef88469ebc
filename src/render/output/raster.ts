import { Resvg } from '@resvg/resvg-js';
import type { Picture } from '../picture/picture.ts';
import type { Rasteriser } from './gif.ts';
import { toSvg } from './svg.ts';

/** The one part of `render` that needs Node. In a browser, the canvas does this job. */
function render(picture: Picture) {
  const font = { loadSystemFonts: picture.labels !== undefined };
  return new Resvg(toSvg(picture), { font, logLevel: 'off' }).render();
}

export const toPng = (picture: Picture): Uint8Array => render(picture).asPng();

export const toPixels: Rasteriser = (picture) => render(picture).pixels;
