import { useSignal } from '@preact/signals';
import { HOSTED_VIEWER } from '../../charts/inspector/hosted-viewer.ts';
import { openInspector } from '../sharing/inspector.ts';
import { type BenchProps, Button, Modal } from './controls.tsx';

/** The viewer's address comes from this form alone: no link and nothing stored can set it. */
export function InspectorDialog({ bench }: BenchProps) {
  const address = useSignal(HOSTED_VIEWER);
  const isWebAddress = /^https?:\/\//.test(address.value) && URL.canParse(address.value);
  const url = isWebAddress ? new URL(address.value) : undefined;
  const connect = (event: Event) => {
    event.preventDefault();
    bench.dialog.value = undefined;
    if (url) bench.attempt(() => openInspector(bench, url));
  };
  if (bench.player.value?.moment.value.team) {
    return (
      <Modal bench={bench} title="Open the Stately inspector">
        <p class="consent">
          From the workbench, the inspector follows a single agent, and cannot follow a team. To see
          an agent's chart here, click it on the board.
        </p>
      </Modal>
    );
  }
  return (
    <Modal bench={bench} title="Open the Stately inspector">
      <form class="consent" onSubmit={connect}>
        <p>
          The viewer is <b>Stately's hosted page</b>, unless you name another below. It loads from
          the internet, and is handed the machines, their states and everything that the agent sees.
          Nothing has been sent so far.
        </p>
        <p class="quiet">It opens in a second window, and follows this one as you play and step.</p>
        <div class="row fields">
          <label class="wide">
            Viewer
            <input
              type="url"
              value={address.value}
              onInput={({ currentTarget }) => {
                address.value = currentTarget.value;
              }}
            />
          </label>
          <Button
            class="primary"
            type="submit"
            disabled={!url}
            label={url ? `Connect to ${url.host}` : 'Connect'}
          />
        </div>
      </form>
    </Modal>
  );
}
