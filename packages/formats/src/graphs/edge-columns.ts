// Which column of an edge list is which, where no known header says so.

import { type Grid, textOf } from "../cells/cells.js";
import { looksNumeric } from "../cells/numbers.js";
import { advised, ambiguous, type Context } from "../core/reader.js";
import { describeColumn } from "../guesses/columns.js";
import { guessHeader, type Header, keyOf } from "../guesses/header.js";

/** Headers that say when an edge came about. */
const MOMENT = /timestamp|datetime|^(ts|unix(ts|time)?|epoch|date|year|when|(created|updated)(at|on|utc)?)$/;
/** These may also say how long it takes to travel. */
const TIME = /^(t|time)$/;

export const isTimeLabel = (label: string) => MOMENT.test(keyOf(label)) || TIME.test(keyOf(label));

/** The columns called u and v, or i and j. */
function endsIn(labels: readonly string[]): number[] {
  const keys = labels.map(keyOf);
  const pairs = ["uv", "ij"].map((names) => [...names].map((name) => keys.indexOf(name)));
  return pairs.find((ends) => !ends.includes(-1)) ?? [];
}

/** As `guessHeader`, which needs numbers below the first row, where a column of times may have dates. */
export function guessEdgeHeader(grids: readonly Grid[]): Header {
  const header = guessHeader(grids);
  for (const [k, { cells, line }] of header.grid.preview.entries()) {
    const labels = cells.map(textOf);
    if (labels.length < 3 || labels.some(looksNumeric) || !labels.some(isTimeLabel)) continue;
    if (endsIn(labels).length > 0 || (k === 0 && labels.slice(2).some(isTimeLabel)))
      return { grid: header.grid, line, labels };
  }
  return header;
}

/** Whether a column holds dates, or Unix times from 1995 to 2039 in seconds or milliseconds. */
function holdsMoments({ grid, line }: Header, k: number): boolean {
  const isMoment = (text: string) => /^([89]\d{8}|(1\d|2[01])\d{8})(\d{3}|\.\d+)?$|^\d{4}-\d\d-\d\d/.test(text);
  return grid.preview.every((row) => row.line <= line || isMoment(textOf(row.cells[k])));
}

/** The ends are the first two columns, and the weight is the only other one, unless that holds times or words. */
export function assignByPosition(header: Header, columns: Map<string, number>, weighted: boolean, { warn }: Context) {
  const { labels } = header;
  const width = labels.findLastIndex((label) => label !== "") + 1 || labels.length;
  // pandas and R put the numbers of the rows first, under an empty header.
  const first = labels[0] === "" && labels[1] && labels[2] ? 1 : 0;
  if (labels.some(isTimeLabel) && !columns.has("from") && !columns.has("to"))
    for (const [end, k] of endsIn(labels).entries()) columns.set(end === 0 ? "from" : "to", k);
  const free = [...labels.keys()].filter((k) => k >= first && k < width && ![...columns.values()].includes(k));
  for (const role of ["from", "to"])
    if (!columns.has(role) && free.length > 0) columns.set(role, free.shift() as number);
  const isMoment = (k: number) => MOMENT.test(keyOf(labels[k])) || (isTimeLabel(labels[k]) && holdsMoments(header, k));
  const holdsWords = (k: number) =>
    header.line > 0 &&
    !header.grid.preview.some(({ cells, line }) => line > header.line && /\d/.test(textOf(cells[k])));
  const [weight, ...others] = free.filter((k) => !isMoment(k) && !holdsWords(k));
  if (!weighted || columns.has("weight") || weight === undefined) return;
  if (others.length > 0)
    throw ambiguous(`the edges have ${width} columns, and no header says which is the weight`, {
      option: "columns",
      remedy: `say it by number, as in --column weight=${weight + 1}, or use --column weight=none`,
    });
  if (isTimeLabel(labels[weight]) || holdsMoments(header, weight))
    warn(
      ...advised(
        `${describeColumn(header, weight)} was taken as the weight`,
        "columns",
        "if it says when the edges came about, use --column weight=none",
      ),
    );
  columns.set("weight", weight);
}
