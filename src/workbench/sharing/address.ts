import { effect, untracked } from '@preact/signals';
import { InputError, isInputError } from '../../errors.ts';
import { parseInstance } from '../../instances/formats/read.ts';
import { BLANK } from '../editing/drawing.ts';
import { FIRST_EXAMPLE } from '../editing/examples.ts';
import type { Workbench } from '../workbench.ts';
import { formatLink, parseLink } from './link.ts';

/** Browsers refuse to change the address many times a second. */
const QUIET_MILLISECONDS = 250;

export function addressOf(bench: Workbench): string {
  return new URL(`#${formatLink(bench.link())}`, location.href).href;
}

/** Opens what the address names, and from then on keeps the address naming what is open. */
export function followAddress(bench: Workbench): void {
  const served = document.querySelector<HTMLMetaElement>('meta[name=instance]')?.content;
  if (!openAddress(bench)) {
    bench.attempt(() => served && bench.open({ drawing: parseInstance(served) }));
    if (bench.editor.settled.value === BLANK) {
      bench.open({ drawing: bench.shelf.drawings()[0] ?? FIRST_EXAMPLE?.instance ?? BLANK });
    }
  }
  addEventListener('hashchange', () => openAddress(bench));

  const write = () => history.replaceState(null, '', addressOf(bench));
  // A drawing is written at once, so that no reload can lose it.
  effect(() => {
    document.title = [bench.editor.settled.value.name, 'Tilewright'].filter(Boolean).join(' · ');
    untracked(write);
  });
  effect(() => {
    bench.link();
    const timer = setTimeout(write, QUIET_MILLISECONDS);
    return () => clearTimeout(timer);
  });
}

function openAddress(bench: Workbench): boolean {
  if (location.hash.length <= 1) return false;
  return bench.attempt(() => {
    try {
      bench.open(parseLink(location.hash));
    } catch (error) {
      if (!isInputError(error)) throw error;
      throw new InputError(`The link cannot be opened: ${error.message}`);
    }
  });
}
