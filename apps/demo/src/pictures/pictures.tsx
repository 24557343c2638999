import { unitOf } from "@leastcore/formats/internal";
import type { Solved } from "../hooks/use-game.js";
import { useJob } from "../hooks/use-job.js";
import { Refusal } from "../parts/faults.js";
import { Bounds, Coverage } from "./curves.js";
import { Gantt } from "./gantt.js";
import { GraphPicture } from "./graph.js";
import { OverTime } from "./over-time.js";
import { PlanePictures } from "./plane.js";

/** The pictures that a report does not have: of the game itself, and of how its least core is found. */
export function Pictures({ solved: { split, summary } }: { solved: Solved }) {
  const { value: pictures, fault } = useJob((ticket) => split.pictures(ticket), []);
  if (fault) return <Refusal fault={fault} />;
  if (!pictures)
    return (
      <p aria-busy="true" class="quiet">
        Drawing…
      </p>
    );
  const { schedules, drawing, prices, coverage, fees } = pictures;
  const hasHistory = summary.history.length > 0;
  if (!hasHistory && !Object.values(pictures).some(Boolean))
    return <p>This game has no pictures beyond those beside its shares.</p>;
  return (
    <div class="cards">
      {schedules && <Gantt {...{ schedules, summary }} />}
      {drawing && <GraphPicture drawing={drawing} />}
      {prices && <OverTime curve={prices} unit={unitOf()} />}
      {fees && <PlanePictures split={split} {...fees} />}
      {coverage && <Coverage points={coverage} />}
      {hasHistory && <Bounds summary={summary} />}
    </div>
  );
}
