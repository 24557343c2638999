import { formatNumber } from "@leastcore/formats";
import { sentencesOf } from "@leastcore/formats/internal";
import type { Excesses, LeastCoreResult, NucleolusResult, RuleResult } from "@leastcore/games";
import type { Block, Report } from "../model/report.js";
import type { Describer } from "./answer.js";
import { mapOf, triangleOf } from "./game-figures.js";
import { gainOf, leaverOf, leavers, stabilityOf } from "./leavers.js";
import { shareBars, shareTable } from "./share-table.js";
import { capitalized, inWords, notes, proofBlock, Voice } from "./voice.js";
import { workingBlocks } from "./working.js";

type Result = LeastCoreResult | RuleResult;

/** Up to so many players are all named in the headline. */
const NAMED = 5;
const ESTIMATE_DIGITS = 3;

const RULE_NAMES: Readonly<Record<string, string>> = {
  "least-core": "the least core",
  shapley: "the Shapley value",
  banzhaf: "the Banzhaf value",
  tau: "the tau value",
  gately: "the Gately point",
};

export const nameOfRule = (rule: string) =>
  RULE_NAMES[rule] ?? (rule.endsWith("nucleolus") ? `the ${rule.replace(/-(?=nucleolus)/, " ")}` : `the rule ${rule}`);

function headlineOf(voice: Voice, { concept, sense, allocation, status }: Result): string {
  const shares = voice.shares(allocation);
  const under = concept === "least-core" ? "In this split" : `Under ${nameOfRule(concept)}`;
  const about = status === "estimate" ? "about " : "";
  const verb = voice.stake?.isCount ? `has a ${voice.share} of` : sense === "cost" ? "pays" : "gets";
  const has = (i: number) =>
    `${about}${voice.amount(about ? Number(shares[i].toPrecision(ESTIMATE_DIGITS)) : shares[i])}`;
  if (shares.length <= NAMED)
    return `${under}, ${inWords(shares.map((_, i) => `${voice.nameOf(i)} ${i === 0 ? `${verb} ` : ""}${has(i)}`))}.`;
  const most = shares.reduce((best, share, i) => (share > shares[best] ? i : best), 0);
  const least = shares.reduce((best, share, i) => (share < shares[best] ? i : best), 0);
  const count = `${formatNumber(shares.length)} ${voice.player}s`;
  if (has(most) === has(least)) return `${under}, each of the ${count} ${verb} ${has(most)}.`;
  return `${under}, each of the ${count} ${verb} between ${has(least)} (${voice.nameOf(least)}) and ${has(most)} (${voice.nameOf(most)}).`;
}

function claimsOf(voice: Voice, result: Result): string[] {
  const { witness, exactAllocation } = result as Partial<NucleolusResult>;
  const saved = witness ? ["The JSON result holds a witness, with which anyone can check it."] : [];
  if ("lower" in result) {
    const { lower, upper, status } = result;
    if (status === "optimal")
      return ["The least core value is proved, and no group gains more than it by leaving.", ...saved];
    const above =
      upper === null ? "No upper bound is proved" : `So is that no group gains more than ${voice.amount(upper, 1)}`;
    return [`It is proved that the least core value is at least ${voice.amount(lower, -1)}. ${above}.`, ...saved];
  }
  if (result.status === "estimate") return [`The ${voice.share} of each is an estimate, and is not proved.`];
  if (result.status !== "optimal") return ["The run ended early, so nothing is proved."];
  const exactly = exactAllocation ? "; the fractions are exact" : ", up to the rounding of the last digits";
  return [`These are the numbers that ${nameOfRule(result.concept)} gives${exactly}.`, ...saved];
}

function verdictOf(voice: Voice, result: Result, closest: Excesses): Block[] {
  const [first] = closest.coalitions;
  if (!first) return [];
  const gain = voice.tidy(gainOf(first));
  // The least core's own sentences have said how stable it is.
  const isLeastCore = "lower" in result;
  const named = leaverOf(voice, closest, result.players.length, !isLeastCore);
  const line = named ?? (!isLeastCore && stabilityOf(voice, closest.proved === "none" ? null : gain, gain));
  return line ? [{ kind: "notes", isDetail: true, lines: [line] }] : [];
}

export const describeShares: Describer<Result> = async (result, setting) => {
  const { game, voice, run, hasDetails } = setting;
  const { concept, allocation, total, method } = result;
  const { evaluations = 0, lower } = result as Partial<LeastCoreResult>;
  const alone = await setting.alone();
  const closest = await setting.closest();
  const figures = hasDetails
    ? [
        ...(await mapOf(game, voice.shares(allocation), run)),
        shareBars(voice, result, alone),
        ...(await triangleOf(game, total, [{ name: concept, allocation }], run)),
      ]
    : [];
  return {
    title: `${capitalized(voice.shareOfAll)} ${concept === "least-core" ? "in" : "under"} ${nameOfRule(concept)}`,
    headline: hasDetails ? headlineOf(voice, result) : undefined,
    blocks: [
      notes(...sentencesOf(result, voice)),
      shareTable(voice, result, alone),
      notes(...voice.rounding),
      ...workingBlocks((result as RuleResult).working),
      ...figures,
      ...leavers(voice, result, closest, lower),
      ...verdictOf(voice, result, closest),
      proofBlock(claimsOf(voice, result), result.assumes),
      notes(`Method: ${method}${evaluations > 0 ? `, with ${formatNumber(evaluations)} values computed` : ""}.`),
    ],
  };
};

/** What was known when a value failed. */
export function reportOfPartial(result: Result): Report {
  const voice = new Voice({}, result, {});
  const unknown = result.allocation.map(() => Number.NaN);
  const title = "Known before the failure";
  return {
    title,
    blocks: [{ kind: "notes", title, lines: sentencesOf(result, voice) }, shareTable(voice, result, unknown)],
  };
}
