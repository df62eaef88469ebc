import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { COMMAND, DOCS } from '../../scripts/charts/pages.ts';

/** Fails unless a generated page holds the text that its script would write now. */
export function expectCurrent([path, text]) {
  const stale = `docs/${path} is stale: run "${COMMAND}"`;
  expect(readFileSync(new URL(path, DOCS), 'utf8'), stale).toBe(text);
}
