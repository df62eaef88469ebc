import { batch } from '@preact/signals';
import type { Workbench } from '../workbench.ts';

export const undo = (bench: Workbench) => showAfter(bench, () => bench.editor.undo());

export const redo = (bench: Workbench) => showAfter(bench, () => bench.editor.redo());

/** An undone stroke leaves the view alone, but another drawing may lie anywhere. */
function showAfter(bench: Workbench, move: () => void): void {
  const { version } = bench.editor;
  const { opening } = version.value;
  batch(() => {
    move();
    if (!bench.canRun.value) bench.showEditor();
    if (version.value.opening === opening) return;
    bench.notice.value = undefined;
    bench.fit();
  });
}
