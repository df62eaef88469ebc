// Users' text as LaTeX that needs no package and no font beyond the default ones.

/** The letters that LaTeX sets as they are typed. */
const NATIVE = /^(?![ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų×÷])[À-ž]$/u;

/** Unicode's combining marks, and the commands that set them. */
const ACCENTS: Readonly<Record<string, string>> = {
  '\u0300': '`',
  '\u0301': "'",
  '\u0302': '^',
  '\u0303': '~',
  '\u0304': '=',
  '\u0306': 'u',
  '\u0307': '.',
  '\u0308': '"',
  '\u030a': 'r',
  '\u030b': 'H',
  '\u030c': 'v',
  '\u0323': 'd',
  '\u0326': 'c',
  '\u0327': 'c',
  '\u0331': 'b',
};

const ABOVE = /[\u0300-\u030c]/g;
const OGONEK = '\u0328';

const GREEK =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma sigma tau upsilon phi chi psi omega'.split(
    ' ',
  );
/** TeX has no commands for the capitals that look like Latin ones. */
const GREEK_CAPITALS = 'A B - - E Z H - I K - M N - O - P - - T - - X - -'.split(' ');

const overlaid = (letter: string, mark: string) => `{\\ooalign{${letter}\\crcr\\hidewidth${mark}}}`;
const barred = (letter: string, height: string) =>
  overlaid(letter, `\\raise${height}\\hbox{-}\\hidewidth`);

const SIGNS: Readonly<Record<string, string>> = {
  đ: barred('d', '.7ex'),
  Đ: barred('D', '.25ex'),
  Ð: barred('D', '.25ex'),
  ħ: barred('h', '.7ex'),
  ο: 'o',
  '–': '--',
  '—': '---',
  '‘': '`',
  '’': "'",
  '“': '``',
  '”': "''",
  '…': '{\\ldots}',
  '\u00a0': '~',
  '°': '$^\\circ$',
  '²': '$^2$',
  '³': '$^3$',
  '⁴': '$^4$',
  '×': '$\\times$',
  '·': '$\\cdot$',
  '−': '$-$',
  '±': '$\\pm$',
  '≤': '$\\le$',
  '≥': '$\\ge$',
  '→': '$\\to$',
  '←': '$\\gets$',
};

export function escapeTex(text: string): string {
  return text
    .normalize('NFD')
    .replace(/(\P{M})?(\p{M}*)/gu, (whole, letter = '', marks: string) => {
      if (NATIVE.test(whole.normalize())) return whole.normalize();
      // An accent above replaces the dot of an i.
      const base = letter === 'i' && marks.match(ABOVE) ? '{\\i}' : plain(letter);
      // TeX sets one accent above a bare letter only, so that comes first, and any more are laid over it.
      const [first = '', ...higher] = marks.match(ABOVE) ?? [];
      const below = [...marks.replace(ABOVE, '')];
      const lower = [...first, ...below].reduce(accented, base);
      return higher.reduce(
        (under, mark) => overlaid(under, `\\raise.5ex\\hbox{${accented('', mark)}}\\hidewidth`),
        lower,
      );
    });
}

function plain(letter: string): string {
  if (/[\\{}$&#^_%~<>|"]/.test(letter)) return `{\\ttfamily\\symbol{${letter.charCodeAt(0)}}}`;
  if (/^[ -~]?$/.test(letter)) return letter;
  return SIGNS[letter] ?? greek(letter) ?? codePoint(letter);
}

function accented(base: string, mark: string): string {
  if (mark === OGONEK) return overlaid(base, '\\lower.1ex\\hbox{\\reflectbox{\\char24}}');
  return ACCENTS[mark] ? `\\${ACCENTS[mark]}{${base}}` : base + codePoint(mark);
}

function greek(letter: string): string | undefined {
  const index = letter.toLowerCase().charCodeAt(0) - 'α'.charCodeAt(0);
  const name = GREEK[index];
  if (name === undefined) return undefined;
  if (letter === letter.toLowerCase()) return `$\\${name}$`;
  const latin = GREEK_CAPITALS[index];
  return latin === '-' ? `$\\${name.charAt(0).toUpperCase()}${name.slice(1)}$` : latin;
}

/** What the default fonts lack is named, so that it is not lost. */
function codePoint(letter: string): string {
  return `[U+${(letter.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}]`;
}
