import type { Run } from "@leastcore/runtime";
import { type Ballot, joined } from "./ballot.js";

/** The most voters whose halves are listed. */
export const HALVES_LIMIT = 45;

/** All coalitions of the `count` voters from `first` on, as bit masks, lightest first. */
export interface Half {
  readonly first: number;
  readonly count: number;
  readonly masks: Int32Array;
  /** For each, how many of the other half's coalitions are too light to meet the quota with it. */
  readonly tooLight: Int32Array;
}

export function sizeOfMask(mask: number): number {
  const pairs = mask - ((mask >> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >> 4)) & 0x0f0f0f0f, 0x01010101) >> 24;
}

/** Each voter doubles the list, by a merge from the back that needs no second one. */
async function listed(ballot: Ballot, first: number, count: number, run: Run) {
  const masks = new Int32Array(2 ** count);
  const high = new Float64Array(masks.length);
  const low = new Float64Array(masks.length);
  for (let k = 0; k < count; k++) {
    const addedHigh = ballot.high[first + k];
    const addedLow = ballot.low[first + k];
    for (let plain = (1 << k) - 1, grown = plain; grown >= 0; ) {
      const place = plain + grown + 1;
      const grows = Number(joined(high[grown] + addedHigh - high[plain], low[grown] + addedLow - low[plain]) >= 0);
      const from = grows ? grown-- : plain--;
      masks[place] = masks[from] | (grows << k);
      high[place] = high[from] + grows * addedHigh;
      low[place] = low[from] + grows * addedLow;
    }
    if (run.due) await run.checkpoint();
  }
  return { first, count, masks, high, low };
}

/**
 * Splits the voters in two, so that 2^(n/2) steps do what takes a table 2^n, whatever the weights.
 *
 * @see Klinz and Woeginger (2005), "Faster algorithms for computing power indices in weighted voting games"
 */
export async function halvesOf(ballot: Ballot, run: Run): Promise<Half[]> {
  const middle = ballot.size >> 1;
  const lists = [await listed(ballot, 0, middle, run), await listed(ballot, middle, ballot.size - middle, run)];
  return lists.map(({ first, count, masks, high, low }, side) => {
    const other = lists[1 - side];
    let light = other.masks.length;
    const tooLight = masks.map((_, k) => {
      while (light > 0 && ballot.meets(high[k] + other.high[light - 1], low[k] + other.low[light - 1])) light--;
      return light;
    });
    return { first, count, masks, tooLight };
  });
}
