const WORDS: Record<string, string> = {
  '(': '[',
  ')': ']',
  None: 'null',
  True: 'true',
  False: 'false',
};

const TOKEN = new RegExp(
  [
    /(?<comment>\/\/.*|\/\*[\s\S]*?\*\/)/,
    /["“”„«](?<double>(?:[^"“”»\\\n]|\\.)*)["“”»]/,
    /['‘’‚](?<single>(?:[^'‘’\\\n]|\\.)*)['‘’]/,
    // Python's set of pairs, such as {(0, 0), (0, 2)}.
    /\{(?<set>\s*\([^{}"']*)\}/,
    /(?<dash>[\p{Pd}−])/u,
    /(?<space>[\p{Zs}\p{Cf}])/u,
    /[()]|\b(?:None|True|False)\b/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
);

/**
 * Turns a printed Python dictionary, or JSON that a word processor has touched, into JSON.
 * Characters keep their columns, so that a fault is still reported where it stands.
 */
export function respellAsJson(text: string): string {
  return text.replace(TOKEN, (token, ...rest) => {
    const { double, single, set, dash, space }: Record<string, string | undefined> = rest.at(-1);
    if (double !== undefined) return `"${double}"`;
    if (single !== undefined) return `"${single.replace(/\\.|"/g, inDoubleQuotes)}"`;
    if (set !== undefined) return `[${respellAsJson(set)}]`;
    if (dash) return '-';
    return space ? ' ' : (WORDS[token] ?? token);
  });
}

function inDoubleQuotes(piece: string): string {
  if (piece === '"') return '\\"';
  return piece === "\\'" ? "'" : piece;
}
