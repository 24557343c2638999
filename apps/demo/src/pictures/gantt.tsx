import * as Plot from "@observablehq/plot";
import { Card } from "../parts/card.js";
import type { Summary } from "../worker/split.js";
import type { Bar, Schedules } from "../worker/summaries.js";
import { Figure, Legend, PALETTE, shortened, tick } from "./figure.js";

const MARGINS = { marginLeft: 74, marginRight: 14 };

export function Gantt({
  schedules: { bars, isSummary, machines, machinesShown },
  summary,
}: {
  schedules: Schedules;
  summary: Summary;
}) {
  const lanes = [...new Set(bars.map(({ lane }) => lane))];
  const players = summary.players.length > PALETTE.length || isSummary ? [] : summary.players;
  const groupOf = ({ lane }: Bar) => ["tog", "lea", "the"].indexOf(lane.slice(0, 3));
  const colourOf = (bar: Bar) => PALETTE[players.length > 0 ? (bar.player ?? 0) : groupOf(bar)];
  const [first, last] = [Math.min(...bars.map(({ start }) => start)), Math.max(...bars.map(({ end }) => end))];
  if (first === last) return null;
  const options = (width: number): Plot.PlotOptions => {
    const lettersIn = ({ start, end }: Bar) =>
      Math.floor((((end - start) / (last - first)) * (width - MARGINS.marginLeft - MARGINS.marginRight) - 4) / 6.6);
    const labelled = bars.filter((bar) => bar.player !== undefined && lettersIn(bar) >= Math.min(5, bar.label.length));
    return {
      ...MARGINS,
      height: 48 + (lanes.length > 4 ? 30 : 46) * lanes.length,
      marginBottom: 36,
      x: { label: "time", grid: true, ticks: 6, tickFormat: first > 1e6 ? (time) => `+${tick(time - first)}` : tick },
      y: { domain: lanes, label: null, tickSize: 0, padding: 0.22 },
      color: { type: "identity" },
      marks: [
        Plot.barX(bars, { y: "lane", x1: "start", x2: "end", fill: colourOf, title: "label", insetRight: 1, rx: 2 }),
        Plot.text(labelled, {
          y: "lane",
          x: (bar) => (bar.start + bar.end) / 2,
          text: (bar) => shortened(bar.label, lettersIn(bar)),
          fill: "#14181f",
          pointerEvents: "none",
        }),
      ],
    };
  };
  return (
    <Card title="The schedule, and the most tempting split">
      <p class="quiet">
        Together, jobs wait for each other. The lower lanes show the waiting if <bdi>{summary.leavers}</bdi> left for{" "}
        {machines > 1 ? "machines" : "a machine"} of their own.
        {isSummary && " Each bar stands for a run of jobs."}
        {machinesShown < machines && ` These are the first ${machinesShown} of ${machines} machines.`}
      </p>
      <Legend entries={players.map((name, index) => [name, PALETTE[index]])} />
      <Figure label="A Gantt chart of all jobs together, and of the two groups apart" options={options} />
    </Card>
  );
}
