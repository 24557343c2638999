import { type Assumption, Run, sum } from "@leastcore/runtime";
import {
  type Counterexample,
  everyone,
  findCounterexample,
  membersOfMask,
  type Shape,
  sampleCounterexample,
  sumOver,
} from "@leastcore/set-functions";
import { leastCore } from "../methods/least-core.js";
import { SUM_ERROR, slackOf } from "../model/accuracy.js";
import { headOf, tailOf } from "../model/build-result.js";
import { standaloneValues, surplusOf, totalOf } from "../model/excess.js";
import type { Game } from "../model/game.js";
import type { PointOptions } from "../model/options.js";
import type { BaseResult } from "../model/result.js";
import { hurtingShape, signOf } from "../model/sense.js";
import { magnitudeOf } from "../model/shares.js";
import { baseOf, totalShiftOf } from "../model/shift.js";
import { optimumOf } from "../oracles/optimum.js";
import { wayFor } from "../oracles/planner.js";
import { worstMasks } from "../oracles/table-scan.js";
import { rowsPerPass, type TabulatedGame, tabulated } from "../oracles/tabulated.js";
import { chainCounterexample, withValues } from "./chain-counterexample.js";
import { checkDividendsFit, type Dividend, dividendsOf } from "./dividends.js";

/** What kind of game this is. `null` stands for unknown. */
export interface Inspection extends Omit<BaseResult, "allocation" | "method"> {
  readonly concept: "inspection";
  readonly supermodular: boolean | null;
  readonly submodular: boolean | null;
  /** For the shapes that fail. */
  readonly counterexamples: Readonly<Partial<Record<Shape, Counterexample>>>;
  readonly coreEmpty: boolean | null;
  /**
   * The largest share of v(N), at most 1, that can be charged with no excess above 0. `null` also unless this is a cost
   * game with v(N) > 0.
   */
  readonly alpha: number | null;
  /** On request: Harsanyi's dividends, without the zeros. */
  readonly dividends?: readonly Dividend[];
  /** What `coreEmpty` and `alpha` rest on unproved. */
  readonly assumes: readonly Assumption[];
}

/** The options of {@link inspect}. */
export interface InspectOptions extends PointOptions {
  /** List the dividends, for up to 20 players. */
  readonly dividends?: boolean;
}

type Findings = {
  -readonly [Field in Exclude<
    keyof Inspection,
    keyof BaseResult | "concept" | "assumes" | "dividends"
  >]: Inspection[Field];
};

const SHAPES = ["supermodular", "submodular"] as const;

/** The most that can be charged in all, with no coalition paying more than alone. */
async function largestCharge({ table, size }: TabulatedGame, run: Run): Promise<number> {
  const rowOf = (mask: number) => ({ normal: everyone(size).map((i) => (mask >> i) & 1), bound: table[mask] });
  const oracle = (point: readonly number[]) =>
    worstMasks(table, 1, Float64Array.from(point), rowsPerPass(size))
      .filter((mask) => sumOver(point, membersOfMask(mask)) - table[mask] > SUM_ERROR * magnitudeOf(point))
      .map(rowOf);
  const constraints = everyone(size).map((i) => rowOf(1 << i));
  const { value } = await optimumOf(
    "the LP for alpha",
    { objective: new Array<number>(size).fill(-1), constraints, oracle },
    { run },
  );
  return -value;
}

async function coreIsEmpty(game: Game, run: Run): Promise<boolean | null> {
  const unshaped = { ...game, shape: undefined };
  const { lower, upper, allocation } = await leastCore(unshaped, { ...run.part(), gap: 0.5 });
  const rounding = slackOf(game, magnitudeOf(allocation));
  return lower > rounding ? true : upper !== null && upper <= rounding ? false : null;
}

/** A game under examination. `findings` is filled in as they come, so that a stop keeps what is known. */
interface Examination {
  readonly game: Game;
  readonly base: Game;
  /** The base with its table, if that is needed and fits. */
  readonly listed?: TabulatedGame;
  readonly total: number;
  readonly alone: Float64Array;
  readonly findings: Findings;
  readonly run: Run;
}

