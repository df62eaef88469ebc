import { useSignal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import type { AnyStateMachine } from 'xstate';
import { CHART_FORMATS, formatChart } from '../../charts/formats.ts';
import { messageOf } from '../../errors.ts';
import { CHART_FILES, saveChart } from '../sharing/files.ts';
import { type BenchProps, Button, Modal } from './controls.tsx';

/** A machine's chart with all its labels, as it is saved. */
export function ChartDialog({ bench, machine }: BenchProps & { machine: AnyStateMachine }) {
  const svg = useSignal<string | undefined>(undefined);
  useEffect(() => {
    formatChart(machine, 'svg', 0).then(
      (text) => {
        svg.value = text;
      },
      (error) => {
        bench.dialog.value = undefined;
        bench.notice.value = messageOf(error);
      },
    );
  }, [bench, machine, svg]);
  return (
    <Modal bench={bench} title={machine.id}>
      <div class="group outlined chart-formats">
        Save
        {CHART_FORMATS.map((format) => (
          <Button
            key={format}
            label={CHART_FILES[format].label}
            onClick={() => saveChart(bench, machine, format)}
          />
        ))}
      </div>
      <div class="labelled-chart">
        {svg.value && (
          <img
            src={`data:image/svg+xml,${encodeURIComponent(svg.value)}`}
            alt={`The statechart of ${machine.id}`}
          />
        )}
      </div>
    </Modal>
  );
}
