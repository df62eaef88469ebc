/** Stands in for the browser's local storage. */
export function memoryStore(entries = []) {
  const items = new Map(entries);
  return () => ({ getItem: (key) => items.get(key), setItem: (key, text) => items.set(key, text) });
}
