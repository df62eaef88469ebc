import { openFiles } from '../sharing/files.ts';
import type { Workbench } from '../workbench.ts';

const TEXT_FIELD = 'input:not([type=range], [type=checkbox], [type=radio])';

/** Opens what is pasted as if it were a dropped file. */
export function handlePaste(bench: Workbench, event: ClipboardEvent): void {
  const text = event.clipboardData?.getData('text/plain') ?? '';
  if (belongsToField(event.target, text)) return;
  event.preventDefault();
  // A spreadsheet offers an image of its cells beside their text.
  const files = [...(event.clipboardData?.files ?? [])].filter(
    ({ type }) => !type.startsWith('image/'),
  );
  if (files.length > 0) void openFiles(bench, files);
  else if (text.trim() !== '') void openFiles(bench, [new File([text], 'Pasted text')]);
  else bench.notice.value = 'The clipboard holds no text: paste JSON, or a picture typed as text.';
}

/** A field takes a name or a number, which is neither JSON nor several lines. */
function belongsToField(target: EventTarget | null, text: string): boolean {
  return target instanceof Element && target.matches(TEXT_FIELD) && !/^\{|\n/.test(text.trim());
}
