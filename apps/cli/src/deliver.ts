import { toCsv } from "@leastcore/formats";
import { jsonPieces } from "@leastcore/formats/internal";
import type { BaseResult, Excesses, Game, LeastCoreResult, RuleResult } from "@leastcore/games";
import { explain } from "@leastcore/games";
import { aloneInTime, closestTo } from "@leastcore/games/internal";
import { inWholeCents, type Report, type ReportOptions, reportOf, toText } from "@leastcore/reports";
import { LeastCoreError } from "@leastcore/runtime";
import { version } from "../package.json";
import { writeAtomically } from "./files.js";
import { DEFAULT_TIME_LIMIT, type Flags } from "./options.js";
import { contentsOf, endingOf, isReport } from "./outputs.js";
import { confirmSource, needsConfirming, stopSpending } from "./source.js";
import { stoppable, wasInterrupted } from "./stoppable.js";
import { type Terminal, withoutPasswords } from "./terminal.js";

/** Seconds spent on finding the coalitions closest to leaving, for the readable output. */
const LISTING_TIME = 0.5;
/** And on what else a report adds, such as the round trip on a map. */
const FIGURE_TIME = 10;

/** A list of more characters is printed by itself: joining it to the rest would copy it. */
const LONG_PIECE = 2 ** 20;

/** The forms that a result takes beside JSON. Each is made only if it is wanted. */
export interface Rendering {
  report(options: ReportOptions): Report | Promise<Report>;
  csv?(): Promise<string>;
}

function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}

/** A report with all that the terminal has said of its input, and the command that made it. */
function signed(report: Report, { command, inputs, notes, warnings }: Terminal): Report {
  const input = [inputs.map((path) => (path === "-" ? "standard input" : path)).join(", "), ...notes].filter(Boolean);
  return {
    ...report,
    warnings: [...warnings].map(withoutPasswords),
    source: [
      ["Command", command],
      ...(input.length > 0 ? [["Input", input.join(". ")] as const] : []),
      ...(report.source ?? []),
      ["Version", `leastcore ${version}`],
    ],
  };
}

function warnOfUnused(result: object, { json, out = [], places, currency }: Flags, terminal: Terminal): void {
  const hasAmounts = "total" in result || "summary" in result;
  const isShown = !json || terminal.reportsLater || out.some(isReport);
  const reason = hasAmounts ? "JSON and CSV hold the full numbers" : "this answer has no amounts";
  if (places !== undefined && !(hasAmounts && isShown)) terminal.warn(`--places was not used: ${reason}`);
  if (currency !== undefined && !(hasAmounts && (isShown || "currency" in result)))
    terminal.warn(`--currency was not used: ${reason}`);
}

/** Writes each `--out`, and prints JSON or the readable text. It does all that it can, even if one file fails. */
export async function deliver(found: object, flags: Flags, terminal: Terminal, render: Rendering): Promise<void> {
  let result = found;
  const { json, out = [], places, currency, seed } = flags;
  for (const warning of (result as Partial<BaseResult>).warnings ?? []) terminal.warn(warning);
  warnOfUnused(result, flags, terminal);
  const pieces = once(() => jsonPieces(result));
  const jsonText = () => pieces().join("");
  const options = { places, currency, seed, details: out.some(isReport) };
  const report = once(async () => render.report(options));
  const csv = render.csv && once(render.csv);
  if (needsConfirming()) {
    // Whatever asks for values comes before the source is ended.
    if (out.some((path) => endingOf(path) === ".csv")) await csv?.().catch(() => {});
    if (!json || out.some(isReport)) await report().catch(() => {});
    const late = await confirmSource();
    for (const warning of late) terminal.warn(warning);
    if (late.length > 0) result = { ...result, warnings: [...((result as BaseResult).warnings ?? []), ...late] };
  }
  if (json) {
    const isLong = pieces().some(({ length }) => length > LONG_PIECE);
    for (const text of isLong ? pieces() : [jsonText()]) terminal.print(text);
  }
  const contentsFor = async (path: string) => {
    if (isReport(path)) return contentsOf(signed(await report(), terminal), path);
    return csv && endingOf(path) === ".csv" ? csv() : jsonText();
  };
  const failures: unknown[] = [];
  // Data goes first: it is quick, and a report may have to wait for values.
  for (const path of out.toSorted((a, b) => Number(isReport(a)) - Number(isReport(b))))
    await contentsFor(path)
      .then((contents) => writeAtomically(path, contents))
      .catch((error) => failures.push(error));
  if (!json) terminal.print(await toText(await report()));
  if (failures.length > 0) throw failures[0];
}

/** Delivers any answer about a game but its shares. */
export const deliverAnswer = (
  game: Game,
  result: Parameters<typeof reportOf>[1],
  flags: Flags,
  terminal: Terminal,
  csv?: () => Promise<string>,
) => deliver(result, flags, terminal, { csv, report: (options) => reportOf(game, result, options) });

/** What is shown beside the shares must not cost a finished result, so a failure there is only a warning. */
async function optional<T>(terminal: Terminal, work: (signal: AbortSignal) => Promise<T>, fallback: T): Promise<T> {
  try {
    return await stoppable(work);
  } catch (error) {
    if (!(error instanceof LeastCoreError)) throw error;
    terminal.warn(`the explanation is incomplete: ${error.message}`);
    return fallback;
  }
}

/** `seconds` is how long the result took. */
export async function deliverShares(
  game: Game,
  result: LeastCoreResult | RuleResult,
  flags: Flags,
  terminal: Terminal,
  seconds: number,
): Promise<void> {
  const { seed, concurrency, capacity, currency, timeLimit = DEFAULT_TIME_LIMIT } = flags;
  // After a stop, the answer is due within a second.
  const wasStopped =
    result.status === "time-limit" || result.status === "aborted" || seconds >= timeLimit || wasInterrupted();
  if (wasStopped) stopSpending();
  const within = (limit: number, signal: AbortSignal) => ({
    seed,
    concurrency,
    capacity,
    signal,
    timeLimit: wasStopped ? LISTING_TIME / 5 : limit,
  });
  const unknown = new Float64Array(game.size).fill(Number.NaN);
  const alone = once(() =>
    optional(terminal, (signal) => aloneInTime(game, within(Math.max(0, timeLimit - seconds), signal)), unknown),
  );
  const isExplained = flags.explain && (flags.json || flags.out !== undefined);
  const explained = isExplained
    ? await optional(terminal, (signal) => explain(game, result, within(timeLimit, signal)), result)
    : result;
  const delivered =
    currency === undefined
      ? explained
      : { ...explained, currency, amounts: inWholeCents(result.allocation, result.total) };
  return deliver(delivered, flags, terminal, {
    csv: async () => toCsv(delivered, await alone()),
    async report(options) {
      const own = await alone();
      stopSpending();
      const none: Excesses = { coalitions: [], proved: "none" };
      const closest = await optional(terminal, (signal) => closestTo(game, result, within(LISTING_TIME, signal)), none);
      return reportOf(game, result, {
        ...options,
        alone: own,
        closest,
        timeLimit: wasStopped ? LISTING_TIME / 5 : FIGURE_TIME,
      });
    },
  });
}
