import type { InspectionEvent } from 'xstate';
import { observerFor } from '../../charts/inspector/observer.ts';
import { resumeAsActors } from '../../charts/inspector/resume.ts';
import type { Simulation } from '../../engine/simulation/simulation.ts';

/** The same run from the same step on, as real actors whose every event goes to `send`. */
export function mirror(simulation: Simulation, send: (message: unknown) => void): Simulation {
  // A snapshot holds actors, which only JSON can turn into something that can be posted.
  const observer = observerFor((message) => send(JSON.parse(JSON.stringify(message))));
  const inspect = (event: InspectionEvent) => withoutIdling(() => observer.next?.(event));
  return resumeAsActors(simulation, { inspect });
}

/** The inspector waits for an idle period, which Chromium may never grant a page that is at rest. */
function withoutIdling(action: () => void): void {
  const { requestIdleCallback } = window;
  Object.assign(window, { requestIdleCallback: (task: () => void) => queueMicrotask(task) });
  try {
    action();
  } finally {
    Object.assign(window, { requestIdleCallback });
  }
}
