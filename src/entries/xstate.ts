// The entry `tilewright/xstate`: the XState that Tilewright runs, with its graph functions.
// TypeScript takes the machines of two releases of XState for different types, so a project that has
// another release imports from here.
export * from 'xstate';
// Both packages export this name.
export { getStateNodes } from 'xstate';
export * from 'xstate/graph';
