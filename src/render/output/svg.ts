import { COLOURS, FONT } from '../picture/palette.ts';
import { type Label, type Layer, type Picture, rounded } from '../picture/picture.ts';

export function toSvg({ width, height, title, layers, labels = [] }: Picture): string {
  const root = attributes({
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    'stroke-linejoin': 'round',
    'stroke-linecap': 'round',
  });
  return [
    `<svg ${root}>`,
    ...(title ? [`<title>${escapeXml(title)}</title>`] : []),
    `<rect ${attributes({ width, height, fill: COLOURS.paper })}/>`,
    ...layers.map(layerElement),
    ...labels.map(labelElement),
    '</svg>\n',
  ].join('\n');
}

/** Text for an element or an attribute. What XML cannot hold at all becomes a space. */
export function escapeXml(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ')
    .replace(/[<>&"]/g, (special) => `&#${special.charCodeAt(0)};`);
}

function layerElement(layer: Layer): string {
  const { fill, stroke, width, dash } = layer.paint;
  const style = attributes({
    class: layer.role.replaceAll(' ', '-'),
    fill: fill ? COLOURS[fill] : 'none',
    stroke: stroke && COLOURS[stroke],
    'stroke-width': stroke && width,
    'stroke-dasharray': dash,
  });
  if (layer.kind === 'disc') {
    const [cx, cy] = layer.centre;
    return `<circle ${style} ${attributes({ cx, cy, r: layer.radius })}/>`;
  }
  const end = layer.kind === 'polygons' ? 'Z' : '';
  const paths = layer.paths.map(
    (path) => `M${path.map(([x, y]) => `${rounded(x)},${rounded(y)}`).join(' ')}${end}`,
  );
  return `<path ${style} d="${paths.join('')}"/>`;
}

function labelElement({ text, at: [x, y], anchor, size }: Label): string {
  const style = { 'font-family': FONT, 'font-size': size, 'text-anchor': anchor };
  return `<text ${attributes({ x, y, fill: COLOURS.ink, ...style })}>${escapeXml(text)}</text>`;
}

function attributes(values: Record<string, string | number | undefined>): string {
  return Object.entries(values)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}="${typeof value === 'number' ? rounded(value) : value}"`)
    .join(' ');
}
