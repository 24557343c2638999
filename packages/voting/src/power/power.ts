import type { Capabilities } from "@leastcore/games";
import { type Run, sum } from "@leastcore/runtime";
import type { Ballot } from "../ballot/ballot.js";
import { HALVES_LIMIT } from "../ballot/halves.js";
import { banzhafByChance, costsByChance, shapleyByChance } from "./by-chance.js";
import { swingsByHalves } from "./swings-by-halves.js";
import { binomials, swingsBySize } from "./swings-by-size.js";

/** Up to this many voters, the halves' exact counts take no time. */
const FEW = 30;
/** Past these, an index is sampled. */
const MOST_STEPS = 2e10;
const MOST_NUMBERS = 6e7;
/** The coalitions of more voters cannot be counted in doubles. */
const MOST_COUNTED = 1000;

type Index = (run: Run) => Promise<Float64Array>;

/** A way to one index, and what it takes. */
interface Way {
  readonly steps: number;
  readonly numbers: number;
  readonly compute: Index;
}

function waysOf(ballot: Ballot, index: "shapley" | "banzhaf"): Way[] {
  const { size, total, minimum } = ballot;
  const fromSwings = (swingsOf: typeof swingsByHalves) => async (run: Run) => {
    const choices = binomials(size - 1);
    const partOf = (count: number, k: number) =>
      index === "shapley" ? count / choices[k] / size : count / 2 ** (size - 1);
    return Float64Array.from(await swingsOf(ballot, run), (swings) => Math.max(0, sum(swings.map(partOf))));
  };
  const byHalves = {
    steps: size <= FEW ? 0 : 4 * size * 2 ** (size / 2),
    numbers: 0,
    compute: fromSwings(swingsByHalves),
  };
  const bySize = { steps: (size * size * total) / 2, numbers: (size * total) / 2, compute: fromSwings(swingsBySize) };
  const byChance = (run: Run) => (index === "shapley" ? shapleyByChance : banzhafByChance)(ballot, run);
  return [
    ...(size <= HALVES_LIMIT ? [byHalves] : []),
    ...(minimum > 0 && size <= MOST_COUNTED ? [bySize] : []),
    ...(minimum === 0 ? [{ ...costsByChance(ballot)[index], compute: byChance }] : []),
  ];
}

/** The Shapley-Shubik and Banzhaf indices, each by the quickest exact way, if one is within reach. */
export function powerOf(ballot: Ballot): Pick<Capabilities, "exactShapley" | "banzhaf"> {
  const quickest = (index: "shapley" | "banzhaf"): Index | undefined =>
    waysOf(ballot, index)
      .filter(({ steps, numbers }) => steps <= MOST_STEPS && numbers <= MOST_NUMBERS)
      .sort((a, b) => a.steps - b.steps)[0]?.compute;
  const shapley = quickest("shapley");
  // The indices sum to 1, but for rounding that would add up over many voters.
  const scaled = (shares: Float64Array, all = sum(shares)) => shares.map((share) => share / all);
  return { exactShapley: shapley && (async (run) => scaled(await shapley(run))), banzhaf: quickest("banzhaf") };
}
