// Which column has which role, as the options and the known headers say.
import { InputError, quote } from "@leastcore/runtime";
import { withArticle } from "@leastcore/runtime/internal";
import { placeIn, textOf } from "../cells/cells.js";
import type { ReadOptions } from "../core/read-options.js";
import { ambiguous } from "../core/reader.js";
import { askedColumns, columnsCalled, columnsFor, type Header, keyOf, type Request } from "./header.js";

export const describeColumn = ({ labels }: Header, k: number) => (labels[k] ? quote(labels[k]) : `column ${k + 1}`);

function listColumns(header: Header): string {
  const { grid, line, labels } = header;
  const [first] = grid.preview;
  const named = (line === 0 ? first.cells.map(textOf) : labels).filter((label) => label !== "");
  const listed = `${named.slice(0, 12).map(quote).join(", ")}${named.length > 12 ? " and more" : ""}`;
  return line === 0
    ? `${placeIn(grid, first.line)}, with ${listed}, is not a known header`
    : `${placeIn(grid, line)} names ${listed}`;
}

const optionFor = (role: string) => (role === "owner" ? "--owner HEADER" : `--column ${role}=HEADER`);

/** The option that names a role's column, and the columns that might do. */
export const aboutColumn = ({ labels, line }: Header, role: string, candidates = [...labels.keys()]) => ({
  place: line > 0 ? { line: Math.ceil(line) } : undefined,
  option: role === "owner" ? "owner" : "columns",
  choices: candidates.map((k) => labels[k] || String(k + 1)),
});

export function onlyColumn(header: Header, role: string, found: number[]): number {
  if (found.length === 1) return found[0];
  const columns = found
    .slice(0, 4)
    .map((k) => `${describeColumn(header, k)} (column ${k + 1})`)
    .join(" and ");
  throw ambiguous(`${columns} could each be the ${role}`, {
    ...aboutColumn(header, role, found),
    remedy: `choose with ${optionFor(role)}, or by the column's number`,
  });
}

/** Each role's column: as the options say, else by its header. Roles that the request does not use are found too. */
export function assignColumns(
  header: Header,
  { layout, required, optional }: Request,
  options: ReadOptions,
): Map<string, number> {
  const used = [...required, ...optional];
  const columns = new Map<string, number>();
  const waived: string[] = [];
  for (const [role, asked] of askedColumns(options)) {
    if (!used.includes(role))
      throw new InputError(
        "invalid-option",
        `a column was named for the ${quote(role)}, but this game takes only ${used.join(", ")}`,
        { option: "columns" },
      );
    const called = columnsCalled(header.labels, asked);
    if (asked === "none" && called.length === 0 && optional.includes(role)) {
      waived.push(role);
      continue;
    }
    const found =
      called.length === 0 && /^[1-9]\d*$/.test(asked) && Number(asked) <= header.labels.length
        ? [Number(asked) - 1]
        : called;
    if (found.length === 0)
      throw new InputError(
        "invalid-option",
        `there is no column ${quote(asked)} for the ${role}: ${listColumns(header)}`,
        aboutColumn(header, role),
      );
    columns.set(role, onlyColumn(header, role, found));
  }
  const keys = header.labels.map((label, k) => ([...columns.values()].includes(k) ? "" : keyOf(label)));
  for (const [role, spelling] of Object.entries(layout.roles)) {
    const found = columns.has(role) || waived.includes(role) ? [] : columnsFor(keys, spelling);
    if (found.length === 0) continue;
    // Which column gives the names changes no number.
    const matters = used.includes(role) && role !== "name" && !(role === "owner" && options.owner === "none");
    columns.set(role, matters ? onlyColumn(header, role, found) : found[0]);
  }
  return columns;
}

export function missingColumn(header: Header, role: string, game: string): InputError {
  const remedy =
    header.line === 0 ? `add one, or use --column ${role}=NUMBER` : `say which it is with ${optionFor(role)}`;
  return ambiguous(`no ${role} column was found: ${listColumns(header)}; ${withArticle(game)} game needs it`, {
    ...aboutColumn(header, role),
    remedy: `, so ${remedy}`,
  });
}
