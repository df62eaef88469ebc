import * as xstate from 'xstate';
import * as dev from 'xstate/dev';
import * as graph from 'xstate/graph';
import * as guards from 'xstate/guards';
import * as charts from '../../entries/charts.ts';
import * as testing from '../../entries/path-testing.ts';
import * as tilewright from '../../index.ts';
import { SHARED_PACKAGES } from './protocol.ts';

/**
 * Offers the page's copies of packages to a user's module. A machine's declaration and goal are
 * kept beside it, where another copy would not find them.
 */
export function sharePackages(): void {
  Object.assign(globalThis, {
    [SHARED_PACKAGES]: {
      xstate,
      'xstate/actions': xstate,
      'xstate/actors': xstate,
      'xstate/dev': dev,
      'xstate/graph': graph,
      'xstate/guards': guards,
      tilewright,
      'tilewright/charts': charts,
      'tilewright/testing': testing,
    },
  });
}
