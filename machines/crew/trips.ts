import { oneOf, wrap } from '../builder/domain.ts';
import { type Hand, otherHand } from '../shared/boundary.ts';

export const trips = oneOf(0, 1, 2, 3, 4, 5, 6, 7).describe(
  'Deliveries since it last changed hands',
);

interface Counting {
  readonly context: { readonly hand: Hand; readonly trips: (typeof trips.values)[number] };
}

/** As in `shuttle`, changing hands now and then shares the work between the two ways round. */
export function countTrip({ context }: Counting) {
  const count = wrap(trips, context.trips, 1);
  return { trips: count, hand: count === 0 ? otherHand(context.hand) : context.hand };
}

/** An agent carries by its `hand` and fetches by the other, so it goes to and fro along one stretch. */
export function toFetch<TContext extends { readonly hand: Hand }>({
  context,
}: {
  context: TContext;
}) {
  return { ...context, hand: otherHand(context.hand) };
}
