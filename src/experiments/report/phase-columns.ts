import { PHASE_PREFIX } from '../sweep/csv.ts';

/** A column whose name begins like a phase's, with its cells in the solved rows. */
export interface Candidate {
  readonly name: string;
  /** Whether it stands between `steps` and `error`, where a sweep puts the phases. */
  readonly isInPlace: boolean;
  /** `NaN` where a cell is no whole number. */
  readonly counts: readonly number[];
}

/**
 * Tells a sweep's phases from columns that a user added, such as "steps per tile". A spreadsheet may
 * have changed the names and the order, but the phases still add up to the steps of each run.
 */
export function phasesAmong(
  candidates: readonly Candidate[],
  steps: readonly number[],
): Candidate[] {
  const whole = candidates.filter(({ counts }) => !counts.some(Number.isNaN));
  const speltAsWritten = whole.filter(({ name }) => name.startsWith(PHASE_PREFIX));
  const inPlace = whole.filter(({ isInPlace }) => isInPlace);
  const likely = [speltAsWritten, whole, inPlace];
  const allButOne = (columns: readonly Candidate[]) =>
    columns.map((left) => columns.filter((column) => column !== left));
  const choices = [...likely, ...likely.flatMap(allButOne)];
  const sumIn = (row: number, columns: readonly Candidate[]) =>
    columns.reduce((sum, { counts }) => sum + (counts[row] ?? 0), 0);
  const exact = choices.find((columns) => steps.every((all, row) => sumIn(row, columns) === all));
  if (exact) return exact;
  // Some phases' columns were removed, so the rest can only fall short.
  return steps.some((all, row) => sumIn(row, speltAsWritten) > all) ? [] : speltAsWritten;
}
