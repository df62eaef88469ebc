import { automaton } from '../../builder/automaton.ts';
import { hand, outside } from '../../shared/boundary.ts';
import { returnToTarget } from '../return-to-target.ts';
import { findBlockedRow } from './find-blocked-row.ts';
import { leaveStalk } from './leave-stalk.ts';
import { slideBend } from './slide-bend.ts';
import { testBend } from './test-bend.ts';

/** A *coil* is a stretch that curls too deeply for its turns to tell where a stalk may be. */
export const openCoil = automaton({
  memory: { outside, hand },
  input: ['outside'],
  output: ['outside'],
  calls: {
    FindBlockedRow: findBlockedRow,
    SlideBend: slideBend,
    TestBend: testBend,
    LeaveStalk: leaveStalk,
    ReturnToTarget: returnToTarget,
  },
}).createMachine({
  id: 'OpenCoil',
  description:
    'Takes a tile out of a stretch that curls deeply, or makes other progress on it. Added for the departure "Rings of supply".',
  initial: 'findingBlockedRow',
  states: {
    findingBlockedRow: {
      invoke: {
        src: 'FindBlockedRow',
        onDone: [
          { guard: 'blocked', actions: 'keepResult', target: 'slidingBend' },
          { guard: 'lifted', actions: 'keepResult', target: 'lifted' },
          { guard: 'atJunction', actions: 'keepResult', target: 'passed' },
          { target: 'inDoubt' },
        ],
      },
    },
    slidingBend: {
      invoke: {
        src: 'SlideBend',
        onDone: [{ guard: 'roundDemand', target: 'testingBend' }, { target: 'returning' }],
      },
    },
    returning: {
      description: 'The moved tiles have closed a new cycle, so what the walk has shown is void.',
      invoke: { src: 'ReturnToTarget', onDone: { actions: 'keepResult', target: 'onTargetTile' } },
    },
    testingBend: {
      invoke: {
        src: 'TestBend',
        onDone: [
          { guard: 'onStalk', actions: 'keepResult', target: 'leavingStalk' },
          { guard: 'lifted', actions: 'keepResult', target: 'lifted' },
          { actions: 'keepResult', target: 'onTargetTile' },
        ],
      },
    },
    leavingStalk: {
      invoke: { src: 'LeaveStalk', onDone: { actions: 'keepResult', target: 'lifted' } },
    },
    lifted: { type: 'final' },
    onTargetTile: { type: 'final' },
    passed: { type: 'final' },
    inDoubt: { type: 'final' },
  },
});
