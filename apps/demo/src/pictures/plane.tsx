import { formatNumber } from "@leastcore/formats";
import * as Plot from "@observablehq/plot";
import { useState } from "preact/hooks";
import type { Solved } from "../hooks/use-game.js";
import { useAnswer } from "../hooks/use-job.js";
import { Card } from "../parts/card.js";
import type { PlaneView } from "../worker/split.js";
import { BLUE, Figure, GREEN, GREY, Legend, ORANGE, PAPER, shortened } from "./figure.js";

type Line = PlaneView["boundaries"][number];

/** The slider's positions: 0 is the least core value, and those below it leave no stable split. */
const [LOWEST, HIGHEST] = [-10, 100];

/** The point of a boundary that lies `along` from the one nearest to the answer, and `out` on its wrong side. */
function pointOn({ through: [p, q], outward: [a, b] }: Line, [x, y]: PlaneView["answer"], along: number, out = 0) {
  const [across, sideways] = [a * (p - x) + b * (q - y) + out, along];
  return [x + a * across - b * sideways, y + b * across + a * sideways];
}

function frameOf({ answer, region }: PlaneView, reach: number, width: number, marks: Plot.Markish[]): Plot.PlotOptions {
  const height = Math.min(width, 360);
  const around = (middle: number, half: number) => ({ domain: [middle - half, middle + half] });
  const outline = [...region, ...region.slice(0, 1)];
  return {
    ...{ height, margin: 0, axis: null, clip: true },
    x: around(answer[0], (reach * width) / height),
    y: around(answer[1], reach),
    marks: [
      Plot.frame({ stroke: GREY, strokeOpacity: 0.4 }),
      Plot.line(outline, { fill: BLUE, fillOpacity: 0.25, stroke: BLUE, strokeWidth: region.length < 3 ? 9 : 2 }),
      ...marks,
    ],
  };
}

const stroke = (line: Line, view: PlaneView, options: Plot.LineOptions) =>
  Plot.line(
    [-9, 9].map((times) => pointOn(line, view.answer, times * view.reach)),
    options,
  );

function Region({ view }: { view: PlaneView }) {
  const { boundaries, answer, reach } = view;
  const labels = boundaries.map((line) => {
    const [x, y] = pointOn(line, answer, 0.62 * reach, 0.07 * reach);
    const [a, b] = line.outward;
    return { x, y, text: shortened(line.label, 22), rotate: Math.abs(b) > 0.9 ? 0 : 60 * Math.sign(a * b) };
  });
  const options = (width: number) =>
    frameOf(view, 1.35 * reach, width, [
      boundaries.map((line) => stroke(line, view, { stroke: GREY, strokeWidth: 1 })),
      Plot.text(labels, { x: "x", y: "y", text: "text", rotate: "rotate", fill: "currentColor", stroke: PAPER }),
      Plot.dot([answer], { fill: ORANGE, r: 4 }),
    ]);
  return <Figure label="The plane of splits, with the stable region between six lines" options={options} />;
}

function Search({ view }: { view: PlaneView }) {
  const [asked, setAsked] = useState(0);
  const { steps, region } = view;
  const index = Math.min(asked, steps.length - 1);
  const { outline, centre, cut } = steps[index];
  const options = (width: number) =>
    frameOf(
      view,
      2.5 * view.reach,
      width,
      [
        index > 0 && Plot.line(steps[index - 1].outline, { stroke: GREY, strokeDasharray: "3 4", strokeWidth: 1 }),
        Plot.line(outline, { stroke: GREEN, strokeWidth: 2 }),
        cut && stroke(cut, view, { stroke: ORANGE, strokeWidth: 2 }),
        Plot.dot([centre], { fill: GREEN, r: 4 }),
      ].filter((mark) => mark !== false),
    );
  const ending =
    region.length === 0
      ? " No split is stable at this fee."
      : " The region is too thin to hit; an LP over the cuts ends the search.";
  const said = cut
    ? `${cut.label} would leave at the centre, so its line cuts the ellipse.${index === steps.length - 1 ? ending : ""}`
    : "No group would leave at the centre: the search is done.";
  return (
    <Card title="The ellipsoid method">
      <p class="quiet">
        It keeps an ellipse around the stable region at that fee, tests the centre, and shrinks the ellipse to the side
        that is left.
      </p>
      <p class="buttons">
        <button type="button" onClick={() => setAsked(Math.max(0, index - 1))}>
          Back
        </button>
        <button type="button" onClick={() => setAsked(Math.min(steps.length - 1, index + 1))}>
          Next step
        </button>
        <span>
          Step {index + 1} of {steps.length}
        </span>
      </p>
      <Legend
        entries={[
          ["ellipse", GREEN, "○"],
          ["cut", ORANGE, "━"],
          ["stable splits", BLUE],
        ]}
      />
      <Figure label="The ellipse of this step, and its cut" options={options} />
      <p role="status">{said}</p>
    </Card>
  );
}

export function PlanePictures({ split, least, span }: Pick<Solved, "split"> & { least: number; span: number }) {
  const [position, setPosition] = useState(15);
  const fee = least + (span * position) / HIGHEST;
  const view = useAnswer(() => split.plane(fee, least + span), [fee]);
  if (!view) return null;
  const meaning =
    position > 0
      ? "Every split in the region is stable."
      : position === 0
        ? "What is left is the least core."
        : "No split is stable.";
  return (
    <>
      <Card title="All splits, in a plane">
        <p class="quiet">
          Each point is a way to split the total. Beyond its line, a group gains more than the fee by leaving. Lower the
          fee, and the lines close in.
        </p>
        <label class="slider">
          <span>
            Exit fee <b>{formatNumber(fee, 4)}</b>
          </span>
          <input
            type="range"
            min={LOWEST}
            max={HIGHEST}
            step={5}
            value={position}
            aria-valuetext={formatNumber(fee, 4)}
            onInput={({ currentTarget }) => setPosition(currentTarget.valueAsNumber)}
          />
        </label>
        <Legend
          entries={[
            ["stable splits", BLUE],
            ["the answer", ORANGE, "●"],
          ]}
        />
        <Region view={view} />
        <p role="status">{meaning}</p>
      </Card>
      <Search view={view} />
    </>
  );
}
