import { type BillOptions, priceOverTime } from "@leastcore/cluster";
import { billToCsv, readAccounts, readExtras, readOptionsOf, readRates } from "@leastcore/formats";
import { billOf, openLog } from "@leastcore/formats/internal";
import { reportOfBill } from "@leastcore/reports";
import { InputError } from "@leastcore/runtime";
import { Option } from "commander";
import { deliver } from "../deliver.js";
import { about, readBytes } from "../files.js";
import { checkInvoices, type InvoiceFlags, writeInvoices } from "../invoices.js";
import { loadGroups } from "../load-game.js";
import { type Flags, number, withOutput, withOwnerOptions, withReading } from "../options.js";
import { checkOutputs } from "../outputs.js";
import type { Terminal } from "../terminal.js";
import type { Subcommand } from "./subcommand.js";

/** The tables of terms are paths here. */
type BillFlags = Omit<BillOptions, "rates" | "accounts" | "extras"> &
  Partial<Record<"rates" | "accounts" | "extras", string>> &
  InvoiceFlags;

const names = (text: string, separator = ",") =>
  text
    .split(separator)
    .map((name) => name.trim())
    .filter(Boolean);

/** The flags, with the tables that they name read. */
async function optionsOf(path: string, flags: Flags & BillFlags, terminal: Terminal) {
  const { decimal, encoding, dates, total, congestion, rule, period, combine, freeStates, pools, perJob } = flags;
  const table = async <T>(file: string | undefined, read: (bytes: Uint8Array, options: object) => Promise<T>) => {
    if (file === undefined) return undefined;
    const bytes = await readBytes(file);
    return about(file, () =>
      read(bytes, { decimal, encoding, dates, warn: (warning: string) => terminal.warn(`${file}: ${warning}`) }),
    );
  };
  const groups = flags.groups === undefined ? undefined : await loadGroups(flags.groups);
  return {
    ...readOptionsOf({ ...flags, columns: flags.column, groups }),
    ...{ total, congestion, rule, period, combine, freeStates, pools, perJob },
    name: path === "-" ? undefined : path,
    rates: await table(flags.rates, readRates),
    accounts: await table(flags.accounts, readAccounts),
    extras: await table(flags.extras, readExtras),
  };
}

export const billCommand: Subcommand<BillFlags> = {
  name: "bill",
  description: "who uses a cluster, who causes its waiting, and what each pays",
  configure(command) {
    command
      .argument("[log]", "sacct's output, another scheduler's log or a job list; - is standard input")
      .optionsGroup("What is charged:")
      .option("--period <period>", "only the hours in 2025, 2025-03, 2025-Q1 or FROM..TO")
      .option("--total <amount>", "the money to split (default: a bill in per cent)", number)
      .option(
        "--rates <file>",
        "in place of a total: a table of resource,rate, with any of partition, qos, class, from",
      )
      .addOption(
        new Option("--combine <how>", "max: a job pays only for its dearest resource (default: sum)").choices([
          "sum",
          "max",
        ]),
      )
      .option("--free-states <states>", "jobs that ended so are listed and not charged, such as NODE_FAIL", (text) =>
        names(text),
      )
      .option("--accounts <file>", "a table of owner, with any of class, allowance and columns to copy")
      .option("--extras <file>", "a table of owner,text,amount: further lines")
      .optionsGroup("The waiting:")
      .option(
        "--congestion <part>",
        "the part that follows the waiting caused: 0 to 1, or auto (default: 0.5; auto with --period; 0 with --rates)",
        (text) => (text === "auto" ? text : number(text)),
      )
      .addOption(
        new Option("--rule <rule>", "how waiting is priced (default: aumann-shapley)").choices([
          "aumann-shapley",
          "least-core",
        ]),
      )
      .option("--processors <number>", "the capacity (default: fitted to the logged waits)", number)
      .option("--pools <pools>", "partitions that share nodes, as in A+B,C", (text) =>
        names(text).map((pool) => names(pool, "+")),
      )
      .option("--time-limit <seconds>", "has no effect: a bill needs no search", number)
      .optionsGroup("Who pays (--owner account,user splits each account by user):")
      .option("--per-job", "a row for each job");
    withOutput(withOwnerOptions(command))
      .option("--statements <folder>", "write a page for each owner into this folder")
      .option("--ledger <file>", "write a row for each line to a .csv or .xlsx file");
    return withReading(command);
  },
  async run([path], flags, terminal) {
    if (path === undefined) throw new InputError("invalid-option", "name a log, or - for standard input");
    const inputs = [path, flags.groups, flags.rates, flags.accounts, flags.extras];
    const isMoney = (flags.total ?? flags.rates) !== undefined;
    await checkOutputs(flags, inputs, true);
    await checkInvoices(flags, inputs, isMoney);
    if (flags.timeLimit !== undefined) terminal.warn("--time-limit has no effect: a bill needs no search");
    const options = await optionsOf(path, flags, terminal);
    const bytes = await readBytes(path);
    // Statements list users, which jobs have where they are read for a bill by job.
    const log = await about(path, () =>
      openLog(bytes, { ...options, perJob: flags.perJob || flags.statements !== undefined }),
    );
    for (const note of log.reading.notes) terminal.note(note);
    const bill = await about(path, () => billOf(log, options));
    if (flags.currency !== undefined && !isMoney)
      terminal.warn("--currency was not used: without --total or --rates, the amounts are per cent");
    const hasInvoices = (flags.statements ?? flags.ledger) !== undefined;
    // With --json, the currency would count as unused, though the statements show it.
    const shown = hasInvoices && flags.json && !flags.out ? { ...flags, currency: undefined } : flags;
    await deliver(bill, shown, terminal, {
      csv: async () => billToCsv(bill),
      report(style) {
        const { jobs, processors } = log.reading;
        const curve = style.details && bill.pools?.length === 1 ? priceOverTime(jobs, { processors }) : undefined;
        return reportOfBill(bill, { ...style, curve, statements: flags.statements !== undefined });
      },
    });
    if (!hasInvoices) return;
    const byUser =
      flags.statements !== undefined &&
      log.reading.jobs.some(({ owner, user }) => user !== undefined && user !== owner);
    const isEnough = !flags.perJob && (!byUser || bill.rows[0].parts);
    await writeInvoices(isEnough ? bill : billOf(log, { ...options, perJob: false, byUser }), flags, terminal);
  },
};
