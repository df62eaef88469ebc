import type { PowerLaw } from './fit.ts';
import type { Bound, Series } from './summary.ts';

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

export function superscript(power: number): string {
  return String(power)
    .replace(/\d/g, (digit) => SUPERSCRIPTS.charAt(Number(digit)))
    .replace('-', '⁻');
}

/** Such as `mn²`. */
export function formatBound({ m, n }: Bound): string {
  const factor = (name: string, power: number) =>
    power === 0 ? '' : name + (power === 1 ? '' : superscript(power));
  return factor('m', m) + factor('n', n);
}

/** Three significant digits. */
export function formatFigure(value: number): string {
  if (value >= 0.001) {
    return value.toLocaleString('en', { minimumSignificantDigits: 3, maximumSignificantDigits: 3 });
  }
  const [digits, power] = value.toExponential(2).split('e');
  return `${digits}·10${superscript(Number(power))}`;
}

export function formatPower(exponent: number): string {
  return exponent
    .toFixed(2)
    .replace(/^-(?=0\.00$)/, '')
    .replace('-', '−');
}

/** The error is shown as 0.01 at least, since 0.00 would claim that the fit is exact. */
export function formatExponent({ exponent, error }: PowerLaw): string {
  return (
    formatPower(exponent) + (error === undefined ? '' : ` ± ${Math.max(error, 0.01).toFixed(2)}`)
  );
}

export function labelOf({ family, condition }: Series): string {
  return condition ? `${family}, ${condition}` : family;
}
