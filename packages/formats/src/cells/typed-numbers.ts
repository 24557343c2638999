// Numbers as people type them: with footnote marks or per cent signs, as dashes, or as degrees.
import { quote } from "@leastcore/runtime";
import { ambiguous, type Context } from "../core/reader.js";
import type { Cell } from "./cells.js";
import { type Column, looksLikeAmount, placeOfCell } from "./numbers.js";

/** A raised digit is left alone, since 2² may be meant. */
const FOOTNOTES = /(?<=[\d%]) ?(?:\[[\p{L}\d ]{1,20}\]|\([a-z]\)|[*†‡§ᵃᵇᶜᵈᵉᶠ])(?: ?\[[\p{L}\d ]{1,20}\]|[*†‡§]){0,9}$/u;
const PER_CENT = /(?<=[\d¼-¾]) ?[%％]$/;
const DEGREES =
  /^([NSEW]?) ?([+−-]?)(\d{1,3}(?:[.,]\d+)?) ?[°º]? ?(?:(\d\d?(?:[.,]\d+)?) ?['′’] ?(?:(\d\d?(?:[.,]\d+)?) ?(?:["″”]|''))?)? ?([NSEW]?)$/i;
const HEMISPHERES: Readonly<Record<string, string>> = { lat: "NS", lon: "EW" };

/** The roles that hold an account's money, where (4.50) and 4.50- are below 0. Elsewhere brackets may mean anything. */
const LEDGER_ROLES = ["amount"];
const CREDIT = /^\(([^()-]+)\)$|^([^()-]+)-$/;

export const isDash = (cell: Cell) => typeof cell === "string" && /^[-‐‒–—―−]{1,3}$/.test(cell);

const withoutMarks = (text: string) => text.replace(FOOTNOTES, "").replace(PER_CENT, "");

/** Whether a cell is a number, however it is typed. */
export const looksTyped = (cell: Cell) =>
  typeof cell === "number" ||
  looksLikeAmount(withoutMarks(cell.trim())) ||
  (cell.includes("°") && DEGREES.test(cell.trim()));

/** The cell as it would be without its marks. */
export const unmarked = (cell: Cell): Cell => (typeof cell === "number" ? cell : isDash(cell) ? 0 : withoutMarks(cell));

/** 50.5° N or 50°30′N as signed degrees, if the hemisphere is one of these two. */
function degreesOf(text: string, [positive, negative]: string): number | undefined {
  const marked = text.replace(/^(\D? ?\d+) (\d\d?) (\d\d?(?:[.,]\d+)?)(?= ?\D?$)/, "$1°$2′$3″");
  const [found, before, sign, degrees, minutes = "0", seconds = "0", after] = DEGREES.exec(marked) ?? [];
  if (!found || (before && after) || !/[°ºNSEW]/i.test(text)) return undefined;
  const side = (before || after).toUpperCase();
  if (side && (sign || (side !== positive && side !== negative))) return undefined;
  const [whole, sixtieths, rest] = [degrees, minutes, seconds].map((part) => Number(part.replace(",", ".")));
  const size = whole + sixtieths / 60 + rest / 3600;
  return side === negative || /[−-]/.test(sign) ? -size : size;
}

function refuseMixed(column: Column, perCents: readonly number[]): void {
  const marked = new Set(perCents);
  const plain = column.cells.findIndex(
    (cell, k) => !marked.has(k) && cell !== "" && cell !== 0 && looksLikeAmount(cell),
  );
  if (plain < 0) return;
  const where = `${column.placeOf(perCents[0])} gives the ${column.role} in per cent`;
  const problem = `${where}, but ${column.placeOf(plain)} as ${quote(column.cells[plain])}`;
  throw ambiguous(problem, { place: placeOfCell(column, plain), remedy: "write them alike" });
}

/**
 * Leaves plain numbers in a column's cells, and says whether they were per cents: 46.5% becomes 46.5. A dash becomes
 * `none`, if that is given.
 */
export function mendTyped(column: Column, none: Cell | undefined, { note, warn }: Context): boolean {
  const { role, cells } = column;
  const hemispheres = Object.hasOwn(HEMISPHERES, role) ? HEMISPHERES[role] : undefined;
  const perCents: number[] = [];
  const dashes: number[] = [];
  let hasFootnotes = false;
  for (let k = 0; k < cells.length; k++) {
    const cell = cells[k];
    if (typeof cell === "number" || cell === "" || cell.length > 100) continue;
    const last = cell.charCodeAt(cell.length - 1);
    if (hemispheres) cells[k] = degreesOf(cell, hemispheres) ?? cell;
    else if (last >= 48 && last <= 57) continue;
    else if (LEDGER_ROLES.includes(role) && CREDIT.test(cell) && looksLikeAmount(cell.replace(CREDIT, "-$1$2")))
      cells[k] = cell.replace(CREDIT, "-$1$2");
    else if (isDash(cell) && none !== undefined) {
      cells[k] = none;
      dashes.push(k);
    } else if (looksLikeAmount(withoutMarks(cell))) {
      const unnoted = cell.replace(FOOTNOTES, "");
      hasFootnotes ||= unnoted !== cell;
      if (PER_CENT.test(unnoted)) perCents.push(k);
      cells[k] = withoutMarks(cell);
    }
  }
  if (hasFootnotes) note(`the ${role} without its footnote marks`);
  if (dashes.length > 0 && none !== "") {
    const others = dashes.length > 1 ? ` and ${dashes.length - 1} more` : "";
    warn(`the ${role} is empty or a dash in ${column.placeOf(dashes[0])}${others}, and was taken as ${none}`);
  }
  if (perCents.length === 0) return false;
  refuseMixed(column, perCents);
  note(`the ${role} in per cent`);
  return true;
}
