import type { BillOptions, ClusterJob } from "@leastcore/cluster";
import { clusterFamily } from "@leastcore/cluster/internal";
import type { Column, Family, ItemList } from "@leastcore/games";
import type { ReadOptions } from "../core/read-options.js";
import type { BillNeeds } from "../core/reader.js";
import { RESOURCE_HEADERS } from "../guesses/synonyms.js";

/** `account,user` as its two columns. A header may hold a comma too, but then a space after it. */
export function ownerAndPart(owner: unknown): [owner: string, part: string] | undefined {
  const [, whole, part] = (typeof owner === "string" && /^([^,]+),([^,\s][^,]*| +user)$/i.exec(owner)) || [];
  return whole === undefined ? undefined : [whole.trim(), part.trim()];
}

/** What a log must give for a bill with these options. */
export function needsOf(options: ReadOptions & BillOptions): BillNeeds {
  const { rates, perJob, pools, freeStates, period, byUser } = options;
  const congestion = options.congestion ?? (rates ? 0 : period && "auto");
  const part = ownerAndPart(options.owner)?.[1] ?? (byUser ? "user" : undefined);
  const wanted = {
    partition: rates || pools || perJob,
    user: part || perJob,
    qos: rates,
    state: freeStates,
    resources: rates,
  };
  return {
    fields: (Object.keys(wanted) as (keyof typeof wanted)[]).filter((field) => wanted[field]),
    part,
    isByUse: congestion === 0 || congestion === "auto",
    isDated: period !== undefined || (Array.isArray(rates) && rates.some((rate) => rate?.from)),
  };
}

/** The resources that a job list needs a column for. Its processors are the `cpu`. */
const listedResources = ({ rates }: BillOptions) =>
  [...new Set(Array.isArray(rates) ? rates.map((rate) => String(rate?.resource)) : [])].filter(
    (name) => name !== "cpu",
  );

/** The family of clusters, whose jobs also have the fields that this bill needs. */
export function familyFor({ fields }: BillNeeds, options: BillOptions): Family {
  const items = clusterFamily.items as ItemList;
  const further = [
    ...fields
      .filter((field) => field !== "partition")
      .map((field): [string, Column] => [field, { type: field === "resources" ? "numbers" : "text" }]),
    ...listedResources(options).map((name): [string, Column] => [
      name,
      { type: "amount", also: RESOURCE_HEADERS.get(name) },
    ]),
  ];
  return { ...clusterFamily, items: { ...items, columns: { ...Object.fromEntries(further), ...items.columns } } };
}

/** A list's jobs, with their columns of resources gathered. */
export function withResources(
  jobs: readonly ClusterJob[],
  options: BillOptions,
  warn: (warning: string) => void,
): readonly ClusterJob[] {
  const amountOf = (job: object, name: string) => (job as Record<string, number | undefined> | null)?.[name];
  const names = listedResources(options).filter((name) => jobs.some((job) => amountOf(job, name) !== undefined));
  if (names.length === 0) return jobs;
  if (names.includes("mem")) warn("the list's memory was taken to be in GiB");
  return jobs.map((job) => {
    const held = Object.fromEntries(names.map((name) => [name, amountOf(job, name) ?? 0]));
    return { ...job, resources: { cpu: job.processors ?? 1, ...held, ...job.resources } };
  });
}
