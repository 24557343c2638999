// The figures with a row for each label.
import { formatNumber } from "@leastcore/formats";
import * as Plot from "@observablehq/plot";
import { numberText } from "../model/cells.js";
import type { Bars, Panels, Spans } from "../model/figure.js";
import { rowsShown } from "../model/grid.js";
import type { NumberStyle } from "../model/report.js";
import { type Canvas, DARK, FONT_SIZE, fitted, INK, inTwoLines, LIGHT, textWidth, tick } from "./canvas.js";

/** Up to so many rows keep their order and the full width. More are sorted, and set in columns that fit a page. */
const FEW = 36;
const MOST_IN_COLUMN = 70;
const MOST_COLUMNS = 3;
const SMALL_FONT = 9.5;
const MOST_IN_PANEL = 20;
const PANELS_ACROSS = 4;
const AXIS = 26;
const DWARFED = 8;

/** What a figure draws in its rows. */
interface Content {
  /** The numbers that the scale must hold. */
  endsOf(row: number): number[];
  /** It stands between the label and the row. */
  textOf(row: number, isCrowded: boolean): string;
  marksOf(rows: number[], height: number): Plot.Markish[];
  readonly isShare?: boolean;
}

const widest = (texts: readonly string[], fontSize: number) =>
  Math.ceil(texts.reduce((most, text) => Math.max(most, textWidth(text, fontSize)), 0));

function domainOf(values: readonly number[]): [number, number] {
  const known = values.filter(Number.isFinite);
  const least = Math.min(...known);
  const most = Math.max(...known);
  return least < most ? [least, most] : [Math.min(0, least), most > 0 ? most : least < 0 ? 0 : 1];
}

export const amountText = (value: number, style: NumberStyle, isCrowded: boolean) =>
  (style.places ?? style.currency) === undefined && Math.abs(value) < 1e3
    ? formatNumber(Number(value.toPrecision(isCrowded ? 3 : 4)))
    : numberText(value, { holds: "amount", places: style.currency ? undefined : 0 }, style);

function sayIfCut(canvas: Canvas, shown: number, count: number): void {
  if (shown < count) canvas.say(`These are the ${shown} largest of ${formatNumber(count)}.`);
}

/** Text that ends so many pixels before the bars. */
const leftOf = (rows: number[], text: (row: number) => string, gap: number) =>
  Plot.text(rows, { y: (row) => row, text, frameAnchor: "left", textAnchor: "end", dx: -gap });

function drawRows(canvas: Canvas, labels: readonly string[], sizes: ArrayLike<number>, content: Content): void {
  const isCrowded = labels.length > FEW;
  const rows = rowsShown(labels.length, (canvas.isNarrow ? 1 : MOST_COLUMNS) * MOST_IN_COLUMN, sizes);
  if (isCrowded) rows.sort((a, b) => sizes[b] - sizes[a]);
  sayIfCut(canvas, rows.length, labels.length);
  const count = isCrowded && !canvas.isNarrow ? Math.max(2, Math.ceil(rows.length / MOST_IN_COLUMN)) : 1;
  const length = Math.ceil(rows.length / count);
  const fontSize = isCrowded ? SMALL_FONT : FONT_SIZE;
  const rowHeight = isCrowded ? 12 : rows.length > 12 ? 19 : 28;
  const width = canvas.width / count;
  const linesOf = (row: number) =>
    rowHeight > 2 * fontSize ? inTwoLines(labels[row], 0.38 * width) : [fitted(labels[row], 0.38 * width, fontSize)];
  const labelOf = (row: number) => linesOf(row).join("\n");
  const textOf = (row: number) => content.textOf(row, isCrowded);
  const textRoom = widest(rows.map(textOf), fontSize) + 10;
  const marginLeft = widest(rows.flatMap(linesOf), fontSize) + textRoom + 4;
  const marginRight = isCrowded ? 14 : 22;
  const x = {
    domain: domainOf(rows.flatMap(content.endsOf)),
    ticks: Math.max(2, Math.floor((width - marginLeft - marginRight) / 80)),
    tickFormat: content.isShare ? (part: number) => `${formatNumber(100 * part)}%` : tick,
    grid: true,
    inset: 4,
    label: null,
  };
  const columnOf = (_: unknown, k: number) => {
    const own = rows.slice(k * length, (k + 1) * length);
    const marks = [...content.marksOf(own, rowHeight), leftOf(own, labelOf, textRoom + 2), leftOf(own, textOf, 2)];
    const frame = { width, height: rowHeight * own.length + AXIS + 4, marginTop: 4, marginBottom: AXIS };
    return {
      ...frame,
      marginLeft,
      marginRight,
      x,
      y: { type: "band" as const, domain: own, axis: null, padding: 0.25, round: false },
      marks,
    };
  };
  canvas.row(Array.from({ length: count }, columnOf), fontSize);
}

const y = (row: number) => row;
const largestOf = (values: ArrayLike<number>) =>
  Array.from(values).reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0);

