import { useId, useState } from "preact/hooks";
import { useJob, worker } from "../hooks/use-job.js";
import { Download, FileChooser } from "../parts/buttons.js";
import { Card, Current } from "../parts/card.js";
import { Refusal, RemedyContext, Warnings } from "../parts/faults.js";
import { FieldSet, remediesOf, SideFields, setterOf } from "../parts/fields.js";
import { Panel, Tabs } from "../parts/panels.js";
import { OverTime } from "../pictures/over-time.js";
import { Downloads } from "../report/downloads.js";
import { ReportView } from "../report/report-view.js";
import { BILL_SIDES, BILL_TERMS, type Field, MORE_BILL_TERMS } from "../shared/fields.js";
import { hold, type Work, type Working } from "../work/work.js";
import type { BillFile } from "../worker/biller.js";
import type { Form } from "../worker/form.js";
import { partsOf, ReadingForm } from "./reading-form.js";

const EACH_JOB = { none: "each job" };

/** A table's owners may be in any of its columns. */
function payersOf({ format, table }: Partial<Form> = {}): Field {
  const label = "Who pays";
  if (table) {
    const columns = table.columns.filter(({ role }) => role === undefined || role === "owner" || role === "partition");
    return {
      label,
      unset: "each owner",
      choices: { ...Object.fromEntries(columns.map(({ key }) => [key, `each ${key}`])), ...EACH_JOB },
    };
  }
  const choices: Field["choices"] =
    format === "swf"
      ? { group: "each group", application: "each application", queue: "each queue", partition: "each partition" }
      : { account: "each account", "account,user": "accounts, by user" };
  return { label, unset: "each user", choices: { ...choices, ...EACH_JOB } };
}

const BillDownload = ({ work, name, children }: { work: Work; name: BillFile; children: string }) => (
  <Download name={name} contents={() => worker.billFile(work, name)}>
    {children}
  </Download>
);

function Statements({ work }: { work: Work }) {
  const id = useId();
  const [owner, setOwner] = useState("");
  const { value: statements = [], fault, isPending } = useJob(() => worker.statementsFor(work), [work]);
  const shown = statements.find((statement) => statement.owner === owner) ?? statements[0];
  return (
    <Card title="Statements and the ledger" isBusy={isPending} aside={isPending && <progress aria-label="Working" />}>
      <Refusal fault={fault} />
      {shown && (
        <>
          <div class="buttons downloads">
            Download
            <BillDownload work={work} name="statements.zip">
              All statements
            </BillDownload>
            <BillDownload work={work} name="ledger.csv">
              Ledger as CSV
            </BillDownload>
            <BillDownload work={work} name="ledger.xlsx">
              Ledger as a workbook
            </BillDownload>
          </div>
          <p class="buttons">
            <label for={id}>The statement for</label>
            <select id={id} value={shown.owner} onInput={({ currentTarget }) => setOwner(currentTarget.value)}>
              {statements.map((statement) => (
                <option key={statement.number} value={statement.owner}>
                  {statement.owner}
                </option>
              ))}
            </select>
          </p>
          <ReportView key={shown.number} report={shown.report} />
        </>
      )}
    </Card>
  );
}

function Logs({ work: { files }, change }: Working) {
  const add = async (more: File[]) => change({ files: [...files, ...(await Promise.all(more.map(hold)))] });
  return (
    <span class="buttons">
      {files.length > 1 &&
        files.map(({ name }, k) => (
          <button key={k} type="button" onClick={() => change({ files: files.toSpliced(k, 1) })}>
            Leave out <bdi>{name}</bdi>
          </button>
        ))}
      <FileChooser label="Add another log" multiple onFiles={add} />
    </span>
  );
}

/** A cluster's log: the terms, the bill, and each owner's statement. */
export function BillPlace({ readAs, ...working }: Working & { readAs(kind: string): void }) {
  const { work } = working;
  const [tab, setTab] = useState("");
  const job = useJob(() => worker.billFor(work), [work]);
  const { form, bill } = job.last ?? {};
  const set = setterOf(working);
  const terms = { owner: payersOf(form), ...BILL_TERMS };
  const fields = { ...form?.fields, ...terms, ...MORE_BILL_TERMS };
  const title = work.example && work.files.length === 1 ? work.title : work.files.map(({ name }) => name).join(" + ");
  const views = bill && {
    Amounts: (
      <Card title="Who pays what?" label="The bill">
        <ReportView report={bill.report}>
          <Downloads shown={bill} name="bill">
            <BillDownload work={work} name="bill-by-job.csv">
              CSV by job
            </BillDownload>
          </Downloads>
        </ReportView>
      </Card>
    ),
    Statements: bill.isMoney ? (
      <Statements work={work} />
    ) : (
      <p>Statements are in money. Give a total to split, or rates.</p>
    ),
    Waiting: bill.prices && <OverTime curve={bill.prices} unit={bill.unit} />,
  };
  return (
    <RemedyContext.Provider value={remediesOf(fields, { ...partsOf(form), ...BILL_SIDES }, set)}>
      <Card
        title={title}
        label="The terms"
        isBusy={job.isPending}
        aside={
          <span class="buttons">
            {job.isPending && <progress aria-label="Billing" />}
            {(form?.format === "sacct" || work.files.length > 1) && <Logs {...working} />}
          </span>
        }
      >
        <p class="quiet">{work.story ?? bill?.notes.join(" ")}</p>
        <FieldSet fields={terms} texts={work.fields} set={set} />
        <div class="panels">
          <Panel title="Rates, accounts, extras and groups" isNeeded={Object.values(work.sides ?? {}).some(Boolean)}>
            <SideFields sides={BILL_SIDES} {...working} />
          </Panel>
          <Panel title="More terms">
            <FieldSet fields={MORE_BILL_TERMS} texts={work.fields} set={set} />
          </Panel>
          {form && <ReadingForm {...{ form, readAs }} wanted={job.last?.fault?.option} {...working} />}
        </div>
        <Refusal fault={job.fault ?? job.value?.fault} />
        <Warnings warnings={job.value?.bill?.warnings} />
      </Card>
      {views && (
        <Current isOutdated={job.isPending}>
          <Tabs {...{ views, tab, setTab }} />
        </Current>
      )}
    </RemedyContext.Provider>
  );
}
