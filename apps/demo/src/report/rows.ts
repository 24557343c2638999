import type { Cell, Table } from "@leastcore/reports";

/** A column to sort by, or else a table's `sizes`. */
export interface Order {
  readonly cells: ArrayLike<Cell>;
  readonly isDescending: boolean;
}

const textOf = (cell: Cell) => (Array.isArray(cell) ? cell.join(" ") : String(cell ?? ""));
const { compare: compareTexts } = new Intl.Collator("en", { numeric: true });

/** A number that is shown as text, such as an exact fraction; NaN for any other text. */
function numberOf(cell: Cell): number {
  if (typeof cell !== "string") return typeof cell === "number" ? cell : Number.NaN;
  const [numerator, denominator = "1"] = cell.split("/");
  return cell === "" ? Number.NaN : Number(numerator) / Number(denominator);
}

/** Numbers that differ only by rounding noise tie, and so keep the order of the input. */
function sorted(rows: number[], { cells, isDescending }: Order): number[] {
  const sign = isDescending ? -1 : 1;
  const numbers = Float64Array.from(Array.from(cells), numberOf);
  const step =
    1e-13 * numbers.reduce((most, number) => Math.max(most, Number.isFinite(number) ? Math.abs(number) : 0), 0) || 1;
  const keys = numbers.map((number) => Math.round(number / step));
  return rows.sort((a, b) => {
    const textCount = Number(Number.isNaN(keys[a])) + Number(Number.isNaN(keys[b]));
    if (textCount === 2) return sign * compareTexts(textOf(cells[a]), textOf(cells[b]));
    if (textCount === 1) return Number.isNaN(keys[a]) ? 1 : -1;
    return sign * (keys[a] - keys[b]) || 0;
  });
}

/** The rows whose text holds the search, in this order. */
export function rowsOf({ columns }: Table, search: string, order?: Order): number[] {
  const wanted = search.trim().toLowerCase();
  const texts = columns.filter(({ holds }, k) => holds === "text" || k === 0);
  const all = Array.from(columns[0].cells, (_, row) => row);
  const found =
    wanted === ""
      ? all
      : all.filter((row) => texts.some(({ cells }) => textOf(cells[row]).toLowerCase().includes(wanted)));
  return order ? sorted(found, order) : found;
}
