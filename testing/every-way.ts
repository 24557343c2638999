// Holds every answer about a small game, by each way that the planner has, to exact fractions.
import { check, compare, inspect, leastCore, ranges, share, verify } from "@leastcore/games";
import { forcedTo, RULES } from "@leastcore/games/internal";
import { range, total } from "./brute-force.js";
import { distance, fractionOf, fractionsOf } from "./exact.js";
import { exactAnswers } from "./exact-rules.js";

const whole = (random) => 1 + random.below(30);

/** Amounts as they come in real money, and as they have given false proofs. */
export const MONEY = {
  "heavy ties and zeros": (random) => random.below(3),
  "a scale of 1e-6": (random) => whole(random) / 1e6,
  cents: (random) => (1 + random.below(9999)) / 100,
  "millions with cents": (random) => (1e8 + random.below(2e9)) / 100,
  "a scale of 1e12": (random) => whole(random) * 1e12,
  "a few huge amounts": (random) => (random.below(5) === 0 ? 1e9 : whole(random)),
  "nearly equal billions": (random) => 1e9 + random.below(6),
  "nearly equal millions with cents": (random) => (1e9 + random.below(5000)) / 100,
};

const POINT_RULES = RULES.filter(({ name, aliasOf }) => !aliasOf && name !== "least-core");
/** No oracle helps with a mean over all coalitions, and most other rules need exact excesses. */
const MEANS = ["shapley", "banzhaf", "owen", "weighted-shapley", "myerson"];
/** These always take a table, so forcing a way changes nothing. */
const ON_TABLES = [
  "modiclus",
  "modified-nucleolus",
  "disruption-nucleolus",
  "deegan-packel",
  "johnston",
  "public-good",
];
const canTake = (rule, way, size) =>
  (way === "own" || !ON_TABLES.includes(rule)) && (!rule.startsWith("modi") || size <= 4) && fitsWay(rule, way);
const fitsWay = (rule, way) =>
  way === "values" ? [...MEANS, "gately"].includes(rule) : way !== "oracle" || !MEANS.includes(rule);
/** An answer may be off by this part of what the players gain or lose, beside the rounding of the values. */
const ALLOWED = 1e-11;

const sizeOf = (numbers) => total([...numbers].map(Math.abs));

/** Unions in two levels, weights in two ranks, and a path that leaves out the last of four or more players. */
const structureOf = (size) => ({
  unions: [["a", "x"], undefined, ["a", "x"], ["b", "x"], undefined].slice(0, size),
  weights: range(size).map((i) => ({ weight: 1 + ((3 * i) % 4), rank: Number(i === 1 && size > 3) })),
  links: range(Math.max(size - 2, Math.min(2, size - 1))).map((i) => [i, i + 1]),
});

/** The game as it comes, and with nothing but each way that it has. */
export const waysOf = (game) =>
  [["own", game], ...["table", "oracle", "values"].map((way) => [way, forcedTo(game, way)])].filter(
    ([, forced]) => forced,
  );

