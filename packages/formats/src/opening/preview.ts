import type { Family } from "@leastcore/games";
import { InputError } from "@leastcore/runtime";
import { type Grid, textOf } from "../cells/cells.js";
import { COALITION_REQUEST } from "../coalitions/coalition-list.js";
import { familiesOf, familyNamed } from "../core/families.js";
import type { ReadOptions } from "../core/read-options.js";
import { assignColumns } from "../guesses/columns.js";
import { apparentHeader, findHeader, type Header, type Request } from "../guesses/header.js";
import { guessColumns } from "../guesses/unknown-columns.js";
import { requestFor } from "../tables/request.js";

/** A table's first rows, and the roles that a family would give its columns. */
export interface TablePreview {
  readonly columns: readonly {
    /** Empty without a header. */
    readonly label: string;
    /** What names it in the option `columns`. */
    readonly key: string;
    readonly role?: string;
  }[];
  readonly rows: readonly (readonly string[])[];
  readonly required: readonly string[];
  readonly optional: readonly string[];
}

/** How well a table's header suits a family that can be read from tables. */
export interface Fit {
  readonly kind: string;
  /** The roles that the header names; none unless all that are required are among them. */
  readonly roles: readonly string[];
  /** How many columns would be left over. */
  readonly unused: number;
}

const MOST_ROWS = 5;
const MOST_COLUMNS = 100;
const LONGEST_CELL = 60;

function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function requestOf(family: Family): Request | undefined {
  return family.kind === "table" ? COALITION_REQUEST : unlessRefused(() => requestFor(family));
}

/** Role by role, so that one in doubt does not hide the others. */
function rolesIn(header: Header, request: Request, options: ReadOptions): Map<number, string> {
  const { layout, required, optional } = request;
  const roleAt = new Map<number, string>();
  for (const role of [...required, ...optional]) {
    if (role === "owner" && options.owner === "none") continue;
    const alone = { ...request, layout: { ...layout, roles: { [role]: layout.roles[role] } } };
    const at = unlessRefused(() => assignColumns(header, alone, options))?.get(role);
    if (at !== undefined && !roleAt.has(at)) roleAt.set(at, role);
  }
  return roleAt;
}

/** Every family that can be read from a table, with what it makes of this one's header. */
export function fitsOf(grids: readonly Grid[], options: ReadOptions): Fit[] {
  return familiesOf(options).flatMap((family) => {
    const request = requestOf(family);
    if (!request) return [];
    const header = unlessRefused(() => findHeader(grids, request, {}));
    const roles = header?.complete ? [...rolesIn(header, request, {}).values()] : [];
    return [{ kind: family.kind, roles, unused: (header?.labels.filter(Boolean).length ?? 0) - roles.length }];
  });
}

/** The table as this kind of game would see it under these options, if it can be read from tables. */
export function previewOf(grids: readonly Grid[], kind: string, options: ReadOptions): TablePreview | undefined {
  const request = requestOf(familyNamed(kind, options));
  const header =
    request && unlessRefused(() => findHeader(grids, request, options) ?? apparentHeader(grids, request.layout));
  if (!request || !header) return undefined;
  const assigned = new Map([...rolesIn(header, request, options)].map(([k, role]) => [role, k]));
  unlessRefused(() => guessColumns(header, assigned, request, { options, note() {}, warn() {} }));
  const roleAt = new Map([...assigned].map(([role, k]) => [k, role]));
  const labels = header.labels.slice(0, MOST_COLUMNS);
  const isOwn = (label: string) => label !== "" && labels.indexOf(label) === labels.lastIndexOf(label);
  const shown = header.grid.preview.filter(({ line }) => line > header.line).slice(0, MOST_ROWS);
  return {
    columns: labels.map((label, k) => ({ label, key: isOwn(label) ? label : String(k + 1), role: roleAt.get(k) })),
    rows: shown.map(({ cells }) => labels.map((_, k) => textOf(cells[k]).slice(0, LONGEST_CELL))),
    required: request.required,
    optional: request.optional,
  };
}
