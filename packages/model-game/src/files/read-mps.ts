import { InputError, quote } from "@leastcore/runtime";
import { asBound, Draft, type DraftRow, type DraftVariable, faultAt, unsupportedAt } from "./draft.js";

const UNSUPPORTED = new Map([
  ...["QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX", "CSECTION"].map((name) => [name, "quadratic terms"] as const),
  ["SOS", "SOS constraints"],
  ["SETS", "SOS constraints"],
  ["INDICATORS", "indicator constraints"],
  ["GENCONS", "general constraints"],
  ["PWLOBJ", "piecewise-linear objectives"],
]);
const ROW_SECTIONS = ["ROWS", "LAZYCONS", "USERCUTS"];
const SECTIONS = ["NAME", "OBJSENSE", "OBJSENS", "OBJNAME", ...ROW_SECTIONS, "COLUMNS", "RHS", "RANGES", "BOUNDS"];

/** What each type of bound sets. */
const BOUNDS: Readonly<Record<string, (value: number) => Partial<DraftVariable>>> = {
  UP: (upper) => ({ upper }),
  LO: (lower) => ({ lower }),
  FX: (value) => ({ lower: value, upper: value }),
  UI: (upper) => ({ upper, integer: true }),
  LI: (lower) => ({ lower, integer: true }),
  FR: () => ({ lower: -Infinity, upper: Infinity }),
  MI: () => ({ lower: -Infinity }),
  PL: () => ({ upper: Infinity }),
  BV: () => ({ lower: 0, upper: 1, integer: true }),
};

/** Where the fields of the fixed format start, in which names may hold spaces. */
const FIELD_STARTS = [1, 4, 14, 24, 39, 49, 61];

