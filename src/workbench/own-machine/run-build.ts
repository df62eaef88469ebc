import * as xstate from 'xstate';
import * as dev from 'xstate/dev';
import * as graph from 'xstate/graph';
import * as guards from 'xstate/guards';
import * as charts from '../../entries/charts.ts';
import * as testing from '../../entries/path-testing.ts';
import * as tilewright from '../../index.ts';
import { type Exports, exportsOf, SHARED_PACKAGES } from '../../modules/bundle-exports.ts';
import { codePath } from './protocol.ts';

let attempts = 0;

/** Runs a build of a user's module in the page, and returns the module's exports. */
export async function runBuild(id: string, isCommonJs = false): Promise<Exports> {
  sharePackages();
  // A browser remembers what became of an address, even a failure to fetch it.
  return exportsOf(await import(/* @vite-ignore */ `${codePath(id)}?${attempts++}`), isCommonJs);
}

/**
 * Offers the page's copies of packages to a user's module. A machine's declaration and goal are
 * kept beside it, where another copy would not find them.
 */
function sharePackages(): void {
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
      'tilewright/xstate': { ...graph, ...xstate },
    },
  });
}
