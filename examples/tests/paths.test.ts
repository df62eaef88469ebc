import { getShortestPaths } from '@xstate/graph';
import { machines, N } from 'tilewright';
import { describePath, judgePath, lookTraversal } from 'tilewright/testing';
import { expect, test } from 'vitest';

const phase = machines['hole-free/FindSupply'];
for (const path of getShortestPaths(phase, lookTraversal(phase, { outside: N }))) {
  test(describePath(path), () => expect(judgePath(path).fault).toBeUndefined());
}
