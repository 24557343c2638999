import type { Draft } from "./draft.js";
import { readLp } from "./read-lp.js";
import { readMps } from "./read-mps.js";

/** How much of a file is looked at to tell its format. */
const START = 65_536;

/** The format that the start of a text shows, if it is a model's. */
export function syntaxOf(text: string): "LP" | "MPS" | undefined {
  const lines = text
    .slice(0, START)
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => /^[^\\*]/.test(line));
  const [first = ""] = lines;
  const has = (pattern: RegExp) => lines.some((line) => pattern.test(line));
  if (/^(NAME|ROWS|OBJSENSE?|OBJNAME)(\s|$)/i.test(first) && has(/^ROWS$/i) && has(/^[NLGE]\s/i)) return "MPS";
  // lp_solve's own format is refused by its name.
  if (
    (/^\/[/*]/.test(first) || /^(min|max)\w*:/i.test(first)) &&
    has(/^(min|max)(imi[sz]e)?:.*(;|[\w+-])$/i) &&
    has(/[<>=].*;$/)
  )
    return "LP";
  if (!/^(min|max)(imi[sz]e|imum)?(\s|\\|$)/i.test(first)) return undefined;
  // A table's header, or a graph's first node, could be such a word too.
  return /^\w+$/.test(first) || has(/^(subject to|such that|s\.?t\.?)(\s|$)/i) ? "LP" : undefined;
}

export function readModel(text: string): Draft {
  const plain = text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
  const isMps = syntaxOf(plain) === "MPS" || /^(\*|NAME\s|ROWS\s)/.test(plain);
  return isMps ? readMps(plain) : readLp(plain);
}
