import { quote } from "@leastcore/runtime";
import { advised, type Context, counted } from "../../core/reader.js";
import { type Columns, type Header, sacctCommand } from "./columns.js";

export const NO_OWNER = "(none)";

/** What was noticed while the records were read. */
interface Seen {
  readonly counts: Readonly<Record<"running" | "cutIds" | "decimalIds" | "clockChanges" | "weighted", number>>;
  readonly owners: ReadonlyMap<string, string>;
  readonly clusters: ReadonlySet<string>;
  readonly readsWaits: boolean;
}

export function warnOfLog(
  header: Header,
  at: Columns,
  { counts, owners, clusters, readsWaits }: Seen,
  { warn, bill }: Context,
): void {
  const whole = `get them whole with: ${sacctCommand(header.labels[at.owner])}`;
  const cut = [...owners.keys()].find((owner) => owner.endsWith("+"));
  if (cut) warn(`names such as ${quote(cut)} are cut short, so several owners may count as one; ${whole}`);
  const { cutIds, decimalIds, clockChanges, weighted } = counts;
  if (decimalIds > 0)
    warn(
      `${counted(decimalIds, "id")} with a user and the ending .0 counted as jobs, not steps: a spreadsheet has saved them as decimals`,
    );
  if (clockChanges > 0)
    warn(
      ...advised(
        `${counted(clockChanges, "job")} may have run while the clocks changed, and be an hour off`,
        "zone",
        `${header.source ? "" : "add ElapsedRaw to the dump, or "}name the log's zone with --zone`,
      ),
    );
  if (weighted > 0)
    warn(
      ...advised(
        `for ${counted(weighted, "job")}, Slurm's billing differs from the processors, which are all that this bill counts`,
        "resource",
        "use --resource billing, or --rates",
      ),
    );
  if (clusters.size > 1)
    warn(
      `the log holds the clusters ${[...clusters].slice(0, 12).map(quote).join(", ")}, which were taken as one; for a bill of one, dump it alone with sacct -M`,
    );
  if (cutIds > 0) warn(`${counted(cutIds, "job id")} cut short may hide steps and repeats; ${whole}`);
  if (at.id < 0 && at.user < 0) warn("without JobID, steps cannot be told from jobs; run sacct with -X");
  if (owners.has(NO_OWNER)) warn(`the jobs with a blank ${header.labels[at.owner]} form one player, "${NO_OWNER}"`);
  if (counts.running > 0) warn(`counted ${counted(counts.running, "running job")} for the time run so far`);
  if (readsWaits && at.start < 0 && at.wait < 0 && (!bill?.isByUse || bill.isDated))
    warn(`without Start, no wait is known; get it with: ${sacctCommand()}`);
}
