import type { Task } from '../workbench.ts';
import { Board } from './board.tsx';
import { ChartDialog } from './chart-dialog.tsx';
import { type BenchProps, Button, Icon } from './controls.tsx';
import { EditPanel } from './edit-panel.tsx';
import { Header } from './header.tsx';
import { HelpDialog } from './help-dialog.tsx';
import { InspectorDialog } from './inspector-dialog.tsx';
import { ChooseDialog, OpenDialog } from './open-dialog.tsx';
import { RunPanel } from './run-panel.tsx';
import { Transport } from './transport.tsx';

export function App({ bench }: BenchProps) {
  const player = bench.player.value;
  const dialog = bench.dialog.value;
  const isPresenting = bench.presentation.isOn.value;
  return (
    <>
      {!isPresenting && <Header bench={bench} />}
      <main class={isPresenting ? 'presenting' : player ? 'running' : 'editing'}>
        <Board bench={bench} />
        {player && <Transport bench={bench} player={player} />}
        {player ? <RunPanel bench={bench} player={player} /> : <EditPanel bench={bench} />}
      </main>
      <Notices bench={bench} />
      {dialog?.kind === 'open' && <OpenDialog bench={bench} />}
      {dialog?.kind === 'choose' && <ChooseDialog bench={bench} entries={dialog.entries} />}
      {dialog?.kind === 'inspector' && <InspectorDialog bench={bench} />}
      {dialog?.kind === 'chart' && <ChartDialog bench={bench} machine={dialog.machine} />}
      {dialog?.kind === 'help' && <HelpDialog bench={bench} />}
    </>
  );
}

function Notices({ bench }: BenchProps) {
  const notice = bench.notice.value;
  const dismiss = () => {
    bench.notice.value = undefined;
  };
  return (
    <div class="notices">
      {notice && (
        <div class="notice" role="alert">
          <Icon name="alert" />
          <p>{notice}</p>
          <Button label="Dismiss" icon="close" bare onClick={dismiss} />
        </div>
      )}
      <TaskNotice task={bench.filming.value} stop="Cancel" />
      <TaskNotice task={bench.inspection.value} stop="Disconnect" />
    </div>
  );
}

function TaskNotice({ task, stop }: { task: Task | undefined; stop: string }) {
  if (!task) return null;
  return (
    <div class="notice outlined" role="status">
      <p>{task.text}</p>
      <Button label={stop} onClick={task.cancel} />
    </div>
  );
}
