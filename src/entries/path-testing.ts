// The part of `tilewright/testing` that also runs in a browser.
export { checkPaths, type PathCheck } from '../testing/check-paths.ts';
export { clauses, contractOf } from '../testing/contracts.ts';
export { coveringPaths } from '../testing/covering-paths.ts';
export { describeViews } from '../testing/describe-views.ts';
export { actionFor, describePath, judgePath, type PathJudgement } from '../testing/graph-paths.ts';
export type { PathOptions, PathReport } from '../testing/test-paths.ts';
export { inputsOf, type LookTraversal, lookTraversal } from '../testing/traversal.ts';
