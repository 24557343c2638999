import type { BillRule } from "@leastcore/cluster";
import { perCent } from "@leastcore/formats/internal";
import type { Remote } from "comlink";
import { useState } from "preact/hooks";
import { useReply } from "../hooks/use-answer.js";
import type { Request } from "../hooks/use-game.js";
import { CausedAgainstUse } from "../pictures/caused-against-use.js";
import { OverTime } from "../pictures/over-time.js";
import { cents, HOUR, tenths, whole } from "../shared/amounts.js";
import { Figures, Refusal, Row, Table, Warnings } from "../shared/card.js";
import type { Biller, ShownBill } from "../worker/biller.js";
import { Download } from "./buttons.js";

const FIRST_ROWS = 12;

/** What the user has set. They outlast a new reading of the same log. */
export interface Terms {
  readonly total: string;
  readonly congestion?: number;
  readonly rule?: BillRule;
}

/** Hours, and minutes too where tenths of an hour say little. */
const waitOf = (seconds: number) =>
  `${tenths(seconds / HOUR)} hours${seconds > 0 && seconds < HOUR / 2 ? ` (${tenths(seconds / 60)} min)` : ""}`;

function Summary({ bill }: { bill: ShownBill }) {
  const { loggedWait, modelledWait, processors, fitted, agreement, unit } = bill;
  return (
    <Figures
      figures={{
        "mean wait": loggedWait !== null && waitOf(loggedWait),
        "mean wait in the model": !fitted && modelledWait !== null && waitOf(modelledWait),
        jobs: whole(bill.jobCount),
        owners: whole(bill.rowCount),
        [`${fitted ? "fitted " : ""}capacity`]: processors !== null && `${tenths(processors / unit.size)} ${unit.many}`,
        "agreement with the log": agreement !== null && cents(agreement),
      }}
    />
  );
}

function TermFields({ terms, setTerms, waits }: Pick<Props, "terms" | "setTerms"> & { waits: boolean }) {
  const part = Math.round(100 * (terms.congestion ?? 0.5));
  return (
    <div class="fields roomy">
      <label class="stack">
        Total to split
        <input
          type="number"
          min={0}
          step={0.01}
          placeholder="100%"
          value={terms.total}
          onInput={({ currentTarget }) => setTerms({ ...terms, total: currentTarget.value })}
        />
      </label>
      {waits && (
        <>
          <label class="stack">
            Congestion part: {part}%
            <input
              type="range"
              step={5}
              value={part}
              onInput={({ currentTarget }) => setTerms({ ...terms, congestion: currentTarget.valueAsNumber / 100 })}
            />
          </label>
          <label class="stack">
            Price of waiting
            <select
              value={terms.rule ?? "aumann-shapley"}
              onChange={({ currentTarget }) => setTerms({ ...terms, rule: currentTarget.value as BillRule })}
            >
              <option value="aumann-shapley">Aumann–Shapley</option>
              <option value="least-core">least core</option>
            </select>
          </label>
        </>
      )}
    </div>
  );
}

function Rows({ bill, count }: { bill: ShownBill; count: number }) {
  const { rows, modelledWait, loggedWait, isMoney, unit } = bill;
  const ifKnown = (mean: number | null, text: string) => (mean ? [text] : []);
  const hours = (seconds: number) =>
    (Math.max(modelledWait ?? 0, loggedWait ?? 0) < 10 * HOUR ? cents : tenths)(seconds / HOUR);
  const headers = [
    ...["owner", "amount", "use"],
    ...ifKnown(modelledWait, "wait caused (h)"),
    ...ifKnown(loggedWait, "wait suffered (h)"),
    ...["jobs", unit.hours],
  ];
  return (
    <Table headers={headers}>
      {rows.slice(0, count).map((row, k) => (
        <Row
          key={k}
          name={row.owner}
          cells={[
            <b key="amount">{cents(row.amount) + (isMoney ? "" : "%")}</b>,
            perCent(row.useShare),
            ...ifKnown(modelledWait, hours(row.waitCaused)),
            ...ifKnown(loggedWait, hours(row.waitSuffered)),
            whole(row.jobs),
            (row.processorHours < 10 * unit.size ? tenths : whole)(row.processorHours / unit.size),
          ]}
        />
      ))}
    </Table>
  );
}

function explanationOf({ congestion, total, isMoney, modelledWait, fitted, agreement, skipped }: ShownBill): string {
  const subject = isMoney ? `The total of ${cents(total)}` : "The bill";
  const parts = `${whole(100 * (1 - congestion))}% by use and ${whole(100 * congestion)}% by waiting caused`;
  return [
    `${subject} is split ${congestion === 0 ? "by use alone" : parts}.`,
    modelledWait && "Jobs count by their size, and each column of waits sums to the mean wait.",
    fitted && "The model is one pool, with the capacity at which it waits as long as the log did.",
    agreement !== null && "The agreement is the correlation of its backlog with the logged one; 1 is perfect.",
    skipped && `Skipped: ${skipped}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

interface Props {
  readonly biller: Remote<Biller>;
  readonly request: Request;
  readonly terms: Terms;
  setTerms(terms: Terms): void;
}

export function BillView({ biller, request, terms, setTerms }: Props) {
  const [showsAll, setShowsAll] = useState(false);
  const options = { ...terms, total: terms.total === "" ? undefined : Number(terms.total) };
  const { value: bill, failure, isPending } = useReply(() => biller.bill(options), [terms]);
  const { value: prices } = useReply(() => biller.prices(terms.rule), [terms.rule]);
  // A total that is refused must not move its own field.
  const [known, setKnown] = useState(bill);
  if (bill && bill !== known) setKnown(bill);
  return (
    <>
      <section class="card" aria-label="The bill" aria-busy={isPending}>
        <h2>
          <bdi>{request.title}</bdi>
        </h2>
        <p class="quiet">{request.story ?? known?.notes.join(" ")}</p>
        <Warnings warnings={known?.warnings ?? []} />
        {known && <Summary bill={known} />}
        <TermFields {...{ terms, setTerms }} waits={Boolean(known?.modelledWait)} />
        <Refusal message={failure} />
        {bill && (
          <>
            <Rows bill={bill} count={showsAll ? Infinity : FIRST_ROWS} />
            <p class="quiet" role="status">
              {explanationOf(bill)}
            </p>
            <p class="buttons">
              <Download name="bill.csv" contents={() => biller.download(options)}>
                Download CSV
              </Download>
              <Download name="bill-by-job.csv" contents={() => biller.download({ ...options, perJob: true })}>
                CSV by job
              </Download>
              {bill.rowCount > FIRST_ROWS && (
                <button type="button" onClick={() => setShowsAll(!showsAll)}>
                  {showsAll
                    ? `Show the first ${FIRST_ROWS}`
                    : `Show ${bill.rows.length < bill.rowCount ? "the first" : "all"} ${whole(bill.rows.length)} owners`}
                </button>
              )}
            </p>
          </>
        )}
      </section>
      {known?.modelledWait ? (
        <div class="cards">
          <CausedAgainstUse bill={known} />
          {prices && <OverTime curve={prices} unit={known.unit} />}
        </div>
      ) : null}
    </>
  );
}
