import { observerFor } from '../../charts/inspector/observer.ts';
import { resumeAsActors } from '../../charts/inspector/resume.ts';
import type { Simulation } from '../../engine/simulation.ts';

/** The same run from the same step on, as real actors whose every event goes to `send`. */
export function mirror(simulation: Simulation, send: (message: unknown) => void): Simulation {
  // A snapshot holds actors, which only JSON can turn into something that can be posted.
  const inspect = observerFor((message) => send(JSON.parse(JSON.stringify(message))));
  return resumeAsActors(simulation, { inspect });
}
