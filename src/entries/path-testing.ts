// The part of `tilewright/testing` that also runs in a browser.
export { checkPaths, type PathCheck } from '../charts/paths/check-paths.ts';
export { clauses, contractOf } from '../charts/paths/contracts.ts';
export { describeViews } from '../charts/paths/knowledge.ts';
export type { PathOptions, PathReport } from '../charts/paths/test-paths.ts';
export {
  actionFor,
  inputsOf,
  judgePath,
  type LookTraversal,
  lookTraversal,
  type PathJudgement,
} from '../charts/paths/traversal.ts';
