import { formatNumber } from "@leastcore/formats";
import type { Cell, NumberStyle, ReportColumn, Table } from "@leastcore/reports";
import { linesOf, titleOf } from "@leastcore/reports/internal";
import { useMemo, useState } from "preact/hooks";
import { rowsOf } from "./rows.js";

/** A table of up to so many rows is shown whole at once, and a longer one starts with fewer. */
const WHOLE = 60;
const FIRST = 20;
/** So many rows are added at a time, which a browser lays out within a second. */
const MORE = 2000;
/** So few rows are taken in at a glance, and need no search. */
const FEW = 8;

/** What is owed stays in view while a narrow screen scrolls the other columns. */
const classOf = ({ holds, title }: ReportColumn) =>
  holds === "text" ? "text" : title === "amount" ? "owed" : undefined;

/** Text of up to so many characters stays on one line. */
const SHORT = 18;

const Text = ({ lines }: { lines: readonly string[] }) => (
  <bdi class={lines.some(({ length }) => length > SHORT) ? "wraps" : undefined}>{lines.join("\n")}</bdi>
);

function Row({
  columns,
  style,
  cellOf,
}: {
  columns: readonly ReportColumn[];
  style: NumberStyle;
  cellOf(column: ReportColumn): Cell | undefined;
}) {
  return (
    <tr>
      {columns.map((column, k) => {
        const Tag = k === 0 ? "th" : "td";
        const lines = linesOf(cellOf(column), column, style);
        return (
          <Tag key={k} scope={k === 0 ? "row" : undefined} class={classOf(column)}>
            {column.holds === "text" ? <Text lines={lines} /> : lines.join(" ")}
          </Tag>
        );
      })}
    </tr>
  );
}

/** A report's table, which can be sorted, searched and shown in full. */
export function DataTable({ table, style }: { table: Table; style: NumberStyle }) {
  const columns = table.columns.filter(({ isForWorkbook }) => !isForWorkbook);
  const count = columns[0].cells.length;
  const [sort, setSort] = useState<{ by: number; isDescending: boolean }>();
  const [search, setSearch] = useState("");
  const [most, setMost] = useState(0);
  const rows = useMemo(() => {
    const bySize = count > WHOLE && table.sizes ? { cells: table.sizes, isDescending: true } : undefined;
    return rowsOf(table, search, sort && columns[sort.by] ? { ...sort, cells: columns[sort.by].cells } : bySize);
  }, [table, search, sort]);
  const shown = rows.length > WHOLE ? rows.slice(0, most || FIRST) : rows;
  const sortBy = (by: number) =>
    setSort({ by, isDescending: sort?.by === by ? !sort.isDescending : columns[by].holds !== "text" });
  const isWhole = shown.length === rows.length;
  const more = rows.length <= most + MORE ? `Show all ${formatNumber(rows.length)}` : `Show ${formatNumber(MORE)} more`;
  return (
    <div class="data">
      {count > FEW && (
        <input
          type="search"
          aria-label={`Search by ${columns[0].title}`}
          placeholder={`Search ${formatNumber(count)} rows`}
          value={search}
          onInput={({ currentTarget }) => setSearch(currentTarget.value)}
        />
      )}
      <div class="scroll">
        <table>
          <thead>
            <tr>
              {columns.map((column, k) => (
                <th
                  key={k}
                  scope="col"
                  class={classOf(column)}
                  aria-sort={sort?.by !== k ? undefined : sort.isDescending ? "descending" : "ascending"}
                >
                  <button type="button" title="Sort" onClick={() => sortBy(k)}>
                    <Text lines={[titleOf(column, style)]} />
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((row) => (
              <Row key={row} {...{ columns, style }} cellOf={({ cells }) => cells[row]} />
            ))}
          </tbody>
          {rows.length === count && columns.some(({ total }) => total !== undefined) && (
            <tfoot>
              <Row {...{ columns, style }} cellOf={({ total }) => total} />
            </tfoot>
          )}
        </table>
      </div>
      {rows.length === 0 && <p class="quiet">No row holds that text.</p>}
      {rows.length > WHOLE && (
        <p class="buttons">
          <button type="button" onClick={() => setMost(isWhole ? 0 : most + MORE)}>
            {isWhole ? `Show only ${FIRST}` : more}
          </button>
          <span class="quiet">
            {formatNumber(shown.length)} of {formatNumber(rows.length)} rows
            {!sort && table.sizes && ", the largest first"}
          </span>
        </p>
      )}
    </div>
  );
}
