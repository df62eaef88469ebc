import type { AnyStateMachine } from 'xstate';
import { type ChartFormat, formatChart } from '../../charts/formats.ts';
import { isInputError, messageOf } from '../../errors.ts';
import { checkFileSize } from '../../instances/formats/decode.ts';
import { type Entry, readEntries } from '../../instances/formats/read.ts';
import { type Format, formatInstance, holdsRunField } from '../../instances/formats/write.ts';
import { runFieldsOf } from '../../instances/instance.ts';
import { compose } from '../../render/drawing/compose.ts';
import { paintCanvas } from '../../render/output/canvas.ts';
import { toGif } from '../../render/output/gif.ts';
import { toSvg } from '../../render/output/svg.ts';
import { toTikz } from '../../render/output/tikz.ts';
import { grouped, type Picture } from '../../render/picture/picture.ts';
import type { Progress } from '../../render/runs/moments.ts';
import { film, timeOf } from '../../render/runs/run-pictures.ts';
import { TRAIL_STEPS } from '../playback/player.ts';
import type { Workbench } from '../workbench.ts';

export const MAX_LISTED = 48;

const PNG_DENSITY = 2;
const ENDINGS: Record<Format, string> = { json: 'json', text: 'txt', hybridsim: 'hybridsim.json' };

export const CHART_FILES: Record<ChartFormat, { label: string; ending: string }> = {
  xstate: { label: 'XState code', ending: 'js' },
  json: { label: 'XState JSON', ending: 'json' },
  dot: { label: 'Graphviz DOT', ending: 'dot' },
  mermaid: { label: 'Mermaid', ending: 'mmd' },
  svg: { label: 'SVG chart', ending: 'svg' },
};

/** Opens a file's only instance, or offers the choice among several. */
export async function openFiles(bench: Workbench, files: readonly File[]): Promise<void> {
  const entries: Entry[] = [];
  for (const file of files) {
    for (const entry of await entriesOf(file)) {
      if (entries.length > MAX_LISTED) break;
      const within = (whole: string) => (entry.place ? `${whole}, ${entry.place}` : whole);
      const name = entry.name ?? within(file.name.replace(/\.[^.]*$/, ''));
      const inFile = (message: string) => `${within(file.name)}: ${message}`;
      const notes = entry.notes?.map(inFile);
      entries.push(
        entry.error === undefined
          ? { notes, instance: { ...entry.instance, name } }
          : { notes, error: inFile(entry.error), draft: entry.draft && { ...entry.draft, name } },
      );
    }
  }
  const [first, second] = entries;
  if (second) bench.dialog.value = { kind: 'choose', entries };
  else if (first) openEntry(bench, first);
}

/** Opens an instance, or an invalid one for repair, and says what of its file was not read. */
export function openEntry(bench: Workbench, entry: Entry): void {
  const drawing = entry.error === undefined ? entry.instance : entry.draft;
  bench.dialog.value = undefined;
  if (drawing && !bench.attempt(() => bench.open({ drawing }))) return;
  bench.notice.value = [entry.error ?? [], entry.notes ?? []].flat().join('. ') || undefined;
}

async function entriesOf(file: File): Promise<Iterable<Entry>> {
  try {
    checkFileSize(file.size);
    return readEntries(new Uint8Array(await file.arrayBuffer()));
  } catch (error) {
    return [{ error: messageOf(error) }];
  }
}

export function saveInstance(bench: Workbench, format: Format): void {
  const { instance } = bench.review.value;
  if (!instance) return;
  const lost = Object.keys(runFieldsOf(instance)).filter((field) => !holdsRunField(format, field));
  if (lost.length > 0)
    bench.notice.value = `This file is without the run's ${lost.join(', ')}: JSON holds everything.`;
  bench.attempt(() => download(instance.name, ENDINGS[format], formatInstance(instance, format)));
}

export function savePicture(bench: Workbench, format: 'svg' | 'png' | 'tex'): void {
  const { name } = bench.editor.settled.value;
  const moment = bench.player.value?.moment.value;
  const steps = (moment?.team ?? moment)?.steps;
  // A team's signs need the key that comes with a caption.
  const caption = moment?.team && ([name ?? '', timeOf(moment.team)] as const);
  const picture = compose({ ...bench.scene.value, name }, undefined, caption);
  const save = (content: BlobPart | null) =>
    content && download(steps ? `${name ?? 'drawing'}-step-${steps}` : name, format, content);
  if (format === 'png') onNewCanvas(picture, PNG_DENSITY).canvas.toBlob(save);
  else save(format === 'svg' ? toSvg(picture) : toTikz(picture));
}

/** Saves what `graph --depth 0` prints. */
export async function saveChart(
  bench: Workbench,
  machine: AnyStateMachine,
  format: ChartFormat,
): Promise<void> {
  try {
    download(machine.id, CHART_FILES[format].ending, await formatChart(machine, format, 0));
  } catch (error) {
    bench.notice.value = messageOf(error);
  }
}

export async function saveFilm(bench: Workbench): Promise<void> {
  const { instance } = bench.review.value;
  if (!instance) return;
  const cancelling = new AbortController();
  const cancel = () => cancelling.abort();
  const onProgress = async ({ steps, drawn }: Progress) => {
    const done = drawn > 0 ? `${Math.round(100 * drawn)}% drawn` : `step ${grouped(steps)}`;
    bench.filming.value = { text: `Making the GIF: ${done}`, cancel };
    await new Promise((resume) => setTimeout(resume));
    cancelling.signal.throwIfAborted();
  };
  const trail = bench.showsTrail.value ? TRAIL_STEPS : 0;
  const algorithm = bench.choice.value;
  try {
    await onProgress({ steps: 0, drawn: 0 });
    const gif = await toGif(
      film(instance, { algorithm, trail, caption: true, onProgress }),
      (frame) => onNewCanvas(frame).getImageData(0, 0, frame.width, frame.height).data,
    );
    download(instance.name, 'gif', gif);
  } catch (error) {
    if (isInputError(error)) bench.notice.value = error.message;
    else if (!cancelling.signal.aborted) throw error;
  } finally {
    bench.filming.value = undefined;
  }
}

function onNewCanvas(picture: Picture, density = 1): CanvasRenderingContext2D {
  return paintCanvas(document.createElement('canvas'), picture, density);
}

function download(name: string | undefined, ending: string, content: BlobPart): void {
  const anchor = document.createElement('a');
  anchor.download = `${name?.replace(/[^\p{L}\p{N}]+/gu, '-').slice(0, 80) || 'drawing'}.${ending}`;
  anchor.href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
}
