import { ALGORITHMS, type Algorithm } from '../../algorithms/built-in.ts';
import { objection } from '../../algorithms/choose.ts';
import type { Facts } from '../../instances/facts.ts';
import { grouped } from '../../render/picture/picture.ts';
import { BRUSHES, type Brush, withName } from '../editing/drawing.ts';
import { redo, undo } from '../editing/undo.ts';
import { type BenchProps, Button, Icon, Sketch } from './controls.tsx';
import { SWATCHES } from './legend.tsx';
import { TeamEditor } from './team-editor.tsx';

const BRUSH_SIGNS: Record<Brush, keyof typeof SWATCHES | undefined> = {
  tiles: 'Supply',
  target: 'Target',
  both: 'Target tile',
  agent: 'Agent',
  erase: undefined,
  team: 'Team',
};

export function EditPanel({ bench }: BenchProps) {
  const { editor } = bench;
  const [{ facts }, own] = [bench.review.value, bench.own.value];
  return (
    <aside class="panel edit-panel" aria-label="Editor">
      <Brushes bench={bench} />
      <Findings bench={bench} />
      <TeamEditor bench={bench} />
      <section class="card">
        <header>
          <h2>Algorithms</h2>
        </header>
        <ul class="verdicts" aria-label="Algorithms">
          {own && facts && (
            <Admission name={own.machine.id} facts={facts} why={bench.ownObjection.value} />
          )}
          {ALGORITHMS.map((algorithm) => (
            <BuiltIn key={algorithm.name} algorithm={algorithm} facts={facts} />
          ))}
        </ul>
      </section>
      <label class="card name">
        <h2>Name</h2>
        <input
          value={editor.settled.value.name ?? ''}
          placeholder="Untitled"
          onInput={({ currentTarget }) =>
            editor.type((before) => withName(before, currentTarget.value))
          }
          onBlur={() => editor.endTyping()}
        />
      </label>
    </aside>
  );
}

function Brushes({ bench }: BenchProps) {
  const { editor } = bench;
  return (
    <section class="card">
      <header>
        <h2>Brush</h2>
        <div class="group">
          <Button
            label="Undo"
            icon="undo"
            bare
            disabled={!editor.canUndo.value}
            onClick={() => undo(bench)}
          />
          <Button
            label="Redo"
            icon="redo"
            bare
            disabled={!editor.canRedo.value}
            onClick={() => redo(bench)}
          />
        </div>
      </header>
      <div class="brushes">
        {BRUSHES.map((brush, index) => {
          const sign = BRUSH_SIGNS[brush];
          return (
            <button
              key={brush}
              type="button"
              title={`Key ${index + 1}`}
              aria-pressed={brush === editor.brush.value}
              onClick={() => {
                editor.brush.value = brush;
              }}
            >
              {sign ? <Sketch picture={SWATCHES[sign]} /> : <Icon name="erase" />}
              {brush}
            </button>
          );
        })}
      </div>
      <p class="description">
        Drag to paint. Start on a tile or a target node to take that away. Team adds agents, or
        removes them. Pan with Shift, the right button or two fingers.
      </p>
    </section>
  );
}

function Findings({ bench }: BenchProps) {
  const { tiles, target } = bench.editor.drawing.value;
  const { problems, instance } = bench.review.value;
  const obstacle = bench.obstacle.value;
  const isBlank = tiles.length + target.length === 0;
  return (
    <section class="card">
      <header>
        <h2>Check</h2>
        <p class="quiet">
          tiles {grouped(tiles.length)}, target {grouped(target.length)}
        </p>
      </header>
      <ul class="verdicts findings" aria-label="Problems" aria-live="polite">
        {isBlank && (
          <li class="quiet">
            Paint connected tiles. To reconfigure them, add a connected target of the same size that
            overlaps them.
          </li>
        )}
        {(isBlank ? [] : problems).map(({ message }) => (
          <li key={message} class="bad">
            <Icon name="alert" />
            <p>{withWholeNodes(message)}</p>
          </li>
        ))}
        {obstacle && (
          <li class="bad">
            <Icon name="alert" />
            <p>{obstacle}</p>
          </li>
        )}
        {instance && !obstacle && (
          <li class="good">
            <Icon name="check" />
            <p>
              {target.length > 0
                ? 'This is a valid instance.'
                : 'This is a bare shape: it has no target.'}
            </p>
            <Button class="primary" label="Run it" onClick={() => bench.showRun()} />
          </li>
        )}
      </ul>
    </section>
  );
}

function BuiltIn({ algorithm, facts }: { algorithm: Algorithm; facts: Facts | undefined }) {
  const why = facts && objection(algorithm, facts);
  const forms = algorithm.forms && `forms a ${algorithm.forms}, and sees no target`;
  const needs = `target: ${algorithm.target}; overlap: ${algorithm.overlap}`;
  const remark = forms ?? (facts ? algorithm.caution : needs);
  return <Admission name={algorithm.name} facts={facts} why={why} remark={remark} />;
}

/** `why` is the reason for which an algorithm does not admit the drawing. */
function Admission(props: { name: string; facts?: Facts; why?: string; remark?: string }) {
  const { name, facts, why, remark = 'admits it' } = props;
  const admits = facts && !why;
  return (
    <li class={admits ? 'good' : 'quiet'}>
      <Icon name={admits ? 'check' : why ? 'close' : 'minus'} />
      <p>
        <b>{name}</b>
        <small>{withWholeNodes(why ?? remark)}</small>
      </p>
    </li>
  );
}

/** Keeps a line from breaking between a node's coordinates. */
function withWholeNodes(message: string): string {
  return message.replace(/(?<=\(-?\d+,) /g, '\u00a0');
}
