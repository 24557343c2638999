/** A size such as `4gb`, `512M` or `1024` (bytes) in MiB. PBS also counts in words of 8 bytes. */
export function mebibytesOf(size = ""): number | undefined {
  const [, count, prefix, unit] = /^(\d+(?:\.\d+)?)([kmgtp]?)([bw]?)$/.exec(size.toLowerCase()) ?? [];
  if (count === undefined) return undefined;
  return Number(count) * (unit === "w" ? 8 : 1) * 1024 ** ((prefix ? "kmgtp".indexOf(prefix) + 1 : 0) - 2);
}
