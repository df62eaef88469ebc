import { automaton as deferring } from './automaton.ts';

/** `automaton` as users get it. It builds a machine at once, so that a fault shows where it is written. */
export const automaton: typeof deferring = (parts) => ({
  createMachine(chart) {
    const machine = deferring(parts).createMachine(chart);
    void machine.root;
    return machine;
  },
});
