import type { Random } from "@leastcore/runtime";
import { bigGcd, EXACT_TOTAL } from "@leastcore/runtime/internal";
import { type Coalition, everyone } from "@leastcore/set-functions";
import type { Game } from "../model/game.js";
import type { Direction } from "../model/oracle.js";
import { isSlow } from "../model/oracle.js";

/** A prime below 2^47, so that a table's sums of residues are exact in doubles. */
const PRIME = 2 ** 47 - 115;
/** A pivot may be this much smaller than the largest, if that keeps the axes sparse. */
const PIVOT_THRESHOLD = 0.1;

/** A sparse vector of whole numbers that is orthogonal to a span: a way in which the shares can still move. */
export class Axis {
  readonly players: readonly number[];
  readonly entries: readonly bigint[];
  /** The entries over the largest of them. */
  readonly scaled: Float64Array;
  readonly largest: bigint;
  /** The entries, if every sum of them is exact in doubles. */
  readonly small: Float64Array | undefined;

  constructor(players: readonly number[], entries: readonly bigint[]) {
    this.players = players;
    this.entries = entries;
    let largest = 0n;
    for (const entry of entries) if (entry > largest || -entry > largest) largest = entry < 0n ? -entry : entry;
    const small = Number(largest) * entries.length < EXACT_TOTAL ? Float64Array.from(entries, Number) : undefined;
    const unit = Number(largest);
    this.largest = largest;
    this.small = small;
    this.scaled =
      small?.map((entry) => entry / unit) ??
      Float64Array.from(entries, (entry) => Number((entry << 64n) / largest) / 2 ** 64);
  }

  /** The exact sum over the players whose flag is set. */
  sumOver(inside: Uint8Array): bigint {
    const { players, small, entries } = this;
    if (!small) return entries.reduce((total, entry, k) => (inside[players[k]] ? total + entry : total), 0n);
    let total = 0;
    for (let k = 0; k < players.length; k++) total += inside[players[k]] * small[k];
    return BigInt(total);
  }

  /** `times` this axis, less `otherTimes` the other, in lowest terms. */
  combined(times: bigint, other: Axis, otherTimes: bigint): Axis {
    const players: number[] = [];
    const entries: bigint[] = [];
    let common = 0n;
    for (let a = 0, b = 0; a < this.players.length || b < other.players.length; ) {
      const player = Math.min(this.players[a] ?? Infinity, other.players[b] ?? Infinity);
      let entry = this.players[a] === player ? times * this.entries[a++] : 0n;
      if (other.players[b] === player) entry -= otherTimes * other.entries[b++];
      if (entry === 0n) continue;
      players.push(player);
      entries.push(entry);
      if (common !== 1n) common = bigGcd(entry, common);
    }
    return new Axis(players, common === 1n ? entries : entries.map((entry) => entry / common));
  }

  /** Directions that together miss no coalition with a sum other than 0: large entries take several primes. */
  directions(size: number): Direction[] {
    const along = (modulus: number) => {
      const weights = new Float64Array(size);
      for (const [k, player] of this.players.entries())
        weights[player] = this.small?.[k] ?? Number(this.entries[k] % BigInt(modulus));
      return { weights, modulus };
    };
    return this.small ? [along(Infinity)] : coprimesCovering(this.largest * BigInt(size)).map(along);
  }
}

/** Moduli without common factors whose product is above `bound`: only 0 is then a multiple of them all. */
function coprimesCovering(bound: bigint): number[] {
  const moduli: number[] = [];
  for (let modulus = PRIME, product = 1n; product <= bound; modulus -= 2) {
    if (bigGcd(product, BigInt(modulus)) !== 1n) continue;
    moduli.push(modulus);
    product *= BigInt(modulus);
  }
  return moduli;
}

export function flagsOf(members: Coalition, size: number): Uint8Array {
  const inside = new Uint8Array(size);
  for (const i of members) inside[i] = 1;
  return inside;
}

/**
 * The linear span of some coalitions and N: the coalitions whose shares are settled once theirs are. It is kept exactly,
 * as a basis of the vectors that are orthogonal to it.
 */
export class Span {
  readonly size: number;
  axes: readonly Axis[];

  /** With `types`, the players of each only move together. */
  constructor(size: number, types: readonly Coalition[] = everyone(size).map((i) => [i])) {
    this.size = size;
    this.axes = types.map((players) => new Axis(players, new Array<bigint>(players.length).fill(1n)));
    this.add(everyone(size));
  }

  get isFull(): boolean {
    return this.axes.length === 0;
  }

  /** A coalition's sum on each axis. All are 0 if it is in the span. */
  sumsOf(members: Coalition): bigint[] {
    const inside = flagsOf(members, this.size);
    return this.axes.map((axis) => axis.sumOver(inside));
  }

  /** If the coalition was outside the span, returns the axis that it settles: orthogonal to the old span, and not to it. */
  add(members: Coalition): Axis | undefined {
    const { axes } = this;
    const sums = this.sumsOf(members);
    const sizes = sums.map((sum, j) => (sum === 0n ? -1 : Math.abs(Number((sum << 32n) / axes[j].largest))));
    const enough = Math.max(0, PIVOT_THRESHOLD * sizes.reduce((a, b) => Math.max(a, b), 0));
    let pivot = -1;
    for (const [j, size] of sizes.entries())
      if (size >= enough && (pivot < 0 || axes[j].players.length < axes[pivot].players.length)) pivot = j;
    if (pivot < 0) return undefined;
    this.axes = axes.flatMap((axis, j) =>
      j === pivot ? [] : [sums[j] === 0n ? axis : axis.combined(sums[pivot], axes[pivot], sums[j])],
    );
    return axes[pivot];
  }

  /** A random mixture of the axes. One in 2^47 of the coalitions outside the span sums to 0 on it. */
  direction(random: Random): Direction {
    const mixed = new Array<bigint>(this.size).fill(0n);
    for (const { players, entries } of this.axes) {
      const times = BigInt(random.below(2 ** 23) * 2 ** 24 + random.below(2 ** 24));
      for (let k = 0; k < players.length; k++) mixed[players[k]] += times * entries[k];
    }
    const prime = BigInt(PRIME);
    return { weights: Float64Array.from(mixed, (entry) => Number(entry % prime)), modulus: PRIME };
  }
}

/** Up to this many players, an LP with a variable for each is quick, and is also solved in fractions. */
const FEW_PLAYERS = 40;

/** The game's types, where solving by them pays. */
export const usefulTypes = ({ size, types, excessOracle }: Game) =>
  size > FEW_PLAYERS && types && types.length < size && !isSlow(excessOracle) ? types : undefined;
