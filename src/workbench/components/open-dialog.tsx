import { useSignal } from '@preact/signals';
import { useMemo, useRef } from 'preact/hooks';
import { isInputError } from '../../errors.ts';
import type { Entry } from '../../instances/formats/read.ts';
import { FAMILIES, FAMILY_NAMES, isFamilyName } from '../../instances/generators/families.ts';
import { generateFrom } from '../../instances/generators/generate.ts';
import { draw } from '../../render/drawing/draw.ts';
import { grouped } from '../../render/picture/picture.ts';
import { fit } from '../../render/picture/plane.ts';
import { nodesOf } from '../../render/scene/scene.ts';
import { BLANK, checkSize, type Drawing } from '../editing/drawing.ts';
import { EXAMPLES } from '../editing/examples.ts';
import { MAX_LISTED, openEntry, openFiles } from '../sharing/files.ts';
import { type BenchProps, Button, Modal, Sketch } from './controls.tsx';

export function OpenDialog({ bench }: BenchProps) {
  const picker = useRef<HTMLInputElement>(null);
  const drawings = useMemo(() => bench.stored.drawings(), [bench]);
  const startBlank = () => bench.open({ drawing: BLANK });
  return (
    <Modal bench={bench} title="Open">
      <div class="row outlined">
        <Button label="New drawing" icon="plus" onClick={startBlank} />
        <Button label="Choose a file" icon="open" onClick={() => picker.current?.click()} />
        <p class="quiet">JSON, JSON lines, a text picture or HybridSim. Or drop or paste it.</p>
        <input
          ref={picker}
          type="file"
          multiple
          hidden
          onChange={({ currentTarget }) => openFiles(bench, [...(currentTarget.files ?? [])])}
        />
      </div>
      {bench.ownFamily && <Generator bench={bench} />}
      {drawings.length > 0 && <h3>Your drawings</h3>}
      <div class="gallery">
        {drawings.map((drawing, index) => (
          <Thumbnail key={index} bench={bench} drawing={drawing} />
        ))}
      </div>
      <h3>Examples</h3>
      <div class="gallery">
        {EXAMPLES.map(({ instance, description }) => (
          <Thumbnail key={instance.name} bench={bench} drawing={instance} note={description} />
        ))}
      </div>
      {!bench.ownFamily && <Generator bench={bench} />}
    </Modal>
  );
}

/** The instances of a file that holds several. */
export function ChooseDialog({ bench, entries }: BenchProps & { entries: readonly Entry[] }) {
  return (
    <Modal bench={bench} title="Choose an instance">
      {entries.length > MAX_LISTED && <p class="quiet">Only the first {MAX_LISTED} are shown.</p>}
      <div class="gallery">
        {entries.slice(0, MAX_LISTED).map((entry, index) => {
          const drawing = entry.error === undefined ? entry.instance : entry.draft;
          return drawing ? (
            <Thumbnail
              key={index}
              bench={bench}
              drawing={drawing}
              note={entry.error && `To repair: ${entry.error}`}
              onOpen={() => openEntry(bench, entry)}
            />
          ) : (
            <p key={index} class="error">
              {entry.error}
            </p>
          );
        })}
      </div>
    </Modal>
  );
}

function Thumbnail(props: BenchProps & { drawing: Drawing; note?: string; onOpen?: () => void }) {
  const { bench, drawing, note, onOpen } = props;
  const picture = useMemo(() => {
    const viewport = fit(nodesOf(drawing), 200, 200, { margin: 1.4, maxScale: 24 });
    return draw(drawing, viewport, { lattice: false, detailFrom: Number.POSITIVE_INFINITY });
  }, [drawing]);
  const open = () => {
    bench.dialog.value = undefined;
    bench.attempt(() => bench.open({ drawing }));
  };
  return (
    <button type="button" onClick={onOpen ?? open}>
      <Sketch picture={picture} />
      <span>
        <b>{drawing.name || 'Untitled'}</b>
        <small>{note || `${grouped(drawing.tiles.length)} tiles`}</small>
      </span>
    </button>
  );
}

async function familyCalled(name: string) {
  return isFamilyName(name) ? name : (await import('../own-machine/family.ts')).fetchFamily(name);
}

function Generator({ bench }: BenchProps) {
  const error = useSignal('');
  const submit = async (form: HTMLFormElement) => {
    const fields = new FormData(form);
    const [tiles, seed] = [Number(fields.get('tiles')), Number(fields.get('seed'))];
    const supply = fields.get('supply') ? Number(fields.get('supply')) : undefined;
    try {
      checkSize(tiles);
      const family = await familyCalled(String(fields.get('family')));
      const drawing = generateFrom(family, { tiles, supply, seed });
      checkSize(drawing.tiles.length);
      bench.open({ drawing });
    } catch (fault) {
      if (!isInputError(fault)) throw fault;
      error.value = fault.message;
    }
  };
  return (
    <>
      <h3>Generate</h3>
      <form
        class="row fields"
        onSubmit={(event) => {
          event.preventDefault();
          void submit(event.currentTarget);
        }}
      >
        <label class="wide">
          Family
          <select name="family">
            {bench.ownFamily && (
              <option value={bench.ownFamily}>{bench.ownFamily}: your own family</option>
            )}
            {FAMILY_NAMES.map((name) => (
              <option key={name} value={name}>
                {name}: {FAMILIES[name].description}
              </option>
            ))}
          </select>
        </label>
        <label>
          Tiles
          <input name="tiles" type="number" min="2" defaultValue="120" required />
        </label>
        <label>
          Supply
          <input name="supply" type="number" min="0" placeholder="any" />
        </label>
        <label>
          Seed
          <input name="seed" type="number" min="0" defaultValue="1" required />
        </label>
        <Button class="primary" type="submit" label="Generate" />
        {error.value && (
          <p class="error" role="alert">
            {error.value}
          </p>
        )}
      </form>
    </>
  );
}
