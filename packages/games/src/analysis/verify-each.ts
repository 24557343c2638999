import { InputError, LeastCoreError, Run } from "@leastcore/runtime";
import type { GameList } from "../model/game-list.js";
import type { Claim, Verdict } from "../verify/claims.js";
import { type EachResult, summaryOf } from "./each.js";
import { type Verification, type VerifyOptions, verify } from "./verify.js";

const VERDICTS = ["proved", "refuted", "unchecked"] as const;

/** Verifies each game's result and the summary. A claim stands once for each verdict, with the first game that has it. */
export async function verifyEach(
  list: GameList,
  result: EachResult,
  options: VerifyOptions = {},
): Promise<Verification> {
  if (!Array.isArray(result.games)) throw new InputError("invalid-argument", "the result needs games, a list");
  const run = new Run(options);
  const indexOf = new Map(list.names.map((name, index) => [name, index]));
  const tallies = new Map<string, { verdict: Verdict; first: Claim; name: string; count: number }>();
  const note = (verdict: Verdict, name: string, first: Claim) => {
    const key = `${verdict} ${first.claim}`;
    const tally = tallies.get(key) ?? { verdict, first, name, count: 0 };
    tallies.set(key, tally);
    tally.count++;
  };
  for (const game of result.games) {
    const index = indexOf.get(game?.name);
    indexOf.delete(game?.name);
    if (index === undefined) note("refuted", game?.name, { claim: "game", detail: "the input has no such game" });
    else if ("error" in game) note("unchecked", game.name, { claim: "answer", detail: "the result has none" });
    else if (run.stopReason) note("unchecked", game.name, { claim: "game", detail: "the run ended first" });
    else
      try {
        const found = await verify(await list.at(index), game, { ...options, ...run.part() });
        for (const verdict of VERDICTS) for (const claim of found[verdict]) note(verdict, game.name, claim);
      } catch (error) {
        if (!(error instanceof LeastCoreError)) throw error;
        note(error instanceof InputError ? "refuted" : "unchecked", game.name, {
          claim: "game",
          detail: error.message,
        });
      }
  }
  for (const name of indexOf.keys()) note("refuted", name, { claim: "game", detail: "the result leaves it out" });
  const claimsOf = (wanted: Verdict): Claim[] =>
    [...tallies.values()]
      .filter(({ verdict }) => verdict === wanted)
      .map(({ first, name, count }) => ({
        ...first,
        detail: `in the game ${name}${count > 1 ? `, and likewise in ${count - 1} more` : ""}: ${first.detail}`,
      }));
  const [proved, refuted, unchecked] = VERDICTS.map(claimsOf);
  if (refuted.length === 0) {
    const { players, summary } = result;
    const follows = JSON.stringify(summaryOf(result.games)) === JSON.stringify({ players, summary });
    (follows ? proved : refuted).push({
      claim: "summary",
      detail: `it ${follows ? "follows" : "does not follow"} from the games`,
    });
  }
  return { format: 1, concept: "verification", holds: refuted.length === 0, proved, refuted, unchecked };
}
