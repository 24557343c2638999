import { InputError, quote } from "@leastcore/runtime";
import { badField } from "@leastcore/runtime/internal";
import { type Clock, momentsOn, timeOfMoment, warningOfMoment } from "../calendar/calendar.js";
import type { ClusterJob } from "../model/workload.js";
import { partitionOf } from "./pools.js";
import type { BillOptions, Rate } from "./terms.js";

/** What the jobs' hours are added up by. There is one object for each. */
export interface LineKey {
  readonly partition: string;
  readonly resource: string;
  readonly rate: number;
}

const CONDITIONS = ["partition", "qos", "class"] as const;

type Conditions = Readonly<Record<(typeof CONDITIONS)[number], string>>;

/** A checked row. A condition that is empty holds for all. */
interface Row extends Conditions {
  readonly resource: string;
  readonly rate: number;
  readonly from: number;
  readonly given: Rate;
}

/** A resource's price for one sort of job, at one time. */
interface Price {
  readonly line: LineKey;
  /** The resource's types that have prices of their own. */
  readonly types: readonly string[];
  readonly tie?: readonly [Row, Row];
}

/** The prices for one sort of job, up to the next change. */
interface Stretch {
  readonly to: number;
  readonly prices: readonly Price[];
  /** The resources that have rates, but none here. */
  readonly unpriced: readonly string[];
  /** What jobs have owed here, by what they held. Most hold the same as another. */
  readonly known: Map<unknown, readonly Due[]>;
}

/** The units that a job owes on a line, in each second. */
interface Due {
  readonly line: LineKey;
  readonly amount: number;
}

const MOST_RATES = 10_000;
const REMEMBERED_DUES = 50_000;
const NAMES_SHOWN = 5;

const refusal = (problem: string) => new InputError("invalid-option", problem, { option: "rates" });

const specificity = (row: Row) => CONDITIONS.filter((field) => row[field] !== "").length;

const described = (conditions: Conditions) =>
  CONDITIONS.flatMap((field) => (conditions[field] === "" ? [] : [`${field} ${quote(conditions[field])}`])).join(", ");

function describeRow(row: Row): string {
  const conditions = [described(row), row.from > -Infinity ? `from ${row.given.from}` : ""].filter(Boolean).join(", ");
  return conditions ? `${row.rate} (${conditions})` : String(row.rate);
}

const tieOf = ([a, b]: readonly [Row, Row]) =>
  `the rates ${describeRow(a)} and ${describeRow(b)} for ${quote(a.resource)} tie`;

function rowOf(given: Rate, k: number, clock: Clock | undefined): Row {
  const { resource, rate } = given ?? {};
  if (typeof resource !== "string" || resource === "") throw refusal(`rates[${k}] needs a resource`);
  if (!(typeof rate === "number" && rate >= 0 && rate < 1e12))
    throw refusal(`the rate for ${quote(resource)} is ${quote(rate)}, but must be a number of at least 0`);
  const textOf = (field: keyof Rate) => String(given[field] ?? "").replace(/^\*$/, "");
  const from = textOf("from") === "" ? -Infinity : timeOfMoment(textOf("from"), clock);
  if (Number.isNaN(from))
    throw refusal(
      `a rate for ${quote(resource)} holds from ${quote(given.from)}, but that must be ${momentsOn(clock)}`,
    );
  return { resource, rate, from, partition: textOf("partition"), qos: textOf("qos"), class: textOf("class"), given };
}

/** A bare number counts seconds, though a spreadsheet's dates from 2000 to 2050 are such numbers too. */
function warningOfStart({ from = "" }: Rate): string[] {
  const isDayCount = Number(from) >= 36_526 && Number(from) < 54_789;
  if (isDayCount) return [`a rate's from, ${from}, counts seconds; if it is a spreadsheet's date, format it as one`];
  return [warningOfMoment("a rate's from", from) ?? []].flat();
}

const heldBy = ({ resources, processors }: ClusterJob) => resources ?? processors;

const dearer = (a: Due, b: Due) => (b.amount * b.line.rate > a.amount * a.line.rate ? b : a);

function entryOf<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  return map.get(key) ?? (map.set(key, make()).get(key) as Value);
}

