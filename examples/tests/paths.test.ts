import { machines } from 'tilewright';
import { coveringPaths, describePath, judgePath } from 'tilewright/testing';
import { expect, test } from 'vitest';

for (const path of coveringPaths(machines['hole-free/FindSupply'])) {
  test(describePath(path), () => expect(judgePath(path).fault).toBeUndefined());
}
