import { ALGORITHMS } from '../../algorithms/built-in.ts';
import { phasesOf } from '../../engine/program/phase-counter.ts';

/** After Okabe and Ito and after Tol, whose colours colour-blind readers can tell apart. */
const PALETTE = [
  '#0072b2',
  '#e69f00',
  '#009e73',
  '#cc79a7',
  '#56b4e9',
  '#d55e00',
  '#8a6fd1',
  '#999933',
  '#aa3355',
  '#44aa99',
  '#e3cf3a',
  '#7f8a99',
];

let builtIn: Map<string, string> | undefined;

/** A phase's colour, which follows from its name alone: the same in every run, timeline and report. */
export function phaseColour(phase: string): string {
  builtIn ??= colourBuiltInPhases();
  return builtIn.get(phase) ?? colourFromName(phase);
}

/** Each phase takes the first colour that no other phase of the same algorithms has. */
function colourBuiltInPhases(): Map<string, string> {
  const algorithms = ALGORITHMS.map(({ machine }) => phasesOf(machine));
  const colours = new Map<string, string>();
  for (const phase of new Set(algorithms.flat())) {
    const rivals = algorithms.filter((phases) => phases.includes(phase)).flat();
    const free = PALETTE.find((colour) => !rivals.some((rival) => colours.get(rival) === colour));
    colours.set(phase, free ?? colourFromName(phase));
  }
  return colours;
}

/** The multipliers scatter names that differ in one letter around the circle of hues. */
function colourFromName(name: string): string {
  const hash = [...name].reduce(
    (sum, letter) => (sum * 31 + (letter.codePointAt(0) ?? 0) * 137) % 1080,
    0,
  );
  return `hsl(${hash % 360}, 60%, ${38 + 10 * Math.floor(hash / 360)}%)`;
}
