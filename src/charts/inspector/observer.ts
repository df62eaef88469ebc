import { createInspector, type StatelyInspectionEvent } from '@statelyai/inspect';

/** The library's own limit of 10 cuts the inner states out of a nested definition. */
const DEPTH_LIMIT = 1000;

/** An inspection observer that hands a viewer's messages to `send`. */
export function observerFor(send: (event: StatelyInspectionEvent) => void) {
  const options = { serializationDepthLimit: DEPTH_LIMIT, serialize: underMachineId };
  return createInspector({ send }, options).inspect;
}

/** XState names an actor after the state that invokes it, but readers know the paper's names. */
function underMachineId(event: StatelyInspectionEvent): StatelyInspectionEvent {
  if (event.type !== '@xstate.actor') return event;
  const { id = event.name } = JSON.parse(event.definition ?? '{}');
  // A team's agents have that name already, each with its number.
  return event.name.startsWith(`${id} (agent `) ? event : { ...event, name: id };
}
