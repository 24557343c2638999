import { GUARANTEES } from "@leastcore/formats";
import type { Cell, Table } from "@leastcore/reports";
import { useState } from "preact/hooks";
import type { Opened } from "../hooks/use-game.js";
import { useJob } from "../hooks/use-job.js";
import { StopOrGoOn } from "../parts/buttons.js";
import { Card } from "../parts/card.js";
import { DataTable } from "../report/data-table.js";
import type { Trial } from "../worker/solver.js";
import type { Ticket } from "../worker/tickets.js";

type Trials = Readonly<Record<string, Partial<Trial>>>;

function tableOf(methods: readonly (keyof typeof GUARANTEES)[], trials: Trials): Table {
  const cellsOf = (cellOf: (trial: Trials[string]) => Cell | undefined) =>
    methods.map((method) => cellOf(trials[method] ?? {}) ?? null);
  return {
    kind: "table",
    columns: [
      { title: "method", holds: "text", cells: methods },
      { title: "lower", holds: "number", cells: cellsOf(({ lower }) => lower) },
      { title: "upper", holds: "number", cells: cellsOf(({ upper }) => (upper === null ? "none" : upper)) },
      { title: "seconds", holds: "number", places: 3, cells: cellsOf(({ seconds }) => seconds) },
      { title: "status", holds: "text", cells: cellsOf(({ status }) => status) },
      { title: "guarantee", holds: "text", cells: methods.map((method) => GUARANTEES[method]) },
    ],
  };
}

export function CompareMethods({ opened: { solver, overview } }: { opened: Opened }) {
  const { methods } = overview;
  const [trials, setTrials] = useState<Trials>({});
  const [isWanted, setWanted] = useState(false);
  /** After a stop, it goes on with the methods that have not had their time. */
  const tryAll = async (ticket: Ticket) => {
    for (const method of methods.filter((name) => !trials[name])) {
      const trial = await solver.tryMethod(ticket, method);
      if (!trial) break;
      setTrials((known) => ({ ...known, [method]: trial }));
    }
    return {};
  };
  const job = useJob(isWanted ? tryAll : undefined, []);
  return (
    <Card title="Compare methods" isBusy={job.isPending} aside={<StopOrGoOn job={job} goOn="Go on" />}>
      <p class="quiet">
        Each of the {methods.length} methods that fit this game gets three seconds to find the least core value. All
        prove their bounds; the guarantee says how close those come in the worst case.
      </p>
      {!isWanted && (
        <p>
          <button type="button" onClick={() => setWanted(true)}>
            Run all methods
          </button>
        </p>
      )}
      <DataTable table={tableOf(methods, trials)} style={{}} />
    </Card>
  );
}
