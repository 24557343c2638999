import { PLAYER_LIMIT } from "@leastcore/games";
import { InputError } from "@leastcore/runtime";
import type { FormatOf } from "../core/format.js";
import type { ReadOptions } from "../core/read-options.js";
import { sacctLayoutOf } from "../logs/sacct/layout.js";
import { isSwf } from "../logs/swf.js";

const HEAD = 2 ** 16;
const [LINE_FEED, SPACE, MINUS, DOT, ZERO, ONE, NINE] = [..."\n -.019"].map((sign) => sign.charCodeAt(0));

const isDigit = (code: number) => code >= ZERO && code <= NINE;

/** Whether a workload log's line is surely a job: it has a run time and processors, and is no partial run. */
function isSwfJob(bytes: Uint8Array, from: number, to: number): boolean {
  let positive = 0;
  let at = from;
  for (let field = 0; field <= 10; field++) {
    while (at < to && bytes[at] <= SPACE) at++;
    const code = bytes[at];
    if (at === to || !(isDigit(code) || code === MINUS)) return false;
    if (code >= ONE) positive |= 1 << field;
    if (field === 10 && code > ONE && code <= ZERO + 4) return false;
    while (at < to && bytes[at] > SPACE) at++;
  }
  return (positive & (1 << 3)) !== 0 && (positive & ((1 << 4) | (1 << 7))) !== 0;
}

/** Whether a line of sacct starts with the id of a job, and not of a step. */
function isSacctJob(bytes: Uint8Array, from: number): boolean {
  let at = from;
  while (isDigit(bytes[at]) || (at > from && (bytes[at] === 0x5f || bytes[at] === 0x2b))) at++;
  return at > from && bytes[at] !== DOT;
}

function hasTooManyJobs(bytes: Uint8Array, options: ReadOptions): boolean {
  if (bytes.length < 4 * PLAYER_LIMIT) return false;
  const head = new TextDecoder().decode(bytes.subarray(0, HEAD)).replaceAll("\r", "");
  const isFiltered = (options.partition ?? options.from ?? options.to) !== undefined;
  const isJob = isSwf(head) ? isSwfJob : /^\s*jobid/i.test(head) && sacctLayoutOf(head, options) && isSacctJob;
  if (!isJob || isFiltered) return false;
  let jobs = 0;
  for (let from = 0; from < bytes.length && jobs <= PLAYER_LIMIT; ) {
    const end = bytes.indexOf(LINE_FEED, from);
    const to = end < 0 ? bytes.length : end;
    if (isJob(bytes, from, to)) jobs++;
    from = to + 1;
  }
  return jobs > PLAYER_LIMIT;
}

/** Refuses a log past the limit from its bytes, before they are decoded and before any job is made. */
export const tooManyJobs: FormatOf<"bytes"> = {
  takes: "bytes",
  unmistakable: true,
  detects: hasTooManyJobs,
  read() {
    const cause = `the file has more jobs than the limit of ${PLAYER_LIMIT.toLocaleString("en-US")}`;
    throw new InputError("limit-exceeded", cause, {
      option: "from",
      remedy: "keep fewer with --from, --to or --partition",
    });
  },
};
