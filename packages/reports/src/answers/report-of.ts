import { FAMILIES } from "@leastcore/formats/internal";
import type {
  BaseResult,
  Check,
  Comparison,
  Excesses,
  Game,
  Inspection,
  Interactions,
  LeastCoreResult,
  Ranges,
  RuleResult,
  Verification,
} from "@leastcore/games";
import { aloneInTime, closestTo } from "@leastcore/games/internal";
import { Run, type RunOptions } from "@leastcore/runtime";
import { checkedStyle } from "../model/cells.js";
import type { Block, NumberStyle, Report } from "../model/report.js";
import type { Describer } from "./answer.js";
import { describeCheck } from "./check.js";
import { describeComparison } from "./comparison.js";
import { describeInspection } from "./inspection.js";
import { describeInteractions } from "./interactions.js";
import { describeRanges } from "./ranges.js";
import { describeShares } from "./shares.js";
import { describeVerification } from "./verification.js";
import { Voice } from "./voice.js";

/** The options of {@link reportOf}. */
export interface ReportOptions extends NumberStyle, Pick<RunOptions, "seed" | "signal"> {
  /** Seconds for each thing that a report adds to the result, such as who would leave, or a map. Default 2. */
  readonly timeLimit?: number;
  /** False leaves out what a terminal does not show, such as the figures. */
  readonly details?: boolean;
  /** Each player's value alone, if it is known already. @internal */
  readonly alone?: ArrayLike<number>;
  /** The groups that are closest to leaving, if they are known already. @internal */
  readonly closest?: Excesses;
}

/** By a result's `concept`. Any other is a rule's. */
const DESCRIBERS: Readonly<Record<string, Describer<never>>> = {
  comparison: describeComparison,
  check: describeCheck,
  ranges: describeRanges,
  inspection: describeInspection,
  interactions: describeInteractions,
};

/** The report of any answer about a game. */
export async function reportOf(
  game: Game,
  result: LeastCoreResult | RuleResult | Comparison | Check | Ranges | Inspection | Interactions | Verification,
  options: ReportOptions = {},
): Promise<Report> {
  const style = checkedStyle(options);
  const { warnings } = result;
  if (!("players" in result)) return { ...describeVerification(result), warnings };
  const { seed, signal, timeLimit = 2, alone, closest } = options;
  const limits = { seed, signal, timeLimit };
  const describe = Object.hasOwn(DESCRIBERS, result.concept) ? DESCRIBERS[result.concept] : describeShares;
  const answer = await describe(result as never, {
    game,
    voice: new Voice(game, result, style),
    get run() {
      return new Run(limits);
    },
    hasDetails: options.details ?? true,
    alone: async () => alone ?? aloneInTime(game, limits),
    closest: async () => closest ?? closestTo(game, result as BaseResult, limits),
  });
  const { fingerprint } = result.input;
  const meaning = FAMILIES.find(({ kind }) => kind === game.kind)?.meaning;
  const story: Block[] = meaning && !game.presentation ? [{ kind: "notes", isDetail: true, lines: [meaning] }] : [];
  return {
    ...answer,
    blocks: [...story, ...answer.blocks],
    ...style,
    warnings,
    source: fingerprint ? [["Fingerprint of the game", fingerprint]] : [],
  };
}
