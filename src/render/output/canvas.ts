import { COLOURS, type Colour, FONT } from '../picture/palette.ts';
import type { Layer, Picture } from '../picture/picture.ts';

export type Palette = Readonly<Record<Colour, string>>;

/** Paints a picture over a whole canvas, with `density` of the canvas's pixels to one of its own. */
export function paintCanvas(
  canvas: HTMLCanvasElement,
  { width, height, layers, labels = [] }: Picture,
  density = 1,
  colours: Palette = COLOURS,
): CanvasRenderingContext2D {
  const context = blankCanvas(canvas, width, height, density, colours);
  context.lineJoin = 'round';
  context.lineCap = 'round';
  for (const layer of layers) paintLayer(context, layer, colours);
  context.fillStyle = colours.ink;
  for (const { text, at, anchor, size } of labels) {
    context.font = `${size}px ${FONT}`;
    context.textAlign = anchor === 'middle' ? 'center' : anchor;
    context.fillText(text, ...at);
  }
  return context;
}

/** Gives a canvas its size, and covers it with the colour of the paper. */
export function blankCanvas(
  canvas: HTMLCanvasElement,
  width: number,
  height: number,
  density: number,
  colours: Palette = COLOURS,
): CanvasRenderingContext2D {
  const [across, down] = [Math.round(width * density), Math.round(height * density)];
  // Setting a size allocates the canvas anew, even if it is the same.
  if (canvas.width !== across) canvas.width = across;
  if (canvas.height !== down) canvas.height = down;
  const context = canvas.getContext('2d');
  if (!context) throw new Error('this browser cannot draw on a canvas');
  context.setTransform(density, 0, 0, density, 0, 0);
  context.fillStyle = colours.paper;
  context.fillRect(0, 0, width + 1, height + 1);
  return context;
}

function paintLayer(context: CanvasRenderingContext2D, layer: Layer, colours: Palette): void {
  const { fill, stroke, width, dash } = layer.paint;
  context.beginPath();
  if (layer.kind === 'disc') context.arc(...layer.centre, layer.radius, 0, 2 * Math.PI);
  else {
    for (const [first, ...others] of layer.paths) {
      if (!first) continue;
      context.moveTo(...first);
      for (const [x, y] of others) context.lineTo(x, y);
      // Round caps hide the seam, and closePath() takes time in proportion to the whole path.
      if (layer.kind === 'polygons') context.lineTo(...first);
    }
  }
  if (fill) {
    context.fillStyle = colours[fill];
    context.fill();
  }
  if (stroke) {
    context.strokeStyle = colours[stroke];
    context.lineWidth = width;
    context.setLineDash(dash ? [dash] : []);
    context.stroke();
  }
}
