// The columns that no known header explains. A role never takes its default while one of them could be that role.

import { type Cell, refuseUncalculated, textOf } from "../cells/cells.js";
import { isDate } from "../cells/dates.js";
import { clockSeconds } from "../cells/times.js";
import { isDash, looksTyped } from "../cells/typed-numbers.js";
import { advised, ambiguous, type Context } from "../core/reader.js";
import { aboutColumn, describeColumn, onlyColumn } from "./columns.js";
import { askedColumns, type Header, keyOf, type Request } from "./header.js";
import type { Role } from "./layouts.js";
import { hasWord, OTHER_MOMENTS, OTHER_THINGS, REQUESTED, RIVALS, WORDS } from "./synonyms.js";

/** The filled cells at the top of a column. */
export const samplesOf = ({ grid, line }: Header, k: number): string[] =>
  grid.preview.flatMap((row) => (row.line > line && textOf(row.cells[k]) !== "" ? [textOf(row.cells[k])] : []));

/** A slip, or a row of units or notes, does not hide a column. */
const mostly = (samples: readonly string[], test: (text: string) => boolean) =>
  samples.some(test) && 4 * samples.filter((text) => test(text) || isDash(text)).length >= 3 * samples.length;

const isTime = (cell: Cell) => looksTyped(cell) || clockSeconds(cell) !== undefined;

export const holdsNumbers = (header: Header, k: number) => mostly(samplesOf(header, k), looksTyped);
export const holdsDates = (header: Header, k: number) => mostly(samplesOf(header, k), isDate);

/** Rows that are numbered 0, 1, 2, … or 1, 2, 3, …. */
export function countsRows(header: Header, k: number): boolean {
  const samples = samplesOf(header, k);
  return (
    samples.length > 1 &&
    /^[01]$/.test(samples[0]) &&
    samples.every((text, row) => text === String(Number(samples[0]) + row))
  );
}

/** Whether a column's cells could be read in this role. */
export function suits(header: Header, k: number, name: string, { column }: Role): boolean {
  if (column.type !== "time") return holdsNumbers(header, k);
  return mostly(samplesOf(header, k), isTime) || (name !== "duration" && name !== "wait" && holdsDates(header, k));
}

/** The role's own words count within a longer header too, but for those as short as `w` or as vague as `time`. */
function isHinted(label: string, name: string, { column: { type, also = [], rarely = [] } }: Role): boolean {
  const { means, unless } = Object.hasOwn(WORDS, name) ? WORDS[name] : { means: "", unless: "" };
  const own = [name, ...also, ...(type === "time" ? [] : rarely)].filter(({ length }) => length > 3);
  return hasWord(label, [means, ...own].join()) && !hasWord(label, unless);
}

/** Whether numbers under a header that says nothing could matter in this role. */
function couldBe(header: Header, k: number, name: string): boolean {
  const label = header.labels[k];
  const samples = samplesOf(header, k);
  if (name === "release" && holdsDates(header, k)) return !hasWord(label, OTHER_MOMENTS);
  // Releases start at 0 or count from 1970, and a log has them in order.
  if (name === "release") {
    const times = samples.map(Number);
    const isInOrder =
      times.every((time, row) => row === 0 || time >= times[row - 1]) && times[0] < times[times.length - 1];
    return (
      isInOrder &&
      (times[0] > 6e8
        ? !hasWord(label, `${OTHER_MOMENTS}, id`)
        : times[0] === 0 && !countsRows(header, k) && !hasWord(label, OTHER_THINGS))
    );
  }
  const isIndex = k === 0 && header.labels.length > 1 && countsRows(header, k);
  if (!holdsNumbers(header, k) || isIndex || hasWord(label, OTHER_THINGS)) return false;
  if (samples.some((text) => /^[+−-]./.test(text))) return false;
  return (name !== "processors" && name !== "count") || samples.every((text) => /^[1-9]\d*(\.0+)?$/.test(text));
}

/** Fills in the roles that the known headers leave open, or asks. It is one pass over one table's header. */
class Guesser {
  readonly #header: Header;
  readonly #assigned: Map<string, number>;
  readonly #request: Request;
  readonly #context: Context;

  constructor(header: Header, assigned: Map<string, number>, request: Request, context: Context) {
    this.#header = header;
    this.#assigned = assigned;
    this.#request = request;
    this.#context = context;
  }

