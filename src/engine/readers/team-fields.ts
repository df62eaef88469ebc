// Most bit patterns of a team's view are impossible, such as a carried tile where no agent stands.
// To avoid them, views are divided by whole fields and not by single bits. Each value of a field
// also sets the bits that it implies.
import { DIRECTIONS } from '../../lattice/direction.ts';
import * as team from '../../lattice/team-view-code.ts';
import { TILE_AROUND } from '../../lattice/view-code.ts';
import type { Views } from './views.ts';

/** Bits that are read together, with each value that they can have. */
export interface Field {
  readonly zero: Views;
  readonly others: readonly Views[];
}

const own = (mask: number, view: number): Views => ({ mask, view });
const near = (mask: number, view: number): Views => ({ mask: 0, view: 0, crowd: { mask, view } });

/** The field to which a bit belongs. `signals` is the number of values that the team's signal has. */
export function fieldOf(bit: number, signals: number): Field {
  return bit > 0 ? ownField(bit) : crowdField(-bit, signals);
}

function ownField(bit: number): Field {
  if (bit & team.SHOVED) {
    const others = DIRECTIONS.map((d) => own(team.SHOVED, (d + 1) << team.SHOVED_SHIFT));
    return { zero: own(team.SHOVED, 0), others };
  }
  if (bit & team.LEADER) {
    const others = DIRECTIONS.map((d) => {
      const agent = team.AGENT << (d * team.BITS_PER_AGENT);
      return {
        mask: team.LEADER | team.FOLLOWS,
        view: ((d + 1) << team.LEADER_SHIFT) | team.FOLLOWS,
        crowd: { mask: agent, view: agent },
      };
    });
    return { zero: own(team.LEADER, 0), others };
  }
  // A pebble lies on a tile.
  const present = bit & team.PEBBLES_AROUND ? (bit / team.PEBBLE_AROUND) * TILE_AROUND : 0;
  return { zero: own(bit, 0), others: [own(bit | present, bit | present)] };
}

function crowdField(bit: number, signals: number): Field {
  const place = Math.log2(bit);
  const shift = place - (place % team.BITS_PER_AGENT);
  const isSignal = ((bit >> shift) & team.SIGNAL) !== 0;
  const mask = isSignal ? team.SIGNAL << shift : bit;
  const values = isSignal
    ? Array.from({ length: signals - 1 }, (_, index) => (index + 1) << (team.SIGNAL_SHIFT + shift))
    : [bit];
  const agent = team.AGENT << shift;
  return { zero: near(mask, 0), others: values.map((value) => near(mask | agent, value | agent)) };
}
