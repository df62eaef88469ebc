import { effect } from '@preact/signals';
import { render } from 'preact';
import { App } from './components/app.tsx';
import { Problems } from './components/problems.tsx';
import { handlePaste } from './editing/paste.ts';
import { followAddress } from './sharing/address.ts';
import { openFiles } from './sharing/files.ts';
import { StoredDrawings } from './sharing/stored-drawings.ts';
import { handleKey } from './shortcuts.ts';
import { Workbench } from './workbench.ts';

/** After a longer gap, as in a hidden tab, playing does not try to catch up. */
const LONGEST_FRAME = 250;

const flags = document.querySelector<HTMLMetaElement>('meta[name=settings]')?.content;
const bench = new Workbench(new StoredDrawings(() => localStorage), JSON.parse(flags || '{}'));
followAddress(bench);
if (bench.hasModule) {
  void import('./own-machine/follow.ts').then(({ followModule }) => followModule(bench)).then(show);
} else show();

function show(): void {
  render(
    <>
      <App bench={bench} />
      <Problems bench={bench} />
    </>,
    document.getElementById('app') as HTMLElement,
  );
}

effect(() => {
  const player = bench.player.value;
  if (!player?.busy.value) return;
  let last = performance.now();
  let request = requestAnimationFrame(function frame(now) {
    request = requestAnimationFrame(frame);
    const milliseconds = Math.min(Math.max(now - last, 1), LONGEST_FRAME);
    last = now;
    player.tick((bench.speed.value * milliseconds) / 1000);
  });
  return () => cancelAnimationFrame(request);
});

addEventListener('keydown', (event) => handleKey(bench, event));
addEventListener('paste', (event) => handlePaste(bench, event));
addEventListener('dragover', (event) => event.preventDefault());
addEventListener('drop', (event) => {
  event.preventDefault();
  void openFiles(bench, [...(event.dataTransfer?.files ?? [])]);
});
// A button that a mouse has pressed gives the space bar back to the page.
addEventListener('click', ({ detail }) => {
  if (detail > 0) document.querySelector<HTMLElement>(':is(button, [type=checkbox]):focus')?.blur();
});
