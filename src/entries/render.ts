// The entry `tilewright/render`: what the command `render` does.

import type { WithModule } from '../algorithms/choose.ts';
import {
  aBoolean,
  aFunction,
  among,
  anObject,
  aWholeNumber,
  checkOptions,
  checkValue,
} from '../argument-checks.ts';
import { withoutForeignFields } from '../compatibility/foreign-fields.ts';
import { anAlgorithm } from '../engine/checks/machine-checks.ts';
import { unwrapModule } from '../engine/program/machine-module.ts';
import { ENGINE_OPTIONS } from '../engine/run.ts';
import { validateConfiguration } from '../engine/validate-configuration.ts';
import type { Configuration, SoloConfiguration } from '../environment/configuration.ts';
import { InputError } from '../errors.ts';
import { MAX_SIDE, MIN_SIDE } from '../render/drawing/compose.ts';
import { MAX_PANELS } from '../render/drawing/panels.ts';
import { type PictureFormat, RENDERERS } from '../render/output/formats.ts';
import { MAX_FRAMES, type RenderOptions } from '../render/runs/run-pictures.ts';

export type { PictureFormat, RenderOptions };

const count = aWholeNumber(0, Number.MAX_SAFE_INTEGER);

const isStep = (value: unknown) => value === 'end' || count.holds(value);
const areSteps = (value: unknown) =>
  Array.isArray(value) && value.length > 0 && value.length <= MAX_PANELS && value.every(isStep);

const RULES = {
  algorithm: anAlgorithm,
  agents: aWholeNumber(1),
  seed: ENGINE_OPTIONS.seed,
  order: ENGINE_OPTIONS.order,
  schedule: ENGINE_OPTIONS.schedule,
  step: {
    words: 'a whole number or "end", or a short list of them',
    holds: (v: unknown) => isStep(v) || areSteps(v),
  },
  frame: {
    words: '"run", or a short list of steps',
    holds: (v: unknown) => v === 'run' || areSteps(v),
  },
  columns: aWholeNumber(1, MAX_PANELS),
  grid: aBoolean,
  target: aBoolean,
  pointers: aBoolean,
  trail: aWholeNumber(0),
  width: aWholeNumber(MIN_SIDE, MAX_SIDE),
  caption: aBoolean,
  frames: aWholeNumber(2, MAX_FRAMES),
  onProgress: aFunction,
  onNote: aFunction,
};

/**
 * Draws a configuration, or with `step` a moment of a run from it. A GIF shows the run.
 *
 * @example
 * const svg = await render(instance, 'svg', { step: 'end' });
 */
export function render(
  start: Configuration | SoloConfiguration,
  format: 'svg' | 'tikz',
  options?: WithModule<RenderOptions>,
): Promise<string>;
export function render(
  start: Configuration | SoloConfiguration,
  format: 'png' | 'pdf' | 'gif',
  options?: WithModule<RenderOptions>,
): Promise<Uint8Array>;
export function render(
  start: Configuration,
  format: PictureFormat,
  options?: WithModule<RenderOptions>,
): Promise<string | Uint8Array>;
export async function render(
  given: Configuration,
  format: PictureFormat,
  options: WithModule<RenderOptions> = {},
): Promise<string | Uint8Array> {
  checkValue('render', 'the configuration', given, anObject);
  const start = withoutForeignFields(given);
  checkValue('render', 'the format', format, among(Object.keys(RENDERERS)));
  checkOptions('render', options, RULES);
  if (format !== 'gif' && options.frames !== undefined) {
    throw new InputError('render: frames is for a GIF');
  }
  if (format !== 'gif' && options.step === undefined) {
    const ofRun = (['algorithm', 'trail', 'schedule'] as const).find(
      (name) => options[name] !== undefined,
    );
    if (ofRun) throw new InputError(`render: ${ofRun} needs a step, which is a number or "end"`);
    validateConfiguration(start);
  }
  return RENDERERS[format](start, { ...options, algorithm: unwrapModule(options.algorithm) });
}
