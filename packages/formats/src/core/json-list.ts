/** Below this many entries, `JSON.stringify` is as quick. */
const LONG = 4096;

const written = new WeakMap<object, { readonly names: readonly string[]; readonly json: string }>();

/** Keeps the JSON of a long list of names, which a fingerprint and then a result both need. */
export function keepNamesAsJson(names: readonly string[], json: string): void {
  if (names.length >= LONG) written.set(names, { names: names.slice(), json });
}

/** What was kept for this very list, unless it has changed since. */
export function namesAsJson(list: unknown): string | undefined {
  const kept = Array.isArray(list) ? written.get(list) : undefined;
  if (!kept || kept.names.length !== (list as unknown[]).length) return undefined;
  for (let k = 0; k < kept.names.length; k++) if (kept.names[k] !== (list as unknown[])[k]) return undefined;
  return kept.json;
}

/**
 * A long list of numbers in whole hundredths as `JSON.stringify` writes it, in a third of the time; else `undefined`.
 * With at most 15 digits, a decimal is the shortest one that reads back as its double.
 */
export function hundredthsAsJson(list: unknown): string | undefined {
  if (!Array.isArray(list) || list.length < LONG || typeof list[0] !== "number") return undefined;
  const bytes = new Uint8Array(18 * list.length + 1);
  let at = bytes.length;
  bytes[--at] = 93;
  for (let k = list.length - 1; k >= 0; k--) {
    const value = list[k];
    if (typeof value !== "number") return undefined;
    const hundredths = Math.round(Math.abs(value) * 100);
    if (!(hundredths < 1e15 && hundredths / 100 === Math.abs(value))) return undefined;
    let high = Math.floor(hundredths / 1e9);
    let low = (hundredths - 1e9 * high) | 0;
    const cents = low % 100;
    if (cents % 10 > 0) bytes[--at] = 48 + (cents % 10);
    if (cents > 0) {
      bytes[--at] = 48 + ((cents / 10) | 0);
      bytes[--at] = 46;
    }
    low = (low / 100) | 0;
    for (let digit = 0; digit === 0 || (high > 0 ? digit < 7 : low > 0); digit++, low = (low / 10) | 0)
      bytes[--at] = 48 + (low % 10);
    for (; high > 0; high = (high / 10) | 0) bytes[--at] = 48 + (high % 10);
    if (value < 0) bytes[--at] = 45;
    bytes[--at] = k > 0 ? 44 : 91;
  }
  return new TextDecoder().decode(bytes.subarray(at));
}
