/** y ≈ coefficient · x^exponent. */
export interface PowerLaw {
  readonly coefficient: number;
  readonly exponent: number;
  /** The exponent's standard error. A line passes through any two sizes, so they have none. */
  readonly error?: number;
}

/** steps ≈ coefficient · m^m · n^n. */
export interface JointLaw {
  readonly coefficient: number;
  readonly m: number;
  readonly n: number;
}

/** Above this squared correlation of log m and log n, their exponents cannot be told apart. */
const COLLINEAR = 0.95;

/** Least squares on the logarithms. Undefined unless x varies. */
export function fitPowerLaw(xs: readonly number[], ys: readonly number[]): PowerLaw | undefined {
  if (new Set(xs).size < 2) return undefined;
  const [x, y] = [centredLogs(xs), centredLogs(ys)];
  const exponent = dot(x, y) / dot(x, x);
  const residue = Math.max(0, dot(y, y) - exponent * dot(x, y));
  return {
    coefficient: geometricMean(ys) / geometricMean(xs) ** exponent,
    exponent,
    ...(new Set(xs).size > 2 && { error: Math.sqrt(residue / (xs.length - 2) / dot(x, x)) }),
  };
}

/** Least squares on the logarithms. Undefined unless m and n vary independently. */
export function fitJointLaw(
  ms: readonly number[],
  ns: readonly number[],
  steps: readonly number[],
): JointLaw | undefined {
  if (new Set(ms).size < 2 || new Set(ns).size < 2) return undefined;
  const [m, n, y] = [centredLogs(ms), centredLogs(ns), centredLogs(steps)];
  const [mm, nn, mn] = [dot(m, m), dot(n, n), dot(m, n)];
  if (mn ** 2 > COLLINEAR * mm * nn) return undefined;
  const determinant = mm * nn - mn ** 2;
  const ofM = (nn * dot(m, y) - mn * dot(n, y)) / determinant;
  const ofN = (mm * dot(n, y) - mn * dot(m, y)) / determinant;
  const coefficient = geometricMean(steps) / geometricMean(ms) ** ofM / geometricMean(ns) ** ofN;
  return { coefficient, m: ofM, n: ofN };
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(sum(values.map(Math.log)) / values.length);
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function centredLogs(values: readonly number[]): number[] {
  const centre = geometricMean(values);
  return values.map((value) => Math.log(value / centre));
}

function dot(a: readonly number[], b: readonly number[]): number {
  return sum(a.map((value, index) => value * (b[index] ?? 0)));
}
