// Who pays: owners, their users and their jobs. Each level splits the cents of the one above, so all of them add up.
import { quote } from "@leastcore/runtime";
import { badField } from "@leastcore/runtime/internal";
import type { ClusterJob } from "../model/workload.js";
import { apportion } from "./cents.js";

/** The payers of one level. */
export interface Level {
  readonly names: string[];
  /** Each job's payer, or -1 for a job that has no part in the bill. */
  readonly payerOf: Int32Array;
  /** Each payer's first job, or -1. */
  readonly firstJobs: number[];
  /** For each payer of the level above, its own. Above the owners stands the whole bill. */
  readonly families: number[][];
}

const NO_USER = "(none)";

export function labelOf(jobs: readonly ClusterJob[], job: number, field: "name" | "owner" | "user"): string {
  const { name, owner, user } = jobs[job];
  const label =
    (field === "owner" ? owner : field === "name" ? name : user) ??
    (field === "name" ? job + 1 : field === "user" ? NO_USER : undefined);
  if (typeof label === "string" || typeof label === "number") return String(label);
  throw badField(`jobs[${job}].${field}`, `is ${label === undefined ? "missing" : quote(label)}, but must be a name`);
}

/** The payers within those `above` who go by this field. By `name`, each job is one. */
export function levelOf(
  jobs: readonly ClusterJob[],
  field: "name" | "owner" | "user",
  above: Pick<Level, "payerOf" | "names">,
): Level {
  const level: Level = {
    names: [],
    payerOf: new Int32Array(jobs.length).fill(-1),
    firstJobs: [],
    families: above.names.map(() => []),
  };
  const named = field === "name" ? [] : above.names.map(() => new Map<string, number>());
  for (let job = 0; job < jobs.length; job++) {
    const parent = above.payerOf[job];
    if (parent < 0) continue;
    const name = labelOf(jobs, job, field);
    const known = named[parent]?.get(name);
    level.payerOf[job] = known ?? level.names.length;
    if (known !== undefined) continue;
    named[parent]?.set(name, level.names.length);
    level.families[parent].push(level.names.length);
    level.names.push(name);
    level.firstJobs.push(job);
  }
  return level;
}

/** Each payer's sum of the amounts, which are those of `jobs`, or of all. */
export function sumsOf({ payerOf, names }: Level, amounts: ArrayLike<number>, jobs?: Int32Array): Float64Array {
  const sums = new Float64Array(names.length);
  for (let k = 0; k < amounts.length; k++) {
    const payer = payerOf[jobs ? jobs[k] : k];
    if (payer >= 0) sums[payer] += amounts[k];
  }
  return sums;
}

/** Splits the cents of each payer above among its own, by their weights. */
export function splitDown({ families, names }: Level, above: ArrayLike<number>, weights: Float64Array): Float64Array {
  const cents = new Float64Array(names.length);
  for (const [parent, family] of families.entries()) {
    if (above[parent] === 0) continue;
    const parts = apportion(
      above[parent],
      Float64Array.from(family, (payer) => weights[payer]),
    );
    for (const [k, payer] of family.entries()) cents[payer] = parts[k];
  }
  return cents;
}