/** A field that starts with $ starts a comment, unless it is among the first two. An index in brackets may hold spaces. */
function freeFields(line: string): string[] {
  if (!/[[$]/.test(line)) return line.trim().split(/\s+/, 8);
  const fields = line.slice(0, 4000).match(/(?:\[[^[\]]{0,255}\]|\S)+/g) ?? [];
  const comment = fields.findIndex(
    (field, k) => k > 1 && field[0] === "$" && (field === "$" || (k > 2 && Number.isNaN(Number(fields[k + 1])))),
  );
  return fields.slice(0, comment < 0 ? 8 : comment);
}
const fixedFields = (line: string) =>
  FIELD_STARTS.slice(1)
    .map((end, k) => line.slice(FIELD_STARTS[k], end).trim())
    .filter(Boolean);

interface NamedRow {
  readonly type: string;
  /** The objective has none. */
  readonly row?: DraftRow;
  side: number;
  range?: number;
  /** By section, the name of the vector that gave it a number. */
  readonly vectors: Record<string, string>;
}

function setLimits({ type, row, side, range }: NamedRow): void {
  if (!row || type === "N") return;
  const width = Math.abs(range ?? (type === "E" ? 0 : Infinity));
  const reachesDown = type === "L" || (type === "E" && (range ?? 0) < 0);
  const far = width === Infinity ? Infinity : (reachesDown ? -side : side) + width;
  row.lower = asBound(reachesDown ? -far : side);
  row.upper = asBound(reachesDown ? side : far);
}

class MpsReader {
  readonly #draft = new Draft();
  readonly #rows = new Map<string, NamedRow>();
  readonly #bounded = new Set<DraftVariable>();
  readonly #fieldsOf: (line: string) => string[];
  #objective: string | undefined;
  readonly #firstVector = new Map<string, string>();
  /** lp_solve writes a maximum as the minimum of the negated objective, and says so in a comment. */
  #isNegated = false;
  #inIntegers = false;
  #line = 0;

  constructor(fieldsOf: (line: string) => string[]) {
    this.#fieldsOf = fieldsOf;
  }

  #number(text: string | undefined): number {
    const value = Number(text?.replace(/^([+-]?)inf(inity)?$/i, "$1Infinity").replace(/(?<=[\d.])d/i, "e"));
    if (!Number.isNaN(value)) return value;
    throw faultAt(this.#line, `expected a number, but found ${text === undefined ? "none" : quote(text)}`);
  }

  #declare([letter, name, ...rest]: string[]): void {
    const type = letter.toUpperCase();
    if (type === "N" && rest.length === 4) throw unsupportedAt(this.#line, "several objectives");
    if (!/^[NLGE]$/.test(type) || name === undefined || rest.length > 0)
      throw faultAt(this.#line, "a row needs a type (N, L, G or E) and a name");
    if (this.#rows.has(name)) throw faultAt(this.#line, `there are two rows named ${quote(name)}`);
    if (type === "N") this.#objective ??= name;
    this.#rows.set(name, {
      type,
      side: 0,
      vectors: {},
      row: name === this.#objective ? undefined : this.#draft.addRow(),
    });
  }

  #pairs(fields: string[]): [NamedRow, number][] {
    if (fields.length === 0 || fields.length > 4)
      throw faultAt(this.#line, "expected one or two rows, each with a number");
    return (fields.length > 2 ? [0, 2] : [0]).map((k) => {
      const row = this.#rows.get(fields[k]);
      if (!row)
        throw faultAt(
          this.#line,
          `the row ${quote(fields[k])} is not listed under ROWS${fields.length % 2 === 1 ? "; does a name hold a space?" : ""}`,
        );
      return [row, this.#number(fields[k + 1])];
    });
  }

  #column([name, ...fields]: string[]): void {
    if (fields.includes("'MARKER'")) {
      if (fields.includes("'SOSORG'")) throw unsupportedAt(this.#line, "SOS constraints");
      this.#inIntegers = fields.includes("'INTORG'");
      return;
    }
    this.#draft.variable(name).integer ||= this.#inIntegers;
    for (const [{ row }, value] of this.#pairs(fields)) this.#draft.addTerm(row, name, value, this.#line);
  }

  #bound([letters, ...fields]: string[]): void {
    const type = letters.toUpperCase();
    if (type === "SC" || type === "SI") throw unsupportedAt(this.#line, "semi-continuous variables");
    if (!Object.hasOwn(BOUNDS, type) || fields.length === 0)
      throw faultAt(this.#line, `expected a type of bound and a variable, but found ${quote(letters)}`);
    const needsValue = BOUNDS[type].length > 0;
    // The name of the set of bounds may be left out.
    const [name, text] = fields.slice(Number(fields.length > (needsValue ? 2 : 1)));
    const value = needsValue ? asBound(this.#number(text)) : 0;
    // PuLP bounds a stand-in that it lists nowhere, and a player may have no part in any row.
    if (!this.#draft.has(name) && !/^(__dummy$|join)/.test(name))
      throw faultAt(this.#line, `the variable ${quote(name)} has a bound, but is not listed under COLUMNS`);
    const variable = this.#draft.variable(name);
    // By the format's custom, a negative upper bound alone removes the lower one.
    if (type === "UP" && value < 0 && !this.#bounded.has(variable)) variable.lower = -Infinity;
    this.#bounded.add(Object.assign(variable, BOUNDS[type](value)));
  }

  #sides(section: string, fields: string[]): void {
    const vector = fields.length % 2 === 1 ? fields[0] : "";
    this.#firstVector.set(section, this.#firstVector.get(section) ?? vector);
    const first = this.#firstVector.get(section);
    for (const [row, value] of this.#pairs(fields.slice(fields.length % 2))) {
      if ((row.vectors[section] ?? vector) !== vector)
        throw faultAt(
          this.#line,
          `${quote(vector)} is a second ${section} vector for the same row; keep the one that is meant`,
        );
      row.vectors[section] = vector;
      row[section === "RHS" ? "side" : "range"] = value;
    }
    if (vector !== first && this.#draft.warnings.length === 0)
      this.#draft.warnings.push(
        `the ${section} vectors ${quote(first)} and ${quote(vector)} were both used, though solvers take only the first`,
      );
  }

  #entry(section: string, fields: string[]): void {
    if (ROW_SECTIONS.includes(section)) this.#declare(fields);
    else if (section === "COLUMNS") this.#column(fields);
    else if (section === "BOUNDS") this.#bound(fields);
    else if (section === "OBJNAME") this.#objective = fields[0];
    else if (section === "RHS" || section === "RANGES") this.#sides(section, fields);
    else if (section.startsWith("OBJSENS") && /^(min|max)/i.test(fields[0])) {
      this.#draft.maximizes = /^max/i.test(fields[0]);
      this.#isNegated &&= !this.#draft.maximizes;
    } else if (UNSUPPORTED.has(section)) throw unsupportedAt(this.#line, UNSUPPORTED.get(section) as string);
    else throw faultAt(this.#line, `${quote(fields[0])} cannot stand here`);
  }

  #finished(): Draft {
    const draft = this.#draft;
    for (const row of this.#rows.values()) setLimits(row);
    draft.constant = 0 - (this.#rows.get(this.#objective ?? "")?.side ?? 0);
    if (this.#isNegated) {
      draft.maximizes = true;
      draft.constant = 0 - draft.constant;
      for (const variable of draft.variables) variable.cost = 0 - variable.cost;
    }
    // As in CPLEX, Gurobi and HiGHS, a marked variable without bounds is binary.
    for (const variable of draft.variables) if (variable.integer && !this.#bounded.has(variable)) variable.upper = 1;
    return draft;
  }

  read(text: string): Draft {
    let section = "";
    for (const [line] of text.matchAll(/[^\n]*\n?/g)) {
      this.#line++;
      // PuLP states the direction nowhere else.
      if (/^\*SENSE:\s*Max/i.test(line)) this.#draft.maximizes = true;
      if (line.startsWith("*<meta origsense='MAX'>")) this.#isNegated = true;
      if (line[0] === "*" || line.trim() === "") continue;
      const [first, ...rest] = freeFields(line);
      const word = first.toUpperCase();
      const mayHead = /^\S/.test(line) && (rest.length < 2 || word === "NAME");
      if (mayHead && word === "ENDATA") return this.#finished();
      if (mayHead && (SECTIONS.includes(word) || UNSUPPORTED.has(word))) {
        section = word;
        if (word.startsWith("OBJ") && rest.length > 0) this.#entry(section, rest);
      } else this.#entry(section, section.startsWith("OBJ") ? [first] : this.#fieldsOf(line));
    }
    throw faultAt(this.#line - 1, "the file stops without ENDATA, so it may have been cut short");
  }
}

/** Free MPS, or else the fixed format. If neither fits, the fault is that of the first. */
export function readMps(text: string): Draft {
  try {
    return new MpsReader(freeFields).read(text);
  } catch (error) {
    if (!(error instanceof InputError) || error.code !== "unreadable-file") throw error;
    try {
      return new MpsReader(fixedFields).read(text);
    } catch {
      throw error;
    }
  }
}
