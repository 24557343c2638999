import { FAMILIES } from "@leastcore/formats/internal";
import type { Family } from "@leastcore/games";
import { Random } from "@leastcore/runtime";
import accounts from "../../../../examples/accounts.csv?raw";
import bakeries from "../../../../examples/bakeries.lp?raw";
import extras from "../../../../examples/extras.csv?raw";
import rates from "../../../../examples/rates.csv?raw";
import sacct from "../../../../examples/sacct.txt?raw";
import teams from "../../../../examples/teams.csv?raw";
import { type Place, placeOf } from "../shared/kinds.js";
import { newId, type Work } from "./work.js";

export interface Example {
  /** Links hold it, so it never changes. */
  readonly id: string;
  readonly title: string;
  readonly place: Place;
  work(): Work;
}

type Given = Pick<Work, "title" | "story" | "fields" | "sides">;

const example = (id: string, place: Place, text: string, given: Given): Example => ({
  id,
  place,
  title: given.title,
  work: () => ({ ...given, id: newId(), example: id, files: [{ name: id, text }] }),
});

function manyJobs(count: number) {
  const random = new Random(1);
  const upTo = (top: number) => 1 + random.below(top);
  return Array.from({ length: count }, () => ({ duration: upTo(100), weight: upTo(100), release: upTo(25 * count) }));
}

function exampleOf({ kind, meaning, example: file, story: told }: Family): Example[] {
  const [title, story, id = kind] = told ?? [kind, meaning];
  return file ? [example(id, placeOf(kind), JSON.stringify({ game: kind, ...file }), { title, story })] : [];
}

export const GALLERY: readonly Example[] = [
  example("bill", "bill", sacct, {
    title: "A bill for a shared cluster",
    story: "Five labs share a cluster, and its cost. This is Slurm's log of their jobs.",
    fields: { total: "5000" },
  }),
  example("invoice", "bill", sacct, {
    title: "A month's invoices, from a rate card",
    story: "Three accounts pay by the hour. Two have an allowance, one rents storage, and one is owed a refund.",
    fields: { period: "2025-03", owner: "account,user", currency: "EUR" },
    sides: {
      rates: { name: "rates", text: rates },
      accounts: { name: "accounts", text: accounts },
      extras: { name: "extras", text: extras },
    },
  }),
  example("teams", "table", teams, {
    title: "Teams share one machine",
    story:
      "Each job has a duration and a weight, which is the cost of a minute's wait. Every job delays those behind it.",
  }),
  ...FAMILIES.flatMap(exampleOf),
  example("model", "model", bakeries, {
    title: "Bakeries rent ovens: an LP file",
    story: "A group's cost is the optimum of an integer program, in which a variable join_NAME stands for each bakery.",
  }),
  example("hard", "table", JSON.stringify({ game: "preemptive", jobs: manyJobs(200) }), {
    title: "A hard one: 200 interrupting jobs",
    story: "No method settles this game in time. Stop it whenever the bounds are close enough for you.",
  }),
];

export const exampleNamed = (id: string) => GALLERY.find((own) => own.id === id) ?? GALLERY[0];
