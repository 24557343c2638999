import type { Opened } from "../hooks/use-game.js";
import { useJob } from "../hooks/use-job.js";
import { StopOrGoOn } from "../parts/buttons.js";
import { Card } from "../parts/card.js";
import { FieldSet, setterOf } from "../parts/fields.js";
import { JobReport } from "../report/report-view.js";

const FIELDS = { fee: { label: "Exit fee", hint: "by default the smallest; 0 is the core" } };

export function ShareRanges({ opened }: { opened: Opened }) {
  const { solver, asked, work } = opened;
  const fee = work.fields?.fee ?? "";
  const job = useJob((ticket) => solver.ranges(ticket, fee, asked), [fee, asked.currency]);
  return (
    <Card title="Each player's range" isBusy={job.isPending} aside={<StopOrGoOn job={job} />}>
      <FieldSet fields={FIELDS} texts={work.fields} set={setterOf(opened)} />
      <JobReport job={job} name="ranges" />
    </Card>
  );
}
