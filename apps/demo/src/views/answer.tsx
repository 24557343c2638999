import { formatNumber } from "@leastcore/formats";
import { useState } from "preact/hooks";
import type { Opened, Shares } from "../hooks/use-game.js";
import { StopOrGoOn } from "../parts/buttons.js";
import { Card } from "../parts/card.js";
import { FieldSet, setterOf } from "../parts/fields.js";
import { DataTable } from "../report/data-table.js";
import { JobReport } from "../report/report-view.js";
import { CURRENCY, type Fields } from "../shared/fields.js";
import { questionOf } from "../shared/kinds.js";
import type { Interim } from "../worker/progress.js";

const SWITCHES: Fields = {
  exact: { label: "Exact fractions", type: "switch" },
  working: { label: "Show the working", type: "switch" },
};

function Running({ interim: { lower, upper, largest }, unit }: { interim: Interim; unit?: string }) {
  const columns = [
    { title: "player", holds: "text", cells: largest?.map(({ name }) => name) ?? [] },
    { title: "share so far", holds: "amount", cells: largest?.map(({ share }) => share) ?? [] },
  ] as const;
  return (
    <div class="so-far">
      <p>
        The fee is at least {formatNumber(lower)}
        {upper !== null && ` and at most ${formatNumber(upper)}`}
        {unit && ` ${unit}`}.{largest && " These are the largest shares so far, which may still change."}
      </p>
      {largest && <DataTable table={{ kind: "table", columns }} style={{}} />}
    </div>
  );
}

function Link({ opened: { solver } }: { opened: Opened }) {
  const [link, setLink] = useState("");
  const make = async () =>
    setLink(new URL(`#${new URLSearchParams({ game: JSON.stringify(await solver.file()) })}`, location.href).href);
  return (
    <>
      <button type="button" onClick={make}>
        Link to this game
      </button>
      {link && (
        <label class="stack long">
          This address holds the whole game
          <input readOnly value={link} onFocus={({ currentTarget }) => currentTarget.select()} />
        </label>
      )}
    </>
  );
}

/** The shares under one rule, which at first is the one that answers the family's own question. */
export function Answer({ opened, shares: { job, interim } }: { opened: Opened; shares: Shares }) {
  const { overview, asked, work } = opened;
  const question = questionOf(overview.kind);
  const rule = asked.rule ?? job.last?.rule ?? question.rule;
  const { takes = [] } = overview.rules.find(({ name }) => name === rule) ?? {};
  const nameOf = (name: string) => (question.names?.[name] ? `${name}: ${question.names[name]}` : name);
  const fields: Fields = {
    rule: { label: "Rule", choices: Object.fromEntries(overview.rules.map(({ name }) => [name, nameOf(name)])) },
    ...(overview.kind !== "voting" && { currency: CURRENCY }),
    ...Object.fromEntries(Object.entries(SWITCHES).filter(([name]) => takes.some((taken) => taken === name))),
  };
  const title = rule === question.rule ? question.asks : `The rule ${rule}`;
  return (
    <Card title={title} label="The answer" isBusy={job.isPending} aside={<StopOrGoOn job={job} />}>
      <FieldSet fields={fields} texts={{ ...work.fields, rule }} set={setterOf(opened)} />
      {interim ? (
        <Running interim={interim} unit={overview.unit} />
      ) : (
        <JobReport job={job} name={rule}>
          {overview.grid && !work.sides?.groups && <Link opened={opened} />}
        </JobReport>
      )}
    </Card>
  );
}
