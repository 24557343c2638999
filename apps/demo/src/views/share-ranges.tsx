import { formatNumber } from "@leastcore/formats";
import { withoutNoise } from "@leastcore/formats/internal";
import * as Plot from "@observablehq/plot";
import { useState } from "preact/hooks";
import { useAnalysis } from "../hooks/use-analysis.js";
import type { Solved } from "../hooks/use-game.js";
import { BLUE, Figure, Legend, nameAxis, ORANGE, tick } from "../pictures/figure.js";
import { Card, Refusal, Row, Table } from "../shared/card.js";
import type { RangesView, Solution } from "../worker/solver.js";
import { StartOrStop } from "./buttons.js";

function Found({ view: { fee, ranges }, solution: { shares, total } }: { view: RangesView; solution: Solution }) {
  const rows = shares.map((player, row) => ({ ...player, ...ranges[row], row }));
  const short = (value: number) => formatNumber(withoutNoise(value, total), 5);
  const isPoint = rows.every(({ lowest, highest }) => lowest === highest);
  const bound =
    withoutNoise(fee, total) < 0
      ? `every group loses at least ${short(-fee)} by leaving`
      : `no group gains more than ${short(fee)} by leaving`;
  const options = (): Plot.PlotOptions => ({
    ...nameAxis(rows.map(({ name }) => name)),
    height: 34 + 24 * rows.length,
    x: { label: null, grid: true, ticks: 4, tickFormat: tick, inset: 8 },
    marks: [
      Plot.ruleY(rows, {
        y: "row",
        x1: "lowest",
        x2: "highest",
        stroke: BLUE,
        strokeWidth: 11,
      }),
      Plot.dot(rows, { y: "row", x: "share", fill: ORANGE, r: 3.5 }),
    ],
  });
  return (
    <>
      <p role="status">
        {isPoint
          ? `Where ${bound}, these players have no room to negotiate.`
          : `Where ${bound}, any one share can be at either end of its range, but not all at once.`}
      </p>
      {!isPoint && (
        <>
          <Legend
            entries={[
              ["range", BLUE],
              ["the shares above", ORANGE, "●"],
            ]}
          />
          <Figure label="Each player's lowest and highest share" options={options} />
        </>
      )}
      <Table headers={["player", "lowest", "highest"]}>
        {rows.map(({ index, name, lowest, highest }) => (
          <Row key={index} name={name} cells={[short(lowest), short(highest)]} />
        ))}
      </Table>
    </>
  );
}

export function ShareRanges({ opened }: { opened: Solved }) {
  const { solver, solution, timeLimit } = opened;
  const [fee, setFee] = useState("");
  const ask = () => solver.ranges(fee === "" ? undefined : Number(fee), timeLimit);
  const { value: view, failure, control } = useAnalysis(opened, ask);
  const submit = (event: Event) => {
    event.preventDefault();
    control.start();
  };
  return (
    <Card title="Each player's range">
      <p class="quiet">
        How far a share can move within the least core. A higher fee leaves more room, and 0 is the core.
      </p>
      <form class="buttons" onSubmit={submit}>
        <label class="buttons">
          Fee
          <input
            type="number"
            step="any"
            class="narrow"
            placeholder="smallest"
            value={fee}
            onInput={({ currentTarget }) => setFee(currentTarget.value)}
          />
        </label>
        <StartOrStop {...control}>Find the ranges</StartOrStop>
      </form>
      <Refusal message={failure} />
      {view && <Found {...{ view, solution }} />}
    </Card>
  );
}