export function drawBars(canvas: Canvas, { labels, bars, marks, errors, isShare }: Bars, style: NumberStyle): void {
  const x = (row: number) => bars.values[row];
  const x1 = (row: number) => x(row) - (errors?.values[row] ?? 0);
  const x2 = (row: number) => x(row) + (errors?.values[row] ?? 0);
  const longest = largestOf(bars.values);
  // Marks that dwarf the bars would leave nothing of them to see.
  const reach = marks && longest > 0 && largestOf(marks.values) > DWARFED * longest ? 1.2 * longest : Infinity;
  const markAt = (row: number) => Math.max(-reach, Math.min(reach, marks?.values[row] ?? 0));
  const isBeyond = (row: number) => Math.abs(marks?.values[row] ?? 0) > reach;
  const arrow = { x: markAt, y, r: 2.5, symbol: "triangle", rotate: (row: number) => 90 * Math.sign(markAt(row)) };
  canvas.legend([
    ["bar", bars.name],
    ...(marks ? [["mark", marks.name] as const] : []),
    ...(reach < Infinity ? [["arrow", `${marks?.name}, beyond the scale`] as const] : []),
    ...(errors ? [["error", errors.name] as const] : []),
  ]);
  drawRows(canvas, labels, bars.values, {
    isShare,
    endsOf: (row) => [0, x1(row), x2(row), markAt(row)],
    textOf: (row, isCrowded) =>
      isShare ? numberText(x(row), { holds: "share" }, style) : amountText(x(row), style, isCrowded),
    marksOf: (rows, height) => [
      Plot.barX(rows, { x1: 0, x2: x, y, fill: LIGHT }),
      Plot.ruleX([0]),
      marks &&
        Plot.tickX(
          rows.filter((row) => !isBeyond(row)),
          { x: markAt, y, stroke: INK, strokeWidth: 2.5, inset: -1 },
        ),
      Plot.dot(rows.filter(isBeyond), { ...arrow, fill: INK }),
      errors && Plot.ruleY(rows, { x1, x2, y, stroke: INK }),
      ...(errors ? [x1, x2].map((end) => Plot.tickX(rows, { x: end, y, stroke: INK, inset: height / 6 })) : []),
    ],
  });
}

export function drawSpans(canvas: Canvas, { labels, lowest, highest }: Spans, style: NumberStyle): void {
  const ends = [lowest, highest].map((values) => (row: number) => values[row]);
  drawRows(canvas, labels, highest, {
    endsOf: (row) => [lowest[row], highest[row]],
    textOf: (row, isCrowded) => [...new Set(ends.map((end) => amountText(end(row), style, isCrowded)))].join(" to "),
    marksOf: (rows) => [
      Plot.barX(rows, { x1: ends[0], x2: ends[1], y, fill: LIGHT }),
      ...ends.map((x) => Plot.tickX(rows, { x, y, stroke: DARK, strokeWidth: 2.5 })),
    ],
  });
}

export function drawPanels(canvas: Canvas, { labels, series }: Panels, style: NumberStyle): void {
  const fontSize = 11;
  const rows = rowsShown(labels.length, MOST_IN_PANEL, series[0].values);
  sayIfCut(canvas, rows.length, labels.length);
  const labelOf = (row: number) => fitted(labels[row], (canvas.isNarrow ? 0.36 : 0.24) * canvas.width, fontSize);
  const labelRoom = widest(rows.map(labelOf), fontSize) + 8;
  const all = series.flatMap(({ values }) => rows.map((row) => values[row]));
  const textOf = (value: number) => amountText(value, style, series.length > PANELS_ACROSS);
  const textRoom = widest(all.map(textOf), fontSize) + 4;
  const across = Math.ceil(series.length / Math.ceil(series.length / (canvas.isNarrow ? 2 : PANELS_ACROSS)));
  const width = (canvas.width - labelRoom) / across;
  const panelOf = ({ name, values }: Panels["series"][number], k: number) => ({
    width: width + (k === 0 ? labelRoom : 0),
    height: 16 * rows.length + 34,
    marginLeft: textRoom + (k === 0 ? labelRoom : 0),
    marginRight: 12,
    marginTop: 26,
    marginBottom: 8,
    x: { domain: domainOf([0, ...all]), axis: null },
    y: { type: "band" as const, domain: rows, axis: null, padding: 0.25, round: false },
    marks: [
      Plot.barX(rows, { x1: 0, x2: (row) => values[row], y, fill: LIGHT }),
      Plot.ruleX([0]),
      Plot.text([fitted(name, width - 14, fontSize + 1)], {
        frameAnchor: "top-left",
        dx: 6 - textRoom,
        dy: -15,
        fontWeight: "bold",
      }),
      leftOf(rows, (row) => textOf(values[row]), 4),
      k === 0 ? leftOf(rows, labelOf, textRoom + 6) : null,
    ],
  });
  for (let first = 0; first < series.length; first += across)
    canvas.row(series.slice(first, first + across).map(panelOf), fontSize);
}
