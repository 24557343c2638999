import { momentOf, whichOrder } from "../../cells/dates.js";
import { askedReader } from "../../core/families.js";
import { type FormatOf, refused } from "../../core/format.js";
import { type Context, counted, unreadable } from "../../core/reader.js";
import { sacctCommand } from "./columns.js";
import { SacctJobs } from "./jobs.js";
import { sacctLayoutOf } from "./layout.js";
import { eachRecord } from "./records.js";

/** Reads the dates of a file that a spreadsheet has saved again. Any day past the 12th settles their order. */
function otherTimes(text: string, { options }: Context): (cell: string) => number {
  let order = options.dates;
  return (cell) => {
    if (order) return momentOf(cell, order) / 1000;
    const dayFirst = momentOf(cell, "dmy");
    if (Object.is(dayFirst, momentOf(cell, "mdy"))) return dayFirst / 1000;
    if (/(?<![\d/-])(?:1[3-9]|[23]\d)([/-])\d\d?\1\d+ \d/.test(text)) order = "dmy";
    else if (/(?<![\d/-])\d\d?([/-])(?:1[3-9]|[23]\d)\1\d+ \d/.test(text)) order = "mdy";
    else throw whichOrder(cell);
    return momentOf(cell, order) / 1000;
  };
}

/** A dump that caught sacct's own complaint may stop short. */
function warnOfErrors(text: string, { warn }: Context): void {
  const [complaint] = (text.includes("sacct: ") && /^sacct: (?:error|fatal).*/m.exec(text)) || [];
  if (complaint) warn(`the dump has the line "${complaint.slice(0, 200)}", so jobs may be missing; run sacct again`);
}

/** What Slurm's sacct prints: with any delimiter or in columns of fixed width, with or without its header. */
export const sacct: FormatOf<"text"> = {
  name: "sacct",
  takes: "text",
  detects: (text, options) =>
    (askedReader(options) ?? "log") === "log" && !options.sense && sacctLayoutOf(text, options) !== undefined,
  read(text, context) {
    const layout = sacctLayoutOf(text, context.options);
    if (!layout) throw unreadable(`the file is not sacct's output; get that with: ${sacctCommand()}`);
    if (layout.titles) context.note(`skipped ${counted(layout.titles, "line")} above the header`);
    const jobs = new SacctJobs(layout, context, "line", otherTimes(text, context));
    const { jobName: _, name: __, ...needed } = jobs.at;
    const columns = Object.values(needed).filter((column) => column >= 0);
    eachRecord(text, layout, columns, (cells, line) => jobs.take(cells, line));
    warnOfErrors(text, context);
    return jobs.parsed();
  },
};

export const sreport = refused(
  "text",
  `a summary by sreport, which lists no jobs; get them with: ${sacctCommand()}`,
  (text) => /^-{20,}\n.*(Utilization|Top \d+ Users|Job Sizes).*\(\d+ secs\)\n/m.test(text.slice(0, 2000)),
);
