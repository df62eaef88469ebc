import { beforeEach } from 'vitest';
import { OpenCall } from '../../src/engine/memo/open-call.ts';

const NONE = { calls: 0, steps: 0, withMarkers: 0 };

/** What the memo has skipped in this test. A spy would keep a note of each of a million calls. */
export const skipped = { ...NONE };

const { skip } = OpenCall.prototype;
OpenCall.prototype.skip = function (world) {
  skipped.calls++;
  skipped.steps += this.steps;
  skipped.withMarkers += Number(this.movesTiles);
  return skip.call(this, world);
};

beforeEach(() => void Object.assign(skipped, NONE));
