import { type BillOptions, priceOverTime } from "@leastcore/cluster";
import { billToCsv, readOptionsOf } from "@leastcore/formats";
import { billOf, openLog } from "@leastcore/formats/internal";
import { reportOfBill } from "@leastcore/reports";
import { InputError } from "@leastcore/runtime";
import { Option } from "commander";
import { deliver } from "../deliver.js";
import { about, readBytes } from "../files.js";
import { loadGroups } from "../load-game.js";
import { type Flags, number, withOutput, withOwnerOptions, withReading } from "../options.js";
import { checkOutputs } from "../outputs.js";
import type { Subcommand } from "./subcommand.js";

export const billCommand: Subcommand<Flags & BillOptions> = {
  name: "bill",
  description: "who uses a cluster, who causes its waiting, and what each pays",
  configure(command) {
    command
      .argument("[log]", "sacct's output, a workload log or a job list; - is standard input")
      .optionsGroup("The bill:")
      .option("--total <amount>", "the money to split (default: a bill in per cent)", number)
      .option("--congestion <part>", "the part that follows the waiting caused, from 0 to 1 (default: 0.5)", number)
      .addOption(
        new Option("--rule <rule>", "how waiting is priced (default: aumann-shapley)").choices([
          "aumann-shapley",
          "least-core",
        ]),
      )
      .option("--processors <number>", "the capacity (default: fitted to the logged waits)", number)
      .option("--per-job", "a row for each job")
      .option("--time-limit <seconds>", "has no effect: a bill needs no search", number);
    return withReading(withOutput(withOwnerOptions(command)));
  },
  async run([path], flags, terminal) {
    if (path === undefined) throw new InputError("invalid-option", "name a log, or - for standard input");
    await checkOutputs(flags, [path, flags.groups], true);
    const groups = flags.groups === undefined ? undefined : await loadGroups(flags.groups);
    const options = {
      ...readOptionsOf({ ...flags, columns: flags.column, groups }),
      congestion: flags.congestion,
      name: path === "-" ? undefined : path,
    };
    const bytes = await readBytes(path);
    const log = await about(path, () => openLog(bytes, options));
    for (const note of log.reading.notes) terminal.note(note);
    const bill = await about(path, () => billOf(log, flags));
    if (flags.currency !== undefined && flags.total === undefined)
      terminal.warn("--currency was not used: without --total, the amounts are per cent");
    await deliver(bill, flags, terminal, {
      csv: async () => billToCsv(bill),
      report(options) {
        const { jobs, processors } = log.reading;
        const curve = options.details ? priceOverTime(jobs, { processors }) : undefined;
        return reportOfBill(bill, { ...options, total: flags.total, resource: flags.resource, curve });
      },
    });
  },
};
