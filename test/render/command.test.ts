import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { example, scratchFolder, tilewright } from '../support/cli.ts';

function render(name, ...flags) {
  const output = join(scratchFolder(), name);
  const { status, stderr } = tilewright(['render', example('arrow'), '--output', output, ...flags]);
  return { status, stderr, content: existsSync(output) ? readFileSync(output) : undefined };
}

test('the extension gives the format', () => {
  expect(String(render('a.svg').content)).toMatch(/^<svg .*class="supply".*<\/svg>\n$/s);
  expect(String(render('a.tex').content)).toMatch(/\\begin\{tikzpicture\}.*\\path\[supply\]/s);
  const png = render('a.PNG', '--width', '123').content;
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 123]);
  const gif = render('a.gif', '--frames', '3', '--width', '99', '--trail').content;
  expect([gif.toString('latin1', 0, 6), gif.readUInt16LE(6)]).toEqual(['GIF89a', 99]);
});

test('at the end, with its trail, no supply or demand is left', () => {
  const svg = String(render('a.svg', '--step', 'end', '--trail').content);
  expect(svg).toContain('class="trail"');
  expect(svg).not.toMatch(/class="(supply|demand)"/);
});

test.each([
  [['a.jpg'], /must end in one of .svg, .png, .tex, .pdf, .gif/],
  [['a.svg', '--step', '1e9'], /there is no step 1000000000: the run ends after step \d+/],
  [['a.svg', '--step', 'last'], /whole number/],
  [['a.svg', '--trail'], /--trail needs a moment/],
  [['a.svg', '--algorithm', 'pebbles'], /--algorithm needs a moment/],
  [['a.png', '--frames', '5'], /--frames is for a .gif/],
  [['nowhere/a.svg'], /cannot write .*no such file or folder/],
])('%j is refused', (args, message) => {
  const { status, stderr, content } = render(...args);
  expect([status, content]).toEqual([2, undefined]);
  expect(stderr).toMatch(message);
});

test('a file is replaced only with --force', () => {
  const output = join(scratchFolder(), 'a.svg');
  writeFileSync(output, 'mine');
  const args = ['render', example('arrow'), '-o', output];
  expect(tilewright(args).status).toBe(2);
  expect(readFileSync(output, 'utf8')).toBe('mine');
  expect(tilewright([...args, '--force']).status).toBe(0);
  expect(readFileSync(output, 'utf8')).toContain('<svg');
});
