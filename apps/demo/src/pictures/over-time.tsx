import type { PriceCurve } from "@leastcore/cluster";
import type { Unit } from "@leastcore/formats/internal";
import * as Plot from "@observablehq/plot";
import { Card } from "../parts/card.js";
import { BLUE, Figure, Legend, ORANGE, tick } from "./figure.js";

const HOUR = 3600;
const DAY = 24 * HOUR;
/** Releases between these, the years 1990 and 2100, are dates. Others count from the start of their log. */
const DATES = { first: 631_152_000, last: 4_102_444_800 };

export function OverTime({ curve, unit }: { curve: PriceCurve; unit: Unit }) {
  const { start, step, price, backlog, loggedBacklog } = curve;
  const isDated = start > DATES.first && start < DATES.last;
  const isLong = step * price.length > 4 * DAY;
  const x = (_: number, k: number) =>
    isDated ? new Date(1000 * (start + (k + 0.5) * step)) : ((k + 0.5) * step) / (isLong ? DAY : HOUR);
  const frame = (label: string, marks: Plot.Markish[]): Plot.PlotOptions => ({
    height: 160,
    marginLeft: 44,
    marginTop: 26,
    marginBottom: 36,
    x: { label: isDated ? null : `${isLong ? "days" : "hours"} since the first job`, ticks: 5 },
    y: { label, grid: true, ticks: 3, tickFormat: tick },
    marks: [...marks, Plot.ruleY([0])],
  });
  const inHours = (work: number) => work / HOUR / unit.size;
  const backlogs = () =>
    frame(`${unit.hours} that wait`, [
      Plot.areaY(backlog, { x, y: inHours, fill: BLUE, fillOpacity: 0.5 }),
      loggedBacklog && Plot.lineY(loggedBacklog, { x, y: inHours, strokeWidth: 1 }),
    ]);
  const prices = () =>
    frame(`hours of waiting per ${unit.hours.replace("hours", "hour")}`, [
      Plot.areaY(price, { x, y: (value) => value * unit.size, fill: ORANGE, fillOpacity: 0.7 }),
    ]);
  return (
    <Card title="Backlog and price over time">
      <p class="quiet">Work costs most at the start of a busy spell, since it delays all that follows.</p>
      <Legend
        entries={[
          ["modelled backlog", BLUE],
          ...(loggedBacklog ? [["logged backlog", "currentColor", "━"] as const] : []),
          ["price", ORANGE],
        ]}
      />
      <Figure label="The backlog over time" options={backlogs} />
      <Figure label="The price over time" options={prices} />
    </Card>
  );
}
