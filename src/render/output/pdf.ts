import { createRequire } from 'node:module';
import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import { COLOURS } from '../picture/palette.ts';
import { type Label, type Layer, type Picture, POINTS_PER_PIXEL } from '../picture/picture.ts';

/** Publishers want fonts embedded, and this one has the letters of most alphabets. */
const FONT = 'dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf';

/** PDFKit has the font open, but no public way to ask what is in it. */
interface WithFont {
  readonly _font: { readonly font: { hasGlyphForCodePoint(code: number): boolean } };
}

/** One page of the picture's size, in vectors. The same picture gives the same bytes. */
export function toPdf(
  { width, height, title, layers, labels = [] }: Picture,
  onNote: (note: string) => void = console.warn,
): Promise<Uint8Array> {
  const pdf = new PDFDocument({
    size: [width * POINTS_PER_PIXEL, height * POINTS_PER_PIXEL],
    margin: 0,
    font: createRequire(import.meta.url).resolve(FONT),
    info: { ...(title && { Title: title }), Creator: 'Tilewright', CreationDate: new Date(0) },
  });
  pdf.scale(POINTS_PER_PIXEL).lineJoin('round').lineCap('round');
  for (const layer of layers) paint(pdf, layer);
  for (const label of labels) write(pdf, label);
  const lacking = lackingCharacters(pdf, labels).join(' ');
  if (lacking)
    onNote(`the PDF's font lacks ${lacking}, drawn as boxes; an SVG keeps such characters`);
  pdf.end();
  return buffer(pdf);
}

function lackingCharacters(pdf: PDFKit.PDFDocument, labels: readonly Label[]): string[] {
  const { font } = (pdf as unknown as WithFont)._font;
  const visible = labels.flatMap(
    ({ text }) => text.match(/\P{Default_Ignorable_Code_Point}/gu) ?? [],
  );
  return [...new Set(visible)].filter(
    (each) => !font.hasGlyphForCodePoint(each.codePointAt(0) ?? 0),
  );
}

function paint(pdf: PDFKit.PDFDocument, layer: Layer): void {
  const { fill, stroke, width, dash } = layer.paint;
  pdf.save().lineWidth(width);
  if (dash) pdf.dash(dash, { space: dash });
  if (fill) pdf.fillColor(COLOURS[fill]);
  if (stroke) pdf.strokeColor(COLOURS[stroke]);
  if (layer.kind === 'disc') pdf.circle(...layer.centre, layer.radius);
  else {
    for (const path of layer.paths) {
      for (const [index, [x, y]] of path.entries()) pdf[index === 0 ? 'moveTo' : 'lineTo'](x, y);
      if (layer.kind === 'polygons') pdf.closePath();
    }
  }
  pdf[fill && stroke ? 'fillAndStroke' : fill ? 'fill' : 'stroke']();
  pdf.restore();
}

function write(pdf: PDFKit.PDFDocument, { text, at: [x, y], anchor, size }: Label): void {
  pdf.fontSize(size).fillColor(COLOURS.ink);
  const start = x - { start: 0, middle: 0.5, end: 1 }[anchor] * pdf.widthOfString(text);
  pdf.text(text, start, y, { baseline: 'alphabetic', lineBreak: false });
}
