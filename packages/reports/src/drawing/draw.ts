import * as Plot from "@observablehq/plot";
import type { Figure, Lines } from "../model/figure.js";
import type { NumberStyle } from "../model/report.js";
import { drawBars, drawPanels, drawSpans } from "./by-label.js";
import { Canvas, INK, LIGHT, tick } from "./canvas.js";
import { drawMap, drawTriangle } from "./in-plane.js";

const LINE_KEYS = ["bar", "dashes", "line"] as const;

/** The first series is an area, the second is dashed, and the third solid. */
function drawLines(canvas: Canvas, { times, timeAxis, axis, series }: Lines): void {
  const x = (time: number) => (timeAxis ? time : new Date(1000 * time));
  const marks = series.map(({ values }, k) => {
    const y = (_: number, at: number) => values[at];
    if (k === 0) return Plot.areaY(times, { x, y, fill: LIGHT, curve: "step" });
    return Plot.lineY(times, { x, y, stroke: INK, strokeDasharray: k === 1 ? "5 3" : undefined });
  });
  canvas.legend(series.map(({ name }, k) => [LINE_KEYS[k], name] as const));
  canvas.row([
    {
      width: canvas.width,
      height: 250,
      marginLeft: 50,
      marginTop: 28,
      marginBottom: 42,
      x: { label: timeAxis ?? null, ticks: canvas.isNarrow ? 4 : 8 },
      y: { label: axis, grid: true, ticks: 5, tickFormat: tick },
      marks: [...marks, Plot.ruleY([0])],
    },
  ]);
}

type Drawers = { [Own in Figure as Own["kind"]]: (canvas: Canvas, figure: Own, style: NumberStyle) => void };

const DRAWERS: Drawers = {
  bars: drawBars,
  panels: drawPanels,
  ranges: drawSpans,
  lines: drawLines,
  triangle: drawTriangle,
  map: drawMap,
};

/** A figure as SVG, for a file of its own or within a page. */
export async function draw(figure: Figure, style: NumberStyle, width?: number): Promise<string> {
  const document = globalThis.document ?? (await import("linkedom")).parseHTML("<html></html>").document;
  const canvas = new Canvas(document, figure, width);
  DRAWERS[figure.kind](canvas, figure as never, style);
  return canvas.toString();
}
