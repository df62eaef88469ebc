import { COLOURS } from '../picture/palette.ts';
import {
  type Label,
  type Layer,
  PIXELS_PER_MILLIMETRE,
  type Picture,
  rounded,
} from '../picture/picture.ts';
import type { Point } from '../picture/plane.ts';
import { escapeTex } from './tex-text.ts';

const CORNERS_PER_LINE = 6;

/** A file that compiles by itself, and that a document which loads TikZ can `\input`. */
export function toTikz({ width, height, title, layers, labels = [] }: Picture): string {
  // The spare pixel keeps rounding from pushing the picture over the page.
  const paper = `paperwidth=${length(width + 1)},paperheight=${length(height + 1)},margin=0pt`;
  return [
    ...(title ? [`% ${title.replace(/[\p{C}^]/gu, ' ')}`] : []),
    '% Made by Tilewright. Compile this file, or \\input it in a document that loads TikZ.',
    '\\ifdefined\\tikzpicture\\def\\tilewrightEnd{}\\else',
    `  \\documentclass{article}\\usepackage{tikz}\\usepackage[${paper}]{geometry}`,
    '  \\pagestyle{empty}\\def\\tilewrightEnd{\\end{document}}\\begin{document}\\noindent',
    '\\fi',
    '\\begin{tikzpicture}[x=1mm, y=-1mm, line join=round, line cap=round,',
    ...new Set(layers.map(styleOf)),
    ']',
    ...Object.entries(COLOURS).map(
      ([name, hex]) => `\\definecolor{${colour(name)}}{HTML}{${hex.slice(1).toUpperCase()}}`,
    ),
    `\\useasboundingbox (0,0) rectangle ${place([width, height])};`,
    ...layers.flatMap(pathsOf),
    ...labels.map(nodeOf),
    '\\end{tikzpicture}%',
    '\\tilewrightEnd\n',
  ].join('\n');
}

function styleOf({ role, paint: { fill, stroke, width, dash } }: Layer): string {
  const options = [
    fill && `fill=${colour(fill)}`,
    stroke && `draw=${colour(stroke)}, line width=${length(width)}`,
    dash && `dash pattern=on ${length(dash)} off ${length(dash)}`,
  ];
  return `  ${role}/.style={${options.filter(Boolean).join(', ')}},`;
}

function pathsOf(layer: Layer): string[] {
  const command = (path: string) => `\\path[${layer.role}] ${path};`;
  if (layer.kind === 'disc') {
    return [command(`${place(layer.centre)} circle[radius=${length(layer.radius)}]`)];
  }
  const end = layer.kind === 'polygons' ? '--cycle' : '';
  const paths = layer.paths.map((path) => path.map(leg).join('') + end);
  // Outlines are filled together, which leaves their holes open. TeX is quicker with short paths.
  const areHexagons = layer.paths.every((path) => path.length <= CORNERS_PER_LINE);
  return areHexagons ? paths.map(command) : [command(paths.join('\n  '))];
}

function leg(point: Point, index: number): string {
  if (index === 0) return place(point);
  return `${index % CORNERS_PER_LINE === 0 ? '\n  ' : ''}--${place(point)}`;
}

function nodeOf({ text, at, anchor, size }: Label): string {
  const side = { start: 'base west', middle: 'base', end: 'base east' }[anchor];
  // Scaling one size that every font has avoids TeX's warnings about the others.
  const font = `font=\\sffamily\\fontsize{10}{10}\\selectfont, scale=${length(size)}/10pt`;
  const options = `anchor=${side}, inner sep=0, text=${colour('ink')}, ${font}`;
  return `\\node[${options}] at ${place(at)} {${escapeTex(text)}};`;
}

const colour = (name: string) => `tilewright-${name}`;
const length = (pixels: number) => `${rounded(pixels / PIXELS_PER_MILLIMETRE, 3)}mm`;
const place = (point: Point) =>
  `(${point.map((pixels) => rounded(pixels / PIXELS_PER_MILLIMETRE)).join(',')})`;
