import { formatNumber } from "@leastcore/formats";
import type { CoveragePoint } from "@leastcore/games";
import * as Plot from "@observablehq/plot";
import { Card } from "../parts/card.js";
import type { Summary } from "../worker/split.js";
import { BLUE, Figure, Legend, ORANGE, tick } from "./figure.js";

const FRAME = { height: 230, marginLeft: 52, marginTop: 26, marginBottom: 38 };

export function Bounds({ summary: { history, method } }: { summary: Summary }) {
  const { lower, upper } = history[history.length - 1];
  // The first upper bound can be a million times too large, and would flatten the rest.
  const size = Math.max(Math.abs(lower), Math.abs(upper ?? 0)) || 1;
  const all = history.flatMap((moment) => [moment.lower, moment.upper ?? moment.lower]);
  const [bottom, top] = [Math.max(Math.min(...all), lower - size), Math.min(Math.max(...all), (upper ?? lower) + size)];
  const padding = 0.06 * (top - bottom || size);
  const line = {
    x: "elapsed",
    curve: "step-after",
    clip: true,
  } as const;
  const options = (): Plot.PlotOptions => ({
    ...FRAME,
    x: { label: "seconds", ticks: 5, zero: true },
    y: { label: "exit fee", grid: true, tickFormat: tick, ticks: 5, domain: [bottom - padding, top + padding] },
    marks: [
      Plot.areaY(history, {
        ...line,
        y1: "lower",
        y2: (moment) => moment.upper ?? top + padding,
        fill: BLUE,
        fillOpacity: 0.1,
      }),
      Plot.line(history, { ...line, y: "upper", stroke: ORANGE, strokeWidth: 4 }),
      Plot.line(history, { ...line, y: "lower", stroke: BLUE, strokeWidth: 2 }),
    ],
  });
  return (
    <Card title="The bounds close in">
      <p class="quiet">
        At every moment, the smallest fee is proved to lie between the two lines. The method was {method}.
      </p>
      <Legend
        entries={[
          ["this fee is enough", ORANGE, "━"],
          ["no smaller fee works", BLUE, "━"],
        ]}
      />
      <Figure label="The lower and upper bound over time" options={options} />
    </Card>
  );
}

export function Coverage({ points }: { points: CoveragePoint[] }) {
  const peak = points.reduce((best, point) => (point.bound > best.bound ? point : best));
  const at = { x: "coverage", y: "bound" };
  const options = (): Plot.PlotOptions => ({
    ...FRAME,
    x: { label: "coverage μ", ticks: 5 },
    y: { label: "h(μ)", grid: true, tickFormat: tick, ticks: 5, insetTop: 22 },
    marks: [
      Plot.areaY(points, { ...at, fill: BLUE, fillOpacity: 0.1 }),
      Plot.line(points, { ...at, stroke: BLUE, strokeWidth: 2 }),
      Plot.dot([peak], { ...at, fill: ORANGE, r: 5 }),
      Plot.text([peak], { ...at, dy: -14, text: ({ bound }) => formatNumber(bound) }),
    ],
  });
  return (
    <Card title="The coverage curve">
      <p class="quiet">
        Draw a group at random so that each player is in it with chance μ. The most that such a group can expect to gain
        by leaving is h(μ), whatever the shares. The peak is the least core value.
      </p>
      <Figure label="The concave curve h, with its peak marked" options={options} />
    </Card>
  );
}
