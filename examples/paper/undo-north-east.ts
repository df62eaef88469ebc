// `as-printed`, but it takes a misplaced tile back to the north-east, as the proof of Lemma 1 says.
import { act, machines, NE } from 'tilewright';

const findBoundary = machines['as-printed/FindBoundary'].provide({
  actions: { stepNorthWest: act(NE) },
});

export default machines['as-printed'].provide({ actors: { FindBoundary: findBoundary } });
