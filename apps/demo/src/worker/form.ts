import type { ReadOptions } from "@leastcore/formats";
import {
  FAMILIES,
  fitsOf,
  flagsOf,
  type Glance,
  previewOf,
  readerOf,
  type TablePreview,
  withBuiltIns,
} from "@leastcore/formats/internal";
import { InputError } from "@leastcore/runtime";
import { type Fields, fieldOf, READING } from "../shared/fields.js";
import { BILL, familyOf } from "../shared/kinds.js";

/** All that the page may ask about one file. */
export interface Form {
  /** What it is read as, if that is known. */
  readonly kind?: string;
  /** The kinds that its columns or its format suggest, and the others that could read it. */
  readonly likely: readonly string[];
  readonly possible: readonly string[];
  readonly format?: string;
  readonly table?: TablePreview;
  /** The reading options that can matter to it. */
  readonly fields: Fields;
}

/** The kinds that use most of a table's columns. Names and owners alone would fit any. */
function bestFits({ grids }: Glance) {
  const fits = (grids ? fitsOf(grids, withBuiltIns({})) : []).filter(({ roles }) =>
    roles.some((role) => role !== "name" && role !== "owner"),
  );
  const most = Math.max(...fits.map(({ roles }) => roles.length));
  return fits.filter(({ roles }) => roles.length === most);
}

/** A log, or a job list that says when each job came and how wide it is. */
export function isForBill(seen: Glance): boolean {
  const roles = bestFits(seen).find(({ kind }) => kind === familyOf(BILL)?.kind)?.roles ?? [];
  return seen.holds === "log" || (roles.includes("release") && roles.includes("processors"));
}

/** The one kind that explains a table's whole header, but for a column of names. */
export function onlyFit(seen: Glance): string | undefined {
  const [best, ...rivals] = bestFits(seen);
  return best && rivals.length === 0 && best.unused <= 1 ? best.kind : undefined;
}

function kindsFor(seen: Glance | undefined): string[] {
  if (!seen) return [];
  if (seen.game) return familyOf(seen.game) ? [seen.game] : [];
  if (seen.grids) return fitsOf(seen.grids, withBuiltIns({})).map(({ kind }) => kind);
  return FAMILIES.filter((family) => seen.holds !== "log" || readerOf(family) === "log").map(({ kind }) => kind);
}

const withBill = (kinds: readonly string[]) =>
  kinds.flatMap((kind) => (familyOf(kind) === familyOf(BILL) ? [BILL, kind] : kind));

/** How reading went: the kind that was read or asked for, or else the one that the reader took it for. */
export interface Attempt {
  readonly kind?: string;
  readonly assumed?: unknown;
  readonly error?: unknown;
}

const refusalOf = ({ error }: Attempt) => (error instanceof InputError ? error : undefined);

function choiceOf(seen: Glance | undefined, attempt: Attempt) {
  const { kind: read, assumed } = attempt;
  const all = withBill(kindsFor(seen));
  const asksForKind = refusalOf(attempt)?.option === "game";
  const named = all.filter((kind) => asksForKind && refusalOf(attempt)?.choices?.includes(kind));
  const likely = seen?.grids ? withBill(bestFits(seen).map(({ kind }) => kind)) : named;
  const taken = all.find((kind) => kind === assumed);
  // A table that no kind suits is asked about, and not refused for lacking a job's duration.
  const isOpen = asksForKind || (taken && (likely.length > 0 || seen?.grids) && !likely.includes(taken));
  const kind = read ?? (all.length === 1 ? all[0] : isOpen ? undefined : (taken ?? likely[0]));
  // A format of its own suits one reader.
  const readerFor = (name?: string) => readerOf(familyOf(name) ?? FAMILIES[0]);
  const reader = seen?.holds === "other" && seen.format !== "json" && readerFor(kind ?? likely[0]);
  const possible = all.filter((other) => !likely.includes(other) && (!reader || readerFor(other) === reader));
  return { kind, likely, possible };
}

/** The fields for a kind's own settings. */
export function settingsOf(kind: string | undefined): Fields {
  const family = familyOf(kind);
  return Object.fromEntries((family ? flagsOf(family) : []).map(([name, setting]) => [name, fieldOf(name, setting)]));
}

function namesFor(seen: Glance | undefined, kind: string | undefined): (keyof typeof READING)[] {
  if (!seen || (seen.format === "json" && seen.game)) return [];
  const family = familyOf(kind);
  const wanted = [
    [["sheet"], seen.format === "xlsx"],
    [["decimal"], seen.holds === "table"],
    [["dates"], seen.holds === "table" && family && readerOf(family) === "log"],
    [["listedOnly", "baseline"], kind === "table"],
    [["depot"], family && readerOf(family) === "sites"],
    [["maximize", "minimize"], seen.holds === "model"],
    [["owner", "top"], family?.items?.columns.owner],
    [["resource"], seen.holds === "log" && seen.format !== "swf"],
    [["partition", "from", "to", "zone"], seen.holds === "log" || kind === BILL],
    [["encoding", "format"], seen.format !== "xlsx"],
  ] as const;
  return wanted.flatMap(([names, isWanted]) => (isWanted ? names : []));
}

export function formOf(seen: Glance | undefined, options: ReadOptions, attempt: Attempt): Form {
  const { kind, likely, possible } = choiceOf(seen, attempt);
  // Until the kind is chosen, the rows are shown without roles.
  const family = familyOf(kind) ?? familyOf(likely[0]) ?? FAMILIES[0];
  const table = seen?.grids && previewOf(seen.grids, family.kind, withBuiltIns(options));
  const usual: string[] = namesFor(seen, kind);
  const isWanted = (name: string) => usual.includes(name) || name in options || name === refusalOf(attempt)?.option;
  const fields = Object.fromEntries(Object.entries(READING).filter(([name]) => isWanted(name)));
  return { kind, likely, possible, format: seen?.format, table, fields };
}
