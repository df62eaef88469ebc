import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseInstance } from 'tilewright';
import { render } from 'tilewright/render';
import { expect, test } from 'vitest';
import { ALGORITHMS } from '../../src/algorithms/built-in.ts';
import { phasesOf } from '../../src/engine/program/phase-counter.ts';
import { escapeTex } from '../../src/render/output/tex-text.ts';
import { still } from '../../src/render/runs/run-pictures.ts';
import { phaseColour } from '../../src/render/scene/phase-colours.ts';
import { example, scratchFolder, tilewright } from '../support/cli.ts';

const moats = parseInstance(readFileSync(example('moats')));
const arrow = parseInstance(readFileSync(example('arrow')));

const outlines = ({ layers }) =>
  layers.filter(({ role }) => role === 'target line').map(({ paths }) => paths[0][0]);

test('panels are labelled, in the order asked for, and share one frame', async () => {
  const picture = await still(moats, { step: [11_890, 0, 'end', 5, 6], caption: true });
  const texts = picture.labels.map(({ text }) => text);
  expect(texts.slice(0, 3)).toEqual([
    '(a) step 11,890: TestGap',
    '(b) step 0: BuildLine',
    '(c) step 13,403: solved',
  ]);
  expect(texts.filter((text) => text.startsWith('Marker'))).toHaveLength(1);
  const [a, b, c, d] = outlines(picture);
  expect([b[1], c[1], d[0]]).toEqual([a[1], a[1], a[0]]);
  expect(c[0] - b[0]).toBeCloseTo(b[0] - a[0]);
});

test.each([['run'], [[0, 9000, 'end']]])('separate pictures share the frame %j', async (frame) => {
  const frameOf = async (options) => {
    const picture = await still(moats, options);
    return [picture.width, picture.height, outlines(picture)];
  };
  expect(await frameOf({ step: 9000 })).not.toEqual(await frameOf({ step: 0 }));
  for (const step of [9000, 'end'])
    expect(await frameOf({ step, frame })).toEqual(await frameOf({ step: 0, frame }));
});

test.each([
  ['--no-grid', 'lattice'],
  ['--no-target', 'target-line'],
  ['--no-pointers', 'outside-pointer'],
])('%s leaves out the %s', (flag, role) => {
  const cwd = scratchFolder();
  const draw = (...flags) => {
    tilewright(
      ['render', example('arrow'), '--step', '20,40', '-o', 'a.svg', '--force', ...flags],
      { cwd },
    );
    return readFileSync(join(cwd, 'a.svg'), 'utf8');
  };
  expect(draw()).toContain(`class="${role}"`);
  expect(draw(flag)).not.toContain(`class="${role}"`);
});

test('a PDF is one page of the size asked for, with its font embedded', async () => {
  const draw = async () =>
    Buffer.from(await render(arrow, 'pdf', { width: 254, caption: true })).toString('latin1');
  const pdf = await draw();
  expect(pdf).toMatch(/^%PDF-.*\/MediaBox \[0 0 72 .*\/FontFile2/s);
  expect(pdf.match(/\/Type \/Page\b/g)).toHaveLength(1);
  expect(await draw()).toBe(pdf);
});

test.each([150, 500, 1400])('a TikZ caption is set in 8 points at a width of %i', async (width) => {
  const tex = await render(moats, 'tikz', { width, step: 11_890, caption: true });
  expect(new Set(tex.match(/scale=[\d.]+mm/g))).toEqual(new Set(['scale=2.822mm']));
});

test('accents stay, as letters or as commands, whether or not they are composed', () => {
  expect(escapeTex('Erdős, Łódź'.normalize('NFD'))).toBe('Erdős, Łódź');
  expect(escapeTex('ș ǐ ậ')).toBe('\\c{s} \\v{{\\i}} \\d{\\^{a}}');
  expect(escapeTex('Ωπ 中')).toBe('$\\Omega$$\\pi$ [U+4E2D]');
});

test.each(ALGORITHMS)('the phases of $name differ in colour', ({ machine }) => {
  const phases = [...new Set(phasesOf(machine))];
  expect(new Set(phases.map(phaseColour)).size).toBe(phases.length);
});
