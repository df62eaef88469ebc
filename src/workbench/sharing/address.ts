import { effect, untracked } from '@preact/signals';
import { InputError, isInputError } from '../../errors.ts';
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
  openFirst(bench);
  // A pending write may replace the address before this event arrives.
  addEventListener('hashchange', ({ newURL }) => openAddress(bench, new URL(newURL).hash));

  const write = () => history.replaceState(null, '', addressOf(bench));
  // All but the step is written at once, so that no reload can lose it.
  effect(() => {
    document.title = [bench.setup.value.drawing.name, 'Tilewright'].filter(Boolean).join(' · ');
    untracked(write);
  });
  effect(() => {
    bench.link();
    const timer = setTimeout(write, QUIET_MILLISECONDS);
    return () => clearTimeout(timer);
  });
}

/** A link comes first, then the file of `tilewright ui FILE`, the latest drawing, and an example. */
function openFirst(bench: Workbench): void {
  if (openAddress(bench, location.hash)) return;
  const served = document.querySelector<HTMLMetaElement>('meta[name=instance]')?.content;
  const linkFault = bench.notice.value;
  const isOpen = served && bench.attempt(() => bench.open({ drawing: JSON.parse(served) }));
  const fault = linkFault ?? bench.notice.value;
  if (!isOpen) bench.open({ drawing: bench.stored.drawings()[0] ?? FIRST_EXAMPLE });
  if (!isOpen && bench.ownFamily) bench.dialog.value = { kind: 'open' };
  bench.notice.value = fault;
}

function openAddress(bench: Workbench, hash: string): boolean {
  if (hash.length <= 1) return false;
  return bench.attempt(() => {
    try {
      bench.openLink(parseLink(hash));
    } catch (error) {
      if (!isInputError(error)) throw error;
      throw new InputError(`The link cannot be opened: ${error.message}`);
    }
  });
}
