// The part of `tilewright/testing` that also runs in a browser.
export { checkPaths, type PathCheck } from '../testing/check-paths.ts';
export { clauses, contractOf } from '../testing/contracts.ts';
export { actionFor, describePath, judgePath, type PathJudgement } from '../testing/graph-paths.ts';
export { describeViews } from '../testing/knowledge.ts';
export type { PathOptions, PathReport } from '../testing/test-paths.ts';
export { inputsOf, type LookTraversal, lookTraversal } from '../testing/traversal.ts';
