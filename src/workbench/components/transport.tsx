import { useSignal } from '@preact/signals';
import { grouped } from '../../render/picture/picture.ts';
import { type Player, SPEEDS } from '../playback/player.ts';
import { type BenchProps, Button, type RunProps } from './controls.tsx';
import { FailureNotice } from './failure-notice.tsx';
import { Presenter } from './presenter.tsx';
import { StateSearch } from './state-search.tsx';
import { TeamControls } from './team-controls.tsx';
import { Timeline } from './timeline.tsx';

export function Transport({ bench, player }: RunProps) {
  const isPlaying = player.playing.value;
  const unit = player.moment.peek().team ? 'Turn' : 'Step';
  const toEnd = () => player.seek(Number.POSITIVE_INFINITY);
  return (
    <section class="transport" aria-label="Playback">
      <div class="deck">
        <div class="group">
          <Button label="Start" icon="start" bare shortcut="Home" onClick={() => player.seek(0)} />
          <Button
            label={`${unit} back`}
            icon="back"
            bare
            shortcut="←"
            onClick={() => player.stepBy(-1)}
          />
          <Button
            class="primary round"
            label={isPlaying ? 'Pause' : 'Play'}
            icon={isPlaying ? 'pause' : 'play'}
            bare
            shortcut="Space"
            onClick={() => player.toggle()}
          />
          <Button label={unit} icon="on" bare shortcut="→" onClick={() => player.stepBy(1)} />
          <Button label="End" icon="end" bare shortcut="End" onClick={toEnd} />
        </div>
        <Speed bench={bench} unit={unit.toLowerCase()} />
        <label class="group trail">
          <input
            type="checkbox"
            checked={bench.showsTrail.value}
            onChange={({ currentTarget }) => {
              bench.showsTrail.value = currentTarget.checked;
            }}
          />
          Trail
        </label>
        <div class="group outlined jumps">
          <Button label="Next phase" shortcut="P" onClick={() => player.jump('phase')} />
          <Button label="Next delivery" shortcut="D" onClick={() => player.jump('delivery')} />
        </div>
        <Position player={player} unit={unit} />
        {bench.presentation.isOn.value && <Presenter bench={bench} />}
      </div>
      <TeamControls player={player} />
      <StateSearch bench={bench} player={player} />
      <FailureNotice bench={bench} player={player} />
      <Timeline player={player} />
    </section>
  );
}

function Speed({ bench: { speed }, unit }: BenchProps & { unit: string }) {
  const pace = speed.value.toLocaleString('en-US', { notation: 'compact' });
  const text = Number.isFinite(speed.value)
    ? `${pace} ${speed.value === 1 ? unit : `${unit}s`}/s`
    : 'flat out';
  return (
    <label class="group speed">
      <input
        type="range"
        aria-label="Speed"
        aria-valuetext={text}
        max={SPEEDS.length - 1}
        value={SPEEDS.indexOf(speed.value)}
        onInput={({ currentTarget }) => {
          speed.value = SPEEDS[currentTarget.valueAsNumber] ?? speed.value;
        }}
      />
      <span>{text}</span>
    </label>
  );
}

function Position({ player, unit }: { player: Player; unit: string }) {
  const { steps } = player.moment.value;
  const { length, complete } = player.knownRun.value;
  // While the field has the focus, no redraw may change its text or its selection.
  const typed = useSignal<string | undefined>(undefined);
  const go = (input: HTMLInputElement) => {
    const step = Number(input.value.replace(/[\s,_]/g, '') || Number.NaN);
    if (Number.isInteger(step)) player.seek(step);
  };
  return (
    <label class="group position">
      <span class="word">{unit}</span>
      <input
        aria-label={`Current ${unit.toLowerCase()}`}
        inputMode="numeric"
        style={{ width: `${grouped(length).length + 3}ch` }}
        value={typed.value ?? grouped(steps)}
        onFocus={({ currentTarget }) => {
          typed.value = currentTarget.value;
          player.pause();
          currentTarget.select();
        }}
        onInput={({ currentTarget }) => {
          typed.value = currentTarget.value;
        }}
        onChange={({ currentTarget }) => go(currentTarget)}
        onKeyDown={({ key, currentTarget }) => {
          if (key === 'Enter' || key.startsWith('Page')) currentTarget.blur();
        }}
        onBlur={() => {
          typed.value = undefined;
        }}
      />
      <span>
        of {complete ? '' : 'at least '}
        {grouped(length)}
      </span>
    </label>
  );
}
