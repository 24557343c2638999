import { FAMILIES } from "@leastcore/formats/internal";
import type { Family } from "@leastcore/games";

/** Stands where a kind of game would, for a log that is to be billed. */
export const BILL = "bill";

/** A bill reads the jobs of the `cluster` game. */
export const familyOf = (kind: string | undefined): Family | undefined =>
  FAMILIES.find((family) => family.kind === (kind === BILL ? "cluster" : kind));

/** The page's jobs, each with the example that it starts with. */
export const PLACES = {
  bill: { title: "A bill", example: "bill" },
  table: { title: "A table", example: "table" },
  vote: { title: "A vote", example: "voting" },
  model: { title: "A model", example: "model" },
} as const;

export type Place = keyof typeof PLACES;

const PLACE_OF: Readonly<Record<string, Place>> = { [BILL]: "bill", voting: "vote", model: "model" };

export const placeOf = (kind = ""): Place => (Object.hasOwn(PLACE_OF, kind) ? PLACE_OF[kind] : "table");

/** What people ask of a kind of game, and the rule that answers it. */
export interface Question {
  readonly asks: string;
  readonly rule: string;
  /** What this field calls some rules. */
  readonly names?: Readonly<Record<string, string>>;
}

const QUESTIONS: Readonly<Record<string, Question>> = {
  voting: {
    asks: "How much power does each voter have?",
    rule: "shapley",
    names: { shapley: "the Shapley–Shubik index", banzhaf: "the Banzhaf index" },
  },
  bankruptcy: {
    asks: "What does each claimant get?",
    rule: "nucleolus",
    names: { nucleolus: "the Talmud's rule", shapley: "random arrival" },
  },
  airport: { asks: "What does each user pay?", rule: "shapley" },
  "spanning-tree": { asks: "What does each site pay for the network?", rule: "folk" },
  tour: { asks: "What does each stop pay for the round?", rule: "least-core" },
  table: { asks: "Which split tempts groups least to leave?", rule: "nucleolus" },
};

export const questionOf = (kind: string): Question =>
  QUESTIONS[kind] ?? { asks: "What does it take to keep every group in?", rule: "least-core" };
