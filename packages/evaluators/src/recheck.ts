// A hash of the code misses what the code imports or reads, so a source is also told from another by its values.
import { describeCoalition, playerNames } from "@leastcore/games";
import { type Allowance, asPlain, type Evaluator } from "./evaluator.js";

/** A value that some source has given. It is a list where the source has many games. */
export interface Known {
  readonly members: readonly number[];
  readonly value: number | readonly number[];
}

/** How many known values are asked for again. */
export const RECHECKS = 4;
/** How often a value that differs is asked for once more, to tell noise from change. */
const REPEATS = 2;
/** Machines may round a long computation differently. */
const ROUNDING = 1e-9;

export interface Verdict {
  /** `unknown` if nothing could be spent on telling. */
  readonly is: "same" | "other" | "noisy" | "unknown";
  /** The coalition that showed it, with both values. */
  readonly evidence?: string;
}

export const noisy = (evidence?: string) =>
  `the value function is noisy: ${evidence}. Proofs need the same value each time, so give it a fixed seed`;

/** Asks `source` for values that are known, until one differs. */
export async function recheck(source: Evaluator, known: readonly Known[], allowance: Allowance): Promise<Verdict> {
  const deadline = performance.now() + 1000 * allowance.seconds;
  const scale = known.flatMap(({ value }) => value).reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const agree = (a: Known["value"], b: Known["value"]) => {
    const [first, second] = [a, b].map((value) => [value].flat());
    return first.length === second.length && first.every((own, k) => Math.abs(own - second[k]) <= ROUNDING * scale);
  };
  const ask = async (members: readonly number[]): Promise<Known["value"]> => {
    allowance.spare--;
    return asPlain(await source.value(members.slice()));
  };
  const shown = (value: Known["value"]) => String(value).slice(0, 80);
  let verdict: Verdict = { is: "unknown" };
  for (const { members, value } of known) {
    // A difference says nothing without a second look.
    if (allowance.spare < 2 || (verdict.is === "same" && performance.now() > deadline)) break;
    const now = await ask(members);
    verdict = { is: "same" };
    if (agree(now, value)) continue;
    const coalition = describeCoalition(playerNames(source.players), members);
    for (let repeat = 0; repeat < REPEATS && allowance.spare > 0; repeat++) {
      const again = await ask(members);
      if (!agree(again, now))
        return { is: "noisy", evidence: `${coalition} is worth ${shown(now)}, and then ${shown(again)}` };
    }
    return { is: "other", evidence: `${coalition} is worth ${shown(now)}, and not ${shown(value)}` };
  }
  return verdict;
}

/** A few of these values: that of the largest coalition, which most changes reach, and others from all over the list. */
export function fewOf(known: readonly Known[]): Known[] {
  const listed = known.filter(({ members }) => members.length > 0);
  if (listed.length === 0) return known.slice(0, 1);
  const largest = listed.reduce((best, entry) => (entry.members.length > best.members.length ? entry : best));
  const spread = Array.from(
    { length: RECHECKS - 1 },
    (_, k) => listed[Math.floor(((k + 0.4) * listed.length) / (RECHECKS - 1))],
  );
  return [...new Set([largest, ...spread])];
}