  #free(): number[] {
    const taken = new Set(this.#assigned.values());
    return [...this.#header.labels.slice(0, 200).keys()].filter((k) => !taken.has(k));
  }

  #hinted(name: string): number[] {
    const { labels } = this.#header;
    const role = this.#request.layout.roles[name];
    const found = this.#free().filter((k) => isHinted(labels[k], name, role) && suits(this.#header, k, name, role));
    const given = found.filter((k) => !hasWord(labels[k], REQUESTED));
    return given.length > 0 ? given : found;
  }

  /** Votes beside seats, or a rare header beside a longer form of a usual one. */
  #rivalsOf(name: string, chosen: number): number[] {
    const { labels } = this.#header;
    const role = this.#request.layout.roles[name];
    const side = name === "weight" ? RIVALS.findIndex((words) => hasWord(labels[chosen], words)) : -1;
    if (side >= 0)
      return this.#free().filter((k) => hasWord(labels[k], RIVALS[1 - side]) && holdsNumbers(this.#header, k));
    if (role.column.default === undefined || !role.rare.includes(keyOf(labels[chosen]))) return [];
    return this.#hinted(name).filter((k) =>
      isHinted(labels[k], name, { ...role, column: { ...role.column, rarely: [] } }),
    );
  }

  /** By a word of its header. */
  match(name: string): void {
    const known = this.#assigned.get(name);
    const found = known === undefined ? this.#hinted(name) : [known];
    if (found.length === 0) return;
    const rivals = this.#rivalsOf(name, found[0]);
    this.#assigned.set(
      name,
      onlyColumn(
        this.#header,
        name,
        [...new Set([...found, ...rivals])].sort((a, b) => a - b),
      ),
    );
  }

  /** By its cells alone: the only numbers are those of the only role that takes any. */
  settle(name: string, isSole: boolean): void {
    const header = this.#header;
    const found = this.#free().filter((k) => couldBe(header, k, name));
    const { default: fallback } = this.#request.layout.roles[name].column;
    if (isSole && found.length === 1) {
      this.#assigned.set(name, found[0]);
      if (header.line === 0) return;
      const remedy = `--column ${name}=${fallback === undefined ? "HEADER" : "none"}`;
      this.#context.warn(
        ...advised(
          `the column ${describeColumn(header, found[0])} was taken as the ${name}`,
          "columns",
          `if it is not, use ${remedy}`,
        ),
      );
    } else if (found.length > 0 && fallback !== undefined && Object.hasOwn(WORDS, name)) {
      const columns = found.slice(0, 12).map((k) => describeColumn(header, k));
      throw ambiguous(`no ${name} column is known, but ${columns.join(" or ")} could be it`, {
        ...aboutColumn(header, name, found),
        remedy: `choose with --column ${name}=HEADER, or give every row ${fallback} with --column ${name}=none`,
      });
    }
  }

  /** Which column gives the names changes no number. */
  name(): void {
    const { labels } = this.#header;
    const texts = this.#free().filter((k) => samplesOf(this.#header, k).length > 0 && !holdsNumbers(this.#header, k));
    const hinted = texts.find((k) => isHinted(labels[k], "name", this.#request.layout.roles.name));
    const found = hinted ?? texts.find((k) => k === 0);
    if (found !== undefined) this.#assigned.set("name", found);
  }
}

/** Adds to `assigned` the roles that longer or unknown headers give. */
export function guessColumns(header: Header, assigned: Map<string, number>, request: Request, context: Context): void {
  const { layout, required, optional } = request;
  const asked = askedColumns(context.options);
  const used = [...required, ...optional];
  const numeric = used.filter((name) => layout.roles[name].numeric);
  const open = numeric.filter((name) => !asked.has(name));
  const guesser = new Guesser(header, assigned, request, context);
  const known = assigned.size;
  refuseUncalculated(header.grid, header.labels);
  for (const name of open) guesser.match(name);
  // Whoever names columns by hand has seen them all, and a start stands in for a release.
  const isChecked = numeric.some((name) => asked.has(name));
  // Without a header, rows of several widths do not even show their columns.
  const isRagged = header.line === 0 && new Set(header.grid.preview.map(({ cells }) => cells.length)).size > 1;
  const lacksRequired = required.some((name) => !assigned.has(name));
  for (const name of isChecked || isRagged || (lacksRequired && numeric.length > 1) ? [] : open)
    if (!assigned.has(name) && !(name === "release" && assigned.has("start")))
      guesser.settle(name, numeric.length === 1);
  // A table that needs no guess keeps the players' names that saved results have.
  const wantsNames = used.includes("name") && !assigned.has("name") && !asked.has("name") && !assigned.has("from");
  if (assigned.size > known && wantsNames) guesser.name();
}
