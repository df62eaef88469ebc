import { createInspector } from '@statelyai/inspect';
import { resumeAsActors } from '../../charts/inspector/resume.ts';
import type { Simulation } from '../../engine/simulation.ts';

/** The library's default of 10 cuts nested machines short. */
const DEPTH = 1000;

/** The same run from the same step on, as real actors whose every event goes to `send`. */
export function mirror(simulation: Simulation, send: (message: unknown) => void): Simulation {
  const { inspect } = createInspector(
    // A snapshot holds actors, which only JSON can turn into something that can be posted.
    { send: (message) => send(JSON.parse(JSON.stringify(message))) },
    { serializationDepthLimit: DEPTH },
  );
  return resumeAsActors(simulation, { inspect });
}
