import { useEffect } from 'preact/hooks';
import { STRIDES } from '../presentation.ts';
import { type BenchProps, Button } from './controls.tsx';

/** The controls of a presentation. While they show, the page fills the screen, if it may. */
export function Presenter({ bench: { presentation } }: BenchProps) {
  useEffect(() => {
    // A browser takes Escape for itself to leave the full screen.
    const follow = () => presentation.show(document.fullscreenElement !== null);
    document.addEventListener('fullscreenchange', follow);
    document.documentElement.requestFullscreen?.().catch(() => {});
    return () => {
      document.removeEventListener('fullscreenchange', follow);
      if (document.fullscreenElement) void document.exitFullscreen();
    };
  }, [presentation]);

  return (
    <div class="group presenter">
      <span class="quiet">A click goes one</span>
      <div class="segments">
        {STRIDES.map((stride) => (
          <Button
            key={stride}
            label={stride}
            aria-pressed={stride === presentation.stride.value}
            onClick={() => {
              presentation.stride.value = stride;
            }}
          />
        ))}
      </div>
      <Button
        label="End the presentation"
        icon="close"
        bare
        shortcut="Escape"
        onClick={() => presentation.show(false)}
      />
    </div>
  );
}
