/** Below this many keys, clearing the radix sort's counters costs more than comparing. */
const RADIX_FROM = 4096;

/** The indices of the keys, largest key first. Ties keep their order. Linear time, and no key may be NaN. */
export function descendingOrder(keys: ArrayLike<number>): Int32Array {
  const n = keys.length;
  const ofFew = n < RADIX_FROM ? undefined : orderOfFew(keys);
  if (ofFew) return ofFew;
  let order = new Int32Array(n);
  for (let i = 0; i < n; i++) order[i] = i;
  if (n < RADIX_FROM) return order.sort((i, j) => keys[j] - keys[i] || i - j);

  // A double's bits, changed so that a larger double is a smaller whole number.
  const [low, high] = [new Int32Array(n), new Int32Array(n)];
  const bits = new DataView(new ArrayBuffer(8));
  for (let i = 0; i < n; i++) {
    bits.setFloat64(0, keys[i] + 0);
    const positive = ~(bits.getInt32(0) >> 31);
    high[i] = bits.getInt32(0) ^ (positive & 0x7fffffff);
    low[i] = bits.getInt32(4) ^ positive;
  }
  let spare = new Int32Array(n);
  for (let pass = 0; pass < 4; pass++) {
    if (sortByDigit(order, spare, pass < 2 ? low : high, 16 * (pass & 1))) [order, spare] = [spare, order];
  }
  return order;
}

const FEW_BITS = 15;

/** The order of keys among which few differ, as with whole weights and their ratios, by one counting pass. */
function orderOfFew(keys: ArrayLike<number>): Int32Array | undefined {
  const most = Math.min(2 ** (FEW_BITS - 1), keys.length >> 2);
  const values = new Float64Array(2 ** FEW_BITS);
  const counts = new Int32Array(2 ** FEW_BITS);
  const spots = new Uint16Array(keys.length);
  const used: number[] = [];
  const bits = new DataView(new ArrayBuffer(8));
  for (let i = 0; i < spots.length; i++) {
    bits.setFloat64(0, keys[i] + 0);
    let spot = Math.imul(Math.imul(bits.getInt32(0), 0x85ebca6b) ^ bits.getInt32(4), 0x9e3779b1) >>> (32 - FEW_BITS);
    for (let probes = 0; counts[spot] > 0 && values[spot] !== keys[i]; spot = (spot + 1) % counts.length)
      if (++probes > 100) return undefined;
    if (counts[spot]++ === 0 && used.push(spot) > most) return undefined;
    values[spot] = keys[i];
    spots[i] = spot;
  }
  let start = 0;
  for (const spot of used.sort((a, b) => (values[a] < values[b] ? 1 : -1))) {
    start += counts[spot];
    counts[spot] = start - counts[spot];
  }
  const order = new Int32Array(keys.length);
  for (let i = 0; i < spots.length; i++) order[counts[spots[i]]++] = i;
  return order;
}

/** Fills `sorted` by one 16-bit digit, unless all keys share it. */
function sortByDigit(order: Int32Array, sorted: Int32Array, words: Int32Array, shift: number): boolean {
  const starts = new Int32Array(2 ** 16 + 1);
  for (let i = 0; i < words.length; i++) starts[((words[i] >>> shift) & 0xffff) + 1]++;
  if (starts.includes(words.length)) return false;
  for (let digit = 1; digit < starts.length; digit++) starts[digit] += starts[digit - 1];
  for (let k = 0; k < order.length; k++) sorted[starts[(words[order[k]] >>> shift) & 0xffff]++] = order[k];
  return true;
}
