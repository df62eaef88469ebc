import { useSignal } from '@preact/signals';
import { CHART_FORMATS } from '../../charts/formats.ts';
import icon from '../icon.svg';
import { addressOf } from '../sharing/address.ts';
import { CHART_FILES, saveChart, saveFilm, saveInstance, savePicture } from '../sharing/files.ts';
import type { Dialog } from '../workbench.ts';
import { type BenchProps, Button } from './controls.tsx';

const COPIED_MILLISECONDS = 2000;

export function Header({ bench }: BenchProps) {
  const isRunning = bench.player.value !== undefined;
  const show = (dialog: Dialog) => () => {
    bench.dialog.value = dialog;
  };
  return (
    <header class="masthead">
      <h1>
        <img src={icon} alt="" width="26" height="26" />
        <span>Tilewright</span>
      </h1>
      <div class="segments">
        <Button
          label="Run"
          shortcut="E"
          aria-pressed={isRunning}
          disabled={!bench.canRun.value}
          onClick={() => bench.showRun()}
        />
        <Button
          label="Edit"
          shortcut="E"
          aria-pressed={!isRunning}
          onClick={() => bench.showEditor()}
        />
      </div>
      <nav aria-label="Files and links">
        <Button label="Open" icon="open" shortcut="O" onClick={show({ kind: 'open' })} />
        <Button label="Save" icon="save" popovertarget="save-menu" />
        <SaveMenu bench={bench} />
        <CopyLink bench={bench} />
        <Button
          label="Inspector"
          icon="inspect"
          disabled={!isRunning || bench.inspection.value !== undefined}
          onClick={show({ kind: 'inspector' })}
        />
        <Button
          label="Present"
          icon="present"
          shortcut="L"
          disabled={!isRunning}
          onClick={() => bench.presentation.show(true)}
        />
        <Button label="Shortcuts" icon="keys" bare shortcut="?" onClick={show({ kind: 'help' })} />
      </nav>
    </header>
  );
}

function SaveMenu({ bench }: BenchProps) {
  const { tiles, target } = bench.editor.drawing.value;
  const isValid = bench.review.value.instance !== undefined;
  const isDrawn = tiles.length + target.length > 0;
  const machine = bench.player.value?.run.program.machine;
  const item = (label: string, isPossible: boolean, save: () => void) => (
    <Button label={label} disabled={!isPossible} popovertarget="save-menu" onClick={save} />
  );
  return (
    <div id="save-menu" class="menu" popover="auto">
      <h2>The instance{isValid ? '' : ', once it is valid'}</h2>
      {item('JSON', isValid, () => saveInstance(bench, 'json'))}
      {item('Text picture', isValid, () => saveInstance(bench, 'text'))}
      {item('HybridSim', isValid, () => saveInstance(bench, 'hybridsim'))}
      <h2>This moment</h2>
      {item('SVG', isDrawn, () => savePicture(bench, 'svg'))}
      {item('PNG', isDrawn, () => savePicture(bench, 'png'))}
      {item('TikZ', isDrawn, () => savePicture(bench, 'tex'))}
      <h2>The whole run</h2>
      {item('GIF', bench.canRun.value && !bench.filming.value, () => saveFilm(bench))}
      <h2>The algorithm's chart</h2>
      {CHART_FORMATS.map((format) =>
        item(
          CHART_FILES[format].label,
          machine !== undefined,
          () => machine && saveChart(bench, machine, format),
        ),
      )}
    </div>
  );
}

function CopyLink({ bench }: BenchProps) {
  const copied = useSignal(false);
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(addressOf(bench));
    } catch {
      bench.notice.value = 'The clipboard is closed to this page: copy the address bar instead.';
      return;
    }
    copied.value = true;
    setTimeout(() => {
      copied.value = false;
    }, COPIED_MILLISECONDS);
  };
  const face = copied.value
    ? ({ label: 'Copied', icon: 'check' } as const)
    : ({ label: 'Copy link', icon: 'link' } as const);
  return <Button class="copy" {...face} onClick={copy} />;
}