/** Finds each job's rates, and says what was never used. */
export class RateCard {
  readonly #rows: readonly Row[];
  readonly #resources: readonly string[];
  readonly #takesDearest: boolean;
  readonly #widthName: string;
  readonly #lines = new Map<string, LineKey>();
  /** By partition, QOS and class. */
  readonly #stretches = new Map<unknown, Map<unknown, Map<string, readonly Stretch[]>>>();
  readonly #sorts: Conditions[] = [];
  readonly #held = new Set<string>();
  readonly #unpriced = new Map<string, Conditions>();
  #remembered = 0;

  constructor({ rates, combine = "sum", resource = "cpu" }: BillOptions, clock: Clock | undefined) {
    if (!Array.isArray(rates) || rates.length === 0 || rates.length > MOST_RATES)
      throw refusal("rates must be a list of 1 to 10,000 rows");
    if (combine !== "sum" && combine !== "max")
      throw new InputError("invalid-option", `combine is ${quote(combine)}, but must be sum or max`, {
        option: "combine",
        choices: ["sum", "max"],
      });
    this.#rows = rates.map((given, k) => rowOf(given, k, clock));
    this.#resources = [...new Set(this.#rows.map((row) => row.resource))];
    this.#takesDearest = combine === "max";
    this.#widthName = resource;
    const seen = new Map<string, Row>();
    for (const row of this.#rows) {
      const twin = entryOf(seen, JSON.stringify([row.resource, row.from, described(row)]), () => row);
      if (twin !== row) throw refusal(`${tieOf([twin, row])}; keep one`);
    }
  }

