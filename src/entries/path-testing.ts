// The part of `tilewright/testing` that also runs in a browser.
export { checkPaths, type PathCheck } from '../testing/check-paths.ts';
export { clauses, contractOf } from '../testing/contracts.ts';
export { describeViews } from '../testing/knowledge.ts';
export type { PathOptions, PathReport } from '../testing/test-paths.ts';
export {
  actionFor,
  inputsOf,
  judgePath,
  type LookTraversal,
  lookTraversal,
  type PathJudgement,
} from '../testing/traversal.ts';