/** What is wrong with the answers about a game, whose values by brute force are `values`. */
export async function faultsOf(ways, values) {
  const [[, { sense, size, players }]] = ways;
  const structure = structureOf(size);
  const byName = (list) => Object.fromEntries(list.flatMap((entry, i) => (entry ? [[players[i], entry]] : [])));
  const named = {
    unions: byName(structure.unions),
    weights: byName(structure.weights),
    links: structure.links.map((link) => link.map((i) => players[i])),
  };
  const exact = exactAnswers(sense, fractionsOf(values));
  const noise = 16 * size * Number.EPSILON * Math.max(...values.map(Math.abs));
  const allowedFor = (shares) =>
    noise + ALLOWED * Math.min(sizeOf(shares), sizeOf(shares.map((share, i) => share - exact.alone[i])));
  /** Rounding alone could decide whether the rule applies. */
  const isInDoubt = (amount) => amount !== undefined && amount.n !== 0n && Math.abs(amount) <= 4 * noise;
  const faults = [];

  for (const [way, game] of ways) {
    const examine = (what, work) =>
      work((holds, fault) => holds || faults.push(`${what} by ${way}: ${fault}`)).catch((error) =>
        faults.push(`${what} by ${way}: ${error.message}`),
      );
    const confirm = async (result, expectThat) => {
      const { refuted, unchecked } = await verify(game, result);
      expectThat(refuted.length === 0, `verify refutes it: ${refuted[0]?.detail}`);
      expectThat(unchecked.length === 0 || way === "values", `verify leaves ${unchecked[0]?.claim} open`);
    };

    await examine("the least core", async (expectThat) => {
      const result = await leastCore(game, { witness: true });
      const { lower, upper, allocation, status } = result;
      const allowed = allowedFor(allocation) + ALLOWED * Math.abs(exact.fee);
      const worst = exact.largestExcess(allocation.map(fractionOf));
      expectThat(lower <= exact.fee.valueOf() + allowed, `lower is ${lower}, above ${exact.fee.valueOf()}`);
      expectThat(upper === null || upper >= worst.valueOf() - allowed, `upper is ${upper}, below ${worst.valueOf()}`);
      expectThat(Math.abs(total(allocation) - values.at(-1)) <= allowed, "the shares miss v(N)");
      expectThat(status === "optimal" || way === "values", `the status is ${status}, from ${lower} to ${upper}`);
      expectThat(
        status !== "optimal" || upper - lower <= allowed + 1e-9 * Math.abs(lower),
        `${lower} to ${upper} is not optimal`,
      );
      expectThat(way === "own" || [way, undefined].includes(result.way), `it took the way ${result.way}`);
      await confirm(result, expectThat);
      const checked = await check(game, allocation);
      if (way !== "values")
        expectThat(distance(checked.largestExcess, worst) <= 10 * allowed, `check finds ${checked.largestExcess}`);
      if (exact.fee.lte(0) && status === "optimal")
        expectThat(checked.inCore !== false, "check puts it outside the core");
    });

    await examine("inspect", async (expectThat) => {
      const { coreEmpty } = await inspect(game);
      const fits = coreEmpty === exact.fee.gt(0) || (coreEmpty === null && way === "values");
      expectThat(fits || isInDoubt(exact.fee), `coreEmpty is ${coreEmpty} at a fee of ${exact.fee.valueOf()}`);
    });

    for (const { name, takes = [] } of POINT_RULES.filter(({ name }) => canTake(name, way, size))) {
      const { shares, divisor, magnified = 1 } = exact.rule(name, structure);
      if (isInDoubt(divisor)) continue;
      await examine(name, async (expectThat) => {
        const options = {
          ...Object.fromEntries(Object.entries(named).filter(([option]) => takes.includes(option))),
          witness: takes.includes("witness"),
          exact: way === "own" && takes.includes("exact"),
          samples: way === "values" && takes.includes("samples") ? 100 : undefined,
        };
        const result = await share(game, name, options).catch((error) => {
          if (shares || !["unfit-method", "no-imputation", "limit-exceeded"].includes(error.code)) {
            // Past a table, only a game's shape can show that nobody has a loss.
            if (!(way === "oracle" && name === "proportional-nucleolus" && error.code === "limit-exceeded"))
              throw error;
          }
        });
        // An estimate that divides by next to nothing says so, and claims no more.
        if (!result || result.warnings?.some((warning) => warning.includes("next to nothing"))) return;
        if (!shares) return expectThat(false, "it does not apply, but has an answer");
        const allowed = allowedFor(shares.map(Number)) + noise * magnified;
        const wrong = range(size).find(
          (i) => !(distance(result.allocation[i], shares[i]) <= allowed + 6 * (result.standardError?.[i] ?? 0)),
        );
        expectThat(wrong === undefined, `the shares are ${result.allocation}, not ${shares.map(Number)}`);
        const fractions = result.exactAllocation?.join();
        const wanted = shares.map((share) => share.toFraction()).join();
        if (fractions && values.every(Number.isSafeInteger))
          expectThat(fractions === wanted, `the fractions are ${fractions}, not ${wanted}`);
        await confirm(result, expectThat);
      });
    }
    if (way === "values") continue;

    await examine("ranges", async (expectThat) => {
      const { lowest, highest } = await ranges(game);
      const [least, most] = [-1, 1].map((direction) => exact.extreme(0, direction));
      const allowed = allowedFor(lowest) + allowedFor(highest);
      const fits = distance(lowest[0], least) <= allowed && distance(highest[0], most) <= allowed;
      expectThat(fits, `the first is from ${lowest[0]} to ${highest[0]}, not ${least.valueOf()} to ${most.valueOf()}`);
    });
    if (way !== "own") continue;
    await examine("compare", async (expectThat) => {
      for (const { rule, skipped, inCore, allocation } of (await compare(game, { rules: ["prenucleolus", "shapley"] }))
        .rules) {
        const worst = exact.largestExcess(exact.rule(rule).shares);
        const isClose = worst.n !== 0n && Math.abs(worst) <= 10 * allowedFor(allocation ?? []);
        expectThat(!skipped && (isClose || inCore === worst.lte(0)), `${rule} has inCore ${inCore} ${skipped ?? ""}`);
      }
    });
  }
  return faults;
}
