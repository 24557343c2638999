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
import type { Setting } from "@leastcore/games";
import { InputError } from "@leastcore/runtime";
import { BILL, familyOf } from "../shared/kinds.js";

/** A reading option that the page asks for. Only a family's own settings have a `type`; the others are text. */
export type Field = Pick<Setting, "meaning" | "choices" | "required"> & {
  readonly type?: Setting["type"];
  /** The option that any choice here turns on. */
  readonly turnsOn?: keyof ReadOptions;
};

/** All that the page may ask about one file. */
export interface Form {
  /** What it is read as, if that is known. */
  readonly kind?: string;
  /** Only its header speaks for that kind. */
  readonly isGuess?: boolean;
  /** The kinds that its columns or its format suggest, and the others that could read it. */
  readonly likely: readonly string[];
  readonly possible: readonly string[];
  readonly table?: TablePreview;
  readonly asksForColumn?: boolean;
  readonly fields: Readonly<Record<string, Field>>;
}

const SELECTING = {
  partition: { meaning: "keep only these, with commas between" },
  from: { meaning: "the first day, such as 2025-03-01" },
  to: { meaning: "the day after the last" },
};
const OF_FORMAT: Readonly<Record<string, Form["fields"]>> = {
  swf: { owner: { meaning: "who pays", choices: ["user", "group", "application", "queue", "partition", "none"] } },
  sacct: {
    owner: { meaning: "who pays: user, account or any other field" },
    resource: { meaning: "cpu, node, gres/gpu or billing" },
  },
};
const DEPOT = { meaning: "the site to start from; by default the first" };
const MAXIMIZE = {
  meaning: "if the file states no direction, or the wrong one",
  choices: ["yes"],
  turnsOn: "maximize",
} as const;
/** These are asked for only once a refusal names them. */
const ON_DEMAND: Form["fields"] = {
  sheet: { meaning: "by name or position" },
  decimal: { meaning: "the decimal mark", choices: [".", ","] },
  dates: { meaning: "day or month first", choices: ["dmy", "mdy"] },
  encoding: { meaning: "such as windows-1252" },
  format: { meaning: "such as csv or edges" },
  owner: { meaning: "a field, or none" },
  "listed-only": { meaning: "only the listed groups can form", choices: ["yes"], turnsOn: "listedOnly" },
};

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
  const isOpen = asksForKind || (taken && likely.length > 0 && !likely.includes(taken));
  const kind = read ?? (all.length === 1 ? all[0] : isOpen ? undefined : (taken ?? likely[0]));
  // A format of its own suits one reader.
  const readerFor = (name?: string) => readerOf(familyOf(name) ?? FAMILIES[0]);
  const reader = seen?.holds === "other" && seen.format !== "json" && readerFor(kind ?? likely[0]);
  const possible = all.filter((other) => !likely.includes(other) && (!reader || readerFor(other) === reader));
  return { kind, likely, possible };
}

export function formOf(seen: Glance | undefined, options: ReadOptions, attempt: Attempt): Form {
  const { option } = refusalOf(attempt) ?? {};
  const { kind, likely, possible } = choiceOf(seen, attempt);
  const family = familyOf(kind);
  // Until the kind is chosen, the rows are shown without roles.
  const table =
    seen?.grids && previewOf(seen.grids, (family ?? familyOf(likely[0]) ?? FAMILIES[0]).kind, withBuiltIns(options));
  const isWanted = ([name, { turnsOn }]: [string, Field]) =>
    (turnsOn ?? name) === option || (turnsOn ?? name) in options;
  const onDemand = Object.entries(ON_DEMAND).filter(([name]) => !(table && name === "owner"));
  return {
    kind,
    likely,
    possible,
    table,
    asksForColumn: option === "columns",
    fields: {
      ...Object.fromEntries(onDemand.filter(isWanted)),
      ...(seen?.format === "xlsx" && { sheet: ON_DEMAND.sheet }),
      ...(family && readerOf(family) === "sites" && { depot: DEPOT }),
      ...(seen?.holds === "model" && { maximize: MAXIMIZE }),
      ...OF_FORMAT[seen?.holds === "log" && seen.format !== "swf" ? "sacct" : (seen?.format ?? "")],
      ...Object.fromEntries(family ? flagsOf(family) : []),
      ...((seen?.holds === "log" || kind === BILL) && SELECTING),
    },
  };
}
