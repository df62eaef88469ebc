import { batch } from '@preact/signals';
import type { Workbench } from '../workbench.ts';

export function undo(bench: Workbench): void {
  const { editor } = bench;
  if (!editor.canUndo.value) return;
  batch(() => {
    const undone = editor.settled.value;
    editor.undo();
    show(bench, editor.wasOpened(undone));
  });
}

export function redo(bench: Workbench): void {
  const { editor } = bench;
  if (!editor.canRedo.value) return;
  batch(() => {
    editor.redo();
    show(bench, editor.wasOpened(editor.settled.value));
  });
}

/** An undone stroke leaves the view alone, but another drawing may lie anywhere. */
function show(bench: Workbench, isAnotherDrawing: boolean): void {
  if (!bench.canRun.value) bench.showEditor();
  if (!isAnotherDrawing) return;
  bench.notice.value = undefined;
  bench.fit();
}