  #stretchFrom(time: number, to: number, rows: readonly Row[], partition: string): Stretch {
    const ranked = rows
      .filter(({ from }) => from <= time)
      .sort((a, b) => specificity(b) - specificity(a) || b.from - a.from || 0);
    const priced = this.#resources.filter((resource) => ranked.some((row) => row.resource === resource));
    const prices = priced.map((resource): Price => {
      const [best, next] = ranked.filter((row) => row.resource === resource);
      const { rate } = best;
      const line = entryOf(this.#lines, JSON.stringify([partition, resource, rate]), () => ({
        partition,
        resource,
        rate,
      }));
      const isTie = next && specificity(next) === specificity(best) && next.from === best.from;
      return {
        line,
        types: priced.filter((type) => type.startsWith(`${resource}:`)),
        tie: isTie ? [best, next] : undefined,
      };
    });
    const unpriced = this.#resources.filter(
      (resource) => !priced.includes(resource) && !priced.includes(resource.split(":")[0]),
    );
    return { to, prices, unpriced, known: new Map() };
  }

  #stretchesOf(job: ClusterJob, group: string): readonly Stretch[] {
    const known = this.#stretches.get(job.partition)?.get(job.qos)?.get(group);
    if (known) return known;
    const own = conditionsOf(job, group);
    this.#sorts.push(own);
    const rows = this.#rows.filter((row) =>
      CONDITIONS.every((field) => row[field] === "" || row[field] === own[field]),
    );
    const times = [...new Set([-Infinity, ...rows.map(({ from }) => from)])].sort((a, b) => a - b);
    const stretches = times.map((time, k) => this.#stretchFrom(time, times[k + 1] ?? Infinity, rows, own.partition));
    entryOf(
      entryOf(this.#stretches, job.partition, () => new Map()),
      job.qos,
      () => new Map(),
    ).set(group, stretches);
    return stretches;
  }

  #amountOf(job: ClusterJob, index: number, resource: string): number {
    const amount = job.resources
      ? (job.resources[resource] ?? 0)
      : resource === this.#widthName
        ? (job.processors ?? 1)
        : 0;
    if (typeof amount === "number" && amount >= 0 && amount < Infinity) return amount;
    throw badField(
      `jobs[${index}].resources`,
      `has ${quote(amount)} of ${quote(resource)}, but that must be a number of at least 0`,
    );
  }

  /** Shows `add` the resource-seconds that a job owes on each line, between two times. `group` is its owner's class. */
  charge(
    job: ClusterJob,
    index: number,
    group: string,
    start: number,
    seconds: number,
    add: (line: LineKey, seconds: number) => void,
  ): void {
    let time = start;
    let left = seconds;
    for (const stretch of this.#stretchesOf(job, group)) {
      if (stretch.to <= time || left <= 0) continue;
      const length = Math.min(left, stretch.to - time);
      const dues = stretch.known.get(heldBy(job)) ?? this.#duesOf(job, index, group, stretch);
      for (const { line, amount } of dues) add(line, amount * length);
      time += length;
      left -= length;
    }
  }

  #duesOf(job: ClusterJob, index: number, group: string, stretch: Stretch): readonly Due[] {
    const dues: Due[] = [];
    for (const { line, types, tie } of stretch.prices) {
      let amount = this.#amountOf(job, index, line.resource);
      if (amount > 0) this.#held.add(line.resource);
      for (const type of types) amount -= this.#amountOf(job, index, type);
      if (amount <= 0) continue;
      if (tie)
        throw badField(`jobs[${index}]`, `has no single rate: ${tieOf(tie)}; add a row that names both conditions`);
      dues.push({ line, amount });
    }
    const lacking = stretch.unpriced.find((resource) => this.#amountOf(job, index, resource) > 0);
    if (dues.length === 0 && (lacking || stretch.prices.length === 0)) {
      const conditions = described(conditionsOf(job, group));
      const when = stretch.to < Infinity ? " when it ran" : "";
      throw badField(
        `jobs[${index}]`,
        `is covered by no rate${when}${conditions && ` (${conditions})`}; add a row, with a rate of 0 if such jobs are free`,
      );
    }
    if (lacking && !this.#unpriced.has(lacking)) this.#unpriced.set(lacking, conditionsOf(job, group));
    const owed = this.#takesDearest && dues.length > 0 ? [dues.reduce(dearer)] : dues;
    if (this.#remembered++ < REMEMBERED_DUES) stretch.known.set(heldBy(job), owed);
    return owed;
  }

  /** A misspelt condition would leave its jobs at another row's rate. `unknown` are those that the log lacks. */
  #strayConditions(unknown: readonly string[]): string[] {
    return CONDITIONS.filter((field) => !unknown.includes(field)).flatMap((field) => {
      const met = new Set(["", ...this.#sorts.map((sort) => sort[field])]);
      const stray = [...new Set(this.#rows.map((row) => row[field]))].filter((name) => !met.has(name));
      if (stray.length === 0) return [];
      const names = stray.slice(0, NAMES_SHOWN).map(quote).join(", ") + (stray.length > NAMES_SHOWN ? " and more" : "");
      return [`no job that was charged has the ${field} ${names}; if some should, check the rates' spelling`];
    });
  }

  /** Once all jobs are charged. */
  warnings(): string[] {
    const idle = this.#resources.filter((resource) => !this.#held.has(resource) && !this.#unpriced.has(resource));
    const hasQos = [...this.#stretches.values()].some((byQos) => [...byQos.keys()].some((qos) => qos !== undefined));
    const hasPartitions = [...this.#stretches.keys()].some((partition) => partition !== undefined);
    const unknown = Object.entries({ qos: hasQos, partition: hasPartitions }).filter(
      ([field, isKnown]) => !isKnown && this.#rows.some((row) => row[field as keyof Conditions] !== ""),
    );
    return [
      ...this.#strayConditions(unknown.map(([field]) => field)),
      ...new Set(this.#rows.flatMap(({ given }) => warningOfStart(given))),
      ...(idle.length > 0
        ? [
            `no job was charged for ${idle.map(quote).join(", ")}; if some should be, check the rates' spelling against the log`,
          ]
        : []),
      ...unknown.map(([field]) => `the log gives no job's ${field}, so the rates for one were not used`),
      ...[...this.#unpriced].map(
        ([resource, conditions]) =>
          `${quote(resource)} has no rate for some jobs (${described(conditions) || "early ones"}), and was free for them`,
      ),
    ];
  }
}

const conditionsOf = (job: ClusterJob, group: string): Conditions => ({
  partition: partitionOf(job),
  qos: String(job.qos ?? ""),
  class: group,
});
