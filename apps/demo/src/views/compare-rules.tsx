import { useState } from "preact/hooks";
import type { Opened } from "../hooks/use-game.js";
import { useJob } from "../hooks/use-job.js";
import { StopOrGoOn } from "../parts/buttons.js";
import { Card } from "../parts/card.js";
import { JobReport } from "../report/report-view.js";
import type { Ticket } from "../worker/tickets.js";

/** Up to this many players, a comparison is quick enough to start unasked. */
const QUICK = 10;

export function CompareRules({ opened: { solver, overview, asked } }: { opened: Opened }) {
  const [isWanted, setWanted] = useState(overview.size <= QUICK);
  const ask = (ticket: Ticket) => solver.compare(ticket, asked);
  const job = useJob(isWanted ? ask : undefined, [asked.currency, asked.exact, asked.sides]);
  return (
    <Card title="Compare rules" isBusy={job.isPending} aside={<StopOrGoOn job={job} />}>
      {!isWanted && (
        <p>
          <button type="button" onClick={() => setWanted(true)}>
            Compare the rules
          </button>
        </p>
      )}
      <JobReport job={job} name="rules" />
    </Card>
  );
}
