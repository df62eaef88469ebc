import { type ReadonlySignal, untracked, useSignal, useSignalEffect } from '@preact/signals';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { formatNode, type Node, neighbours, sameNode } from '../../lattice/node.ts';
import { draw } from '../../render/drawing/draw.ts';
import { showsTeam } from '../../render/drawing/team-figures.ts';
import { teamSigns } from '../../render/drawing/team-key.ts';
import { paintCanvas } from '../../render/output/canvas.ts';
import { grouped } from '../../render/picture/picture.ts';
import { between } from '../../render/picture/plane.ts';
import { nodesOf, scaffoldingUseOf } from '../../render/scene/scene.ts';
import { listenToGestures } from '../gestures.ts';
import { marksOf } from '../marks.ts';
import { ZOOM_STEP } from '../shortcuts.ts';
import { screenColours } from '../theme.ts';
import type { Workbench } from '../workbench.ts';
import { type BenchProps, Button, useSize } from './controls.tsx';
import { Legend } from './legend.tsx';

/** Up to this many tiles, the board is redrawn lavishly: in full detail, with the agent gliding. */
const FEW_TILES = 1500;
/** With more tiles than that, they merge into areas below this scale. */
const CROWDED_DETAIL_FROM = 10;
const GLIDE_MILLISECONDS = 140;
const FASTEST_GLIDING_SPEED = 20;

export function Board({ bench }: BenchProps) {
  const { camera } = bench;
  const canvas = useRef<HTMLCanvasElement>(null);
  const gliding = useGlide(bench);
  const program = bench.player.value?.run.program;
  // The signs are the same all through a run, so its moments are not followed.
  const signed = bench.player.value?.moment.peek().scene ?? bench.scene.value;
  useSize(canvas, camera.size);

  useLayoutEffect(() => {
    const listening = new AbortController();
    if (canvas.current) listenToGestures(canvas.current, bench, listening.signal);
    return () => listening.abort();
  }, [bench]);

  useSignalEffect(() => {
    const scene = bench.scene.value;
    if (bench.player.value) camera.include(nodesOf(scene));
    const [viewport, colours] = [camera.viewport.value, screenColours.value];
    const detailFrom =
      Math.max(scene.target.length, scene.tiles.length) > FEW_TILES
        ? CROWDED_DETAIL_FROM
        : undefined;
    const picture = draw({ ...scene, agent: gliding.value ?? scene.agent }, viewport, {
      detailFrom,
    });
    const parts = [picture, ...marksOf(bench, viewport)];
    const layers = parts.flatMap((part) => part.layers);
    const labels = parts.flatMap((part) => part.labels ?? []);
    if (canvas.current)
      paintCanvas(canvas.current, { ...picture, layers, labels }, devicePixelRatio, colours);
  });

  return (
    <section class="board" aria-label="Lattice">
      <canvas ref={canvas} class="lattice" role="img" aria-label="The tiles on the lattice" />
      <Plate bench={bench} />
      <div class="zoom">
        <Button
          class="fine"
          label="Zoom in"
          icon="plus"
          bare
          onClick={() => camera.zoom(ZOOM_STEP)}
        />
        <Button
          class="fine"
          label="Zoom out"
          icon="minus"
          bare
          onClick={() => camera.zoom(1 / ZOOM_STEP)}
        />
        <Button label="Fit" icon="fit" bare shortcut="F" onClick={() => bench.fit()} />
      </div>
      <Legend
        bare={program?.goal.needsTarget === false}
        aid={program?.aid}
        north={signed.norths !== undefined}
        team={showsTeam(signed) ? teamSigns(signed) : []}
        scaffolding={Boolean(program && scaffoldingUseOf(program))}
      />
    </section>
  );
}

function Plate({ bench }: BenchProps) {
  const { name } = bench.editor.settled.value;
  const [{ facts }, cursor] = [bench.review.value, bench.cursor.value];
  const isForming = bench.player.value?.run.program.goal.needsTarget === false;
  return (
    <div class="plate">
      <h2>{name || 'Untitled'}</h2>
      {facts && (
        <p>
          <var>n</var> = {grouped(facts.n)}
          {!facts.isBare && !isForming && (
            <>
              , <var>m</var> = {grouped(facts.m)}
            </>
          )}
          {facts.agents && (
            <>
              , <var>k</var> = {grouped(facts.agents)}
            </>
          )}
        </p>
      )}
      {cursor && !bench.player.value && <p>{formatNode(cursor)}</p>}
    </div>
  );
}

/** Where the agent is drawn while it slides from one node to the next. */
function useGlide(bench: Workbench): ReadonlySignal<Node | undefined> {
  const place = useSignal<Node | undefined>(undefined);
  const last = useRef<Node | undefined>(undefined);
  useSignalEffect(() => {
    const player = bench.player.value;
    const [from, to] = [last.current, player?.moment.value.scene.agent];
    last.current = to;
    const speed = untracked(() => (player?.playing.value ? bench.speed.value : 1));
    const glides =
      from &&
      to &&
      neighbours(from).some((node) => sameNode(node, to)) &&
      speed <= FASTEST_GLIDING_SPEED &&
      bench.editor.settled.peek().tiles.length <= FEW_TILES &&
      !matchMedia('(prefers-reduced-motion)').matches;
    place.value = glides ? from : undefined;
    if (!glides) return;
    const [began, duration] = [performance.now(), Math.min(GLIDE_MILLISECONDS, 900 / speed)];
    let request = requestAnimationFrame(function frame() {
      const share = (performance.now() - began) / duration;
      place.value = share < 1 ? between(from, to, share) : undefined;
      if (share < 1) request = requestAnimationFrame(frame);
    });
    return () => cancelAnimationFrame(request);
  });
  return place;
}
