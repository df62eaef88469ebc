// A fingerprint has two forms. The long one is `SETTINGS+IMPORTS`. The short one lacks the part on
// what a user's module imports. Sweeps and shards that were stored with the short form still open.

/** For example, `493e77db5cbb+0f37f730c7a9` becomes `493e77db5cbb`. */
export function withoutImports(fingerprint: string): string {
  return fingerprint.replace(/\+.*/, '');
}

/** Whether the same work occurs in both forms. */
export function mixesForms(fingerprints: readonly string[]): boolean {
  const all = new Set(fingerprints);
  return [...all].some((each) => each !== withoutImports(each) && all.has(withoutImports(each)));
}
