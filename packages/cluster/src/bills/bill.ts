import { InputError, quote, sum } from "@leastcore/runtime";
import { Clock } from "../calendar/calendar.js";
import { ALWAYS, spanOf } from "../calendar/period.js";
import { type ClusterJob, type Workload, waitsSuffered, workloadOf, workWithWaits } from "../model/workload.js";
import { type Owners, ownersOf } from "./accounts.js";
import { centsOf } from "./cents.js";
import { type Level, levelOf } from "./levels.js";
import { type Books, moneyOf } from "./money.js";
import { type Pool, poolsOf } from "./pools.js";
import { RateCard } from "./rate-card.js";
import { headOfJob, inOrder, type RowTerms, rowOfExtras, rowsOf, sumOfAmounts } from "./rows.js";
import type { Bill, BillRow, Moment } from "./saved.js";
import type { BillOptions } from "./terms.js";
import { type Usage, usageOf } from "./usage.js";

const EXTRAS = "(extras)";

type MomentOf = (time: number) => Moment;

/** The rate card, or the cents of the total. */
function priceOf(options: BillOptions, clock: Clock | undefined, warn: (warning: string) => void): Books["price"] {
  const { rates, total, combine, extras, accounts } = options;
  if (rates && total !== undefined)
    throw new InputError("invalid-option", "give a total or rates, not both", { option: "total" });
  if (rates) return new RateCard(options, clock);
  if (combine !== undefined) warn("--combine has no effect without --rates");
  if (total === undefined && (extras || (Array.isArray(accounts) && accounts.some((account) => account?.allowance)))) {
    const details = { option: "total", remedy: "give --total or --rates" };
    throw new InputError("invalid-option", "extras and allowances are money, but this bill is in per cent", details);
  }
  return centsOf(total ?? 100, "total");
}

/** The owners of the jobs that ran, or made others wait, in the period. Jobs without owners pay for themselves. */
function ownerLevel(jobs: readonly ClusterJob[], { isInside }: Usage, pools: readonly Pool[]): Level {
  const payerOf = new Int32Array(jobs.length);
  for (let job = 0; job < payerOf.length; job++) payerOf[job] = isInside[job] - 1;
  for (const { jobs: own, charges } of pools)
    for (let k = 0; k < own.length; k++) if (charges[k] > 0) payerOf[own[k]] = 0;
  return levelOf(jobs, jobs.some(({ owner }) => owner != null) ? "owner" : "name", { payerOf, names: [""] });
}

function checkUse({ totalWork, isInside, logged }: Usage, { rates, period }: BillOptions, momentOf: MomentOf): void {
  if (totalWork > 0 || (rates && isInside.includes(1))) return;
  if (isInside.includes(1))
    throw new InputError("invalid-option", "no job is left to pay the total", { option: "freeStates" });
  const problem = `no job ran in the period ${quote(period)}: the log runs from ${momentOf(logged.from)} to ${momentOf(logged.to)}`;
  throw new InputError("invalid-option", problem, { option: "period" });
}

/** The owners' rows, with their users' as parts; or else the jobs' rows. */
function allRows(
  books: Books,
  terms: RowTerms,
  top: Level,
  owners: Owners,
  options: BillOptions,
  momentOf: MomentOf,
): BillRow[] {
  const { jobs } = books;
  const money = moneyOf(books, top);
  const headOfOwner = (owner: number) => {
    const { class: group, details } = owners.accounts[owner] ?? {};
    return { owner: top.names[owner], ...(group && { class: group }), ...(details && { details }) };
  };
  const rows = rowsOf(books, terms, top, money, headOfOwner);
  for (const [owner, extras] of owners.extras) {
    rows[owner].lines = [...(rows[owner].lines ?? []), ...extras];
    rows[owner].amount = sumOfAmounts([rows[owner], ...extras]);
  }
  const users = options.byUser ? levelOf(jobs, "user", top) : undefined;
  const usersMoney = users && moneyOf(books, users, money);
  if (options.perJob) {
    const each = levelOf(jobs, "name", users ?? top);
    const own = moneyOf(books, each, usersMoney ?? money);
    const headOf = (payer: number) =>
      headOfJob(books, each.firstJobs[payer], top.names[top.payerOf[each.firstJobs[payer]]], momentOf);
    const extras = [...owners.extras].map(([owner, lines]) =>
      rowOfExtras({ owner: top.names[owner], job: EXTRAS }, lines, rows[owner]),
    );
    return [...inOrder(rowsOf(books, terms, each, own, headOf), own.weights), ...extras];
  }
  if (users && usersMoney) {
    const parts = rowsOf(books, terms, users, usersMoney, (user) => ({ owner: users.names[user] }));
    for (const [owner, family] of users.families.entries()) {
      const extras = owners.extras.get(owner);
      const own = inOrder(
        family.map((user) => parts[user]),
        family.map((user) => usersMoney.weights[user]),
      );
      rows[owner].parts = extras ? [...own, rowOfExtras({ owner: EXTRAS }, extras, rows[owner])] : own;
    }
  }
  return inOrder(rows, money.weights);
}