/** What follows from the family's theorem and the single players' values. */
function noteTheorems({ base, total, alone, findings }: Examination): void {
  const surplus = surplusOf(base, alone, total);
  if (surplus > 0) findings.coreEmpty = true;
  if (!base.shape || base.shapeDeclared) return;
  for (const shape of surplus === 0 ? SHAPES : [base.shape]) findings[shape] = true;
}

async function examineShapes({ game, base, listed, total, alone, findings, run }: Examination): Promise<void> {
  const refute = async (shape: Shape, found: Counterexample | undefined) => {
    if (!found) return;
    findings.counterexamples = { ...findings.counterexamples, [shape]: await withValues(game, found) };
    findings[shape] = false;
  };
  const surplus = surplusOf(base, alone, total);
  const ruledOut = signOf(base) * surplus > 0 ? "submodular" : "supermodular";
  if (!listed && surplus !== 0) await refute(ruledOut, await chainCounterexample(base, alone, ruledOut));
  for (const shape of SHAPES.filter((shape) => findings[shape] === null)) {
    const found = listed
      ? findCounterexample(listed, shape, { run, tolerance: SUM_ERROR })
      : sampleCounterexample(base, shape, { run });
    await refute(shape, await found);
    // A coalition that cannot form has no value to test, and no theorem on shapes covers it.
    if (listed?.table.every(Number.isFinite)) findings[shape] ??= true;
  }
}

/** A shape that is proved, or else declared and not refuted, and what relying on it assumes. */
function trustedShape({ base, findings }: Examination): { shape?: Shape; assumes: Assumption[] } {
  const proved = SHAPES.find((shape) => findings[shape]);
  if (proved || !base.shape || findings[base.shape] === false) return { shape: proved, assumes: [] };
  return { shape: base.shape, assumes: [{ code: "declared-shape" }] };
}

async function examineCore(examination: Examination): Promise<void> {
  const { base, listed, findings, run } = examination;
  if (findings.coreEmpty !== null) return;
  const { shape, assumes } = trustedShape(examination);
  findings.coreEmpty = shape ? false : await coreIsEmpty(listed ?? base, run);
  run.assume(assumes);
}

async function examineAlpha(examination: Examination): Promise<void> {
  const { game, listed, total, alone, findings, run } = examination;
  const fixed = totalShiftOf(game);
  if (game.sense !== "cost" || !(total + fixed > 0)) return;
  const shareOf = (charged: number) => Math.min(1, (charged + fixed) / (total + fixed));
  const { shape, assumes } = trustedShape(examination);
  if (findings.coreEmpty === false) findings.alpha = 1;
  else if (shape === hurtingShape(game)) {
    findings.alpha = shareOf(sum(alone));
    run.assume(assumes);
  } else if (listed) findings.alpha = shareOf(await largestCharge(listed, run));
}

async function examine(game: Game, total: number, findings: Findings, run: Run): Promise<void> {
  const base = baseOf(game);
  const start = { game, base, total, alone: await standaloneValues(base, { run }), findings, run };
  noteTheorems(start);
  const needsTable = !SHAPES.some((shape) => findings[shape]) && (await wayFor("shape", base, run)) === "table";
  const examination = { ...start, listed: needsTable ? await tabulated(base, run) : undefined };
  await examineShapes(examination);
  await examineCore(examination);
  await examineAlpha(examination);
}

/**
 * A game's shape, whether its core is empty, and the largest α of its α-core. A table is tested in full, a family's
 * shape is a theorem, and any other game is sampled. A stop leaves unknown what was not reached.
 */
export async function inspect(game: Game, options: InspectOptions = {}): Promise<Inspection> {
  const run = new Run(options);
  if (options.dividends) checkDividendsFit(game);
  const total = await run.complete(() => totalOf(baseOf(game), run));
  const findings: Findings = {
    supermodular: null,
    submodular: null,
    counterexamples: {},
    coreEmpty: null,
    alpha: null,
  };
  const dividends = options.dividends && (await run.complete(() => dividendsOf(game, run)));
  await run.attempt(() => examine(game, total, findings, run));
  const fixed = totalShiftOf(game);
  return {
    ...headOf(game, "inspection"),
    total: total + fixed,
    ...findings,
    ...(dividends && { dividends }),
    assumes: [],
    ...tailOf(game, run, { seed: run.seed }),
  };
}
