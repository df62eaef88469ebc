import { SHORTCUTS } from '../shortcuts.ts';
import { type BenchProps, Modal } from './controls.tsx';

export function HelpDialog({ bench }: BenchProps) {
  return (
    <Modal bench={bench} title="Keyboard shortcuts">
      <div class="shortcuts">
        {Object.entries(SHORTCUTS).map(([place, shortcuts]) => (
          <section key={place}>
            <h3>{place}</h3>
            <dl>
              {shortcuts.map(({ keys, does }) => (
                <div key={does}>
                  <dt>{does}</dt>
                  <dd>
                    {keys.map((key) => (
                      <kbd key={key}>{key}</kbd>
                    ))}
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
      <p class="quiet">
        Paste a text picture or JSON to open it. In a list or on a slider, ↑ and ↓ choose.
      </p>
    </Modal>
  );
}