/** The waits of the work that is billed, and the pools' models taken together. */
function modelOf(workload: Workload, { work, totalWork }: Usage, pools: readonly Pool[], { processors }: BillOptions) {
  const billed = { ...workload, work, totalWork };
  const suffered = waitsSuffered(billed);
  const known = (field: "processors" | "agreement") => pools.flatMap(({ saved }) => saved[field] ?? []);
  const capacities = known("processors");
  const [{ saved: first }] = pools;
  const isAlike = pools.every(({ saved }) => saved.congestion === first.congestion);
  const isWhole = pools.length === 1 && totalWork === workload.totalWork;
  const meanOf = (amountOf: (pool: Pool) => number) => sum(pools.map(amountOf)) / (totalWork || 1);
  const model = {
    congestion: isAlike ? first.congestion : meanOf((pool) => pool.saved.congestion * pool.totalWork),
    processors: capacities.length > 0 ? sum(capacities) : null,
    fitted: capacities.length > 0 && processors === undefined,
    loggedWait: workWithWaits(billed) > 0 ? sum(suffered) : null,
    modelledWait: isWhole || capacities.length === 0 ? first.modelledWait : meanOf(({ area }) => area),
    agreement: known("agreement").sort((a, b) => a - b)[0] ?? null,
  };
  return { model, suffered };
}

/**
 * What the jobs' owners pay: their shares of a total, or their hours at rates. Part of either can follow the waiting that
 * they cause. Times are seconds.
 *
 * Every moment has one price for all, so splitting or merging owners changes nobody else's shares.
 */
export function bill(jobs: readonly ClusterJob[], options: BillOptions = {}): Bill {
  const { rule = "aumann-shapley", calendar, period, resource = "cpu" } = options;
  const warnings: string[] = [];
  const warn = (warning: string) => void warnings.push(warning);
  const clock = calendar && new Clock(calendar);
  const momentOf = (time: number) => clock?.dateOf(time) ?? time;
  const price = priceOf(options, clock, warn);
  const span = period === undefined ? ALWAYS : spanOf(period, clock, warn);
  const workload = workloadOf(jobs);
  const usage = usageOf(jobs, workload, span, options.freeStates);
  checkUse(usage, options, momentOf);
  const pools = poolsOf(jobs, workload, usage, options, warn);
  const top = ownerLevel(jobs, usage, pools);
  const owners = ownersOf(top, options, warn);
  const classOf = (job: number) => owners.accounts[top.payerOf[job]]?.class ?? "";
  const books = { jobs, workload, usage, pools, price, classOf, allowances: owners.allowances };
  const { model, suffered } = modelOf(workload, usage, pools, options);
  const hasLines = typeof price !== "number" || options.extras !== undefined || owners.allowances.some(Boolean);
  const rows = allRows(
    books,
    { hasLines, suffered, modelledWait: model.modelledWait ?? 0 },
    top,
    owners,
    options,
    momentOf,
  );
  if (typeof price !== "number") warnings.push(...price.warnings());
  const unknown =
    model.loggedWait === null ? 0 : jobs.reduce((count, { wait }) => count + Number(wait === undefined), 0);
  if (unknown > 0)
    warn(
      `the wait is not known for ${unknown.toLocaleString("en-US")} of the jobs, so the logged wait is that of the others`,
    );
  const [from, to] = (["from", "to"] as const).map((end) =>
    momentOf(Number.isFinite(span[end]) ? span[end] : usage.logged[end]),
  );
  return {
    format: 1,
    concept: "bill",
    rule,
    total: sumOfAmounts(rows),
    period: {
      ...(period !== undefined && { name: String(period) }),
      from,
      to,
      ...(calendar?.zone && { zone: calendar.zone }),
    },
    resource,
    hours: usage.hours,
    ...model,
    pools: pools.map(({ saved }) => saved),
    rows,
    skipped: {},
    warnings,
  };
}
