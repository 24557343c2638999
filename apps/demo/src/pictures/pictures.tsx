import { unitOf } from "@leastcore/formats/internal";
import { useAnswer } from "../hooks/use-answer.js";
import type { Solved } from "../hooks/use-game.js";
import { Bounds, Coverage } from "./curves.js";
import { Gantt } from "./gantt.js";
import { GraphPicture } from "./graph.js";
import { MapPicture } from "./map.js";
import { OverTime } from "./over-time.js";
import { PlanePictures } from "./plane.js";
import { ProportionsPicture } from "./proportions.js";

/** The pictures of the game itself. */
export function Pictures({ opened: { solver, solution } }: { opened: Solved }) {
  const pictures = useAnswer(() => solver.pictures(), []);
  if (!pictures)
    return (
      <p aria-busy="true" class="quiet">
        Drawing…
      </p>
    );
  const { schedules, drawing, map, prices, proportions } = pictures;
  return (
    <>
      {schedules && <Gantt schedules={schedules} solution={solution} />}
      {drawing && <GraphPicture drawing={drawing} />}
      {map && <MapPicture map={map} />}
      {prices && <OverTime curve={prices} unit={unitOf()} />}
      {proportions && <ProportionsPicture proportions={proportions} />}
    </>
  );
}

/** The pictures of how its least core is found. */
export function Workings({ opened }: { opened: Solved }) {
  const { solver, solution, overview } = opened;
  const coverage = useAnswer(() => solver.coverage(), []);
  return (
    <>
      {overview.size === 3 && <PlanePictures opened={opened} />}
      {coverage && <Coverage points={coverage} />}
      {solution.history.length > 0 && <Bounds solution={solution} />}
    </>
  );
}
