import { FieldSet, setterOf } from "../parts/fields.js";
import { Panel } from "../parts/panels.js";
import { BILL, familyOf } from "../shared/kinds.js";
import type { Working } from "../work/work.js";
import type { Form } from "../worker/form.js";
import { RolePicker } from "./role-picker.js";

/** What most tables are, as their owners would say it. */
const USUAL: Readonly<Record<string, string>> = {
  voting: "Votes or seats",
  table: "What each group costs or earns",
  bankruptcy: "Claims on too little money",
  airport: "Needs for one shared facility",
  "single-machine": "Jobs for one machine",
  [BILL]: "A cluster's jobs, to bill",
};

const meaningOf = (kind: string) =>
  kind === BILL ? "A cluster's cost is split by use, and by who causes the waiting." : familyOf(kind)?.meaning;

function KindPicker({ form: { kind, likely, possible }, readAs }: { form: Form; readAs(kind: string): void }) {
  const all = [...likely, ...possible];
  if (all.length < 2) return null;
  const usual = Object.keys(USUAL).filter((name) => all.includes(name));
  const first = likely.length > 0 ? likely : usual.length > 0 ? usual : all;
  const rest = all.filter((name) => !first.includes(name));
  const buttonsFor = (kinds: readonly string[]) => (
    <div class="kinds">
      {kinds.map((name) => (
        <button key={name} type="button" aria-pressed={name === kind} onClick={() => name !== kind && readAs(name)}>
          <b>{USUAL[name] ?? name}</b> <small>{meaningOf(name)}</small>
        </button>
      ))}
    </div>
  );
  return (
    <fieldset data-option="game">
      <legend>What does this file hold?</legend>
      {buttonsFor(first)}
      {rest.length > 0 && (
        <Panel title="Something else" isNeeded={kind !== undefined && rest.includes(kind)}>
          {buttonsFor(rest)}
        </Panel>
      )}
    </fieldset>
  );
}

/** The parts of this form that a remedy can lead to. */
export const partsOf = (form: Form | undefined) => ({
  ...(form?.table && form.kind && { columns: { label: "The columns' roles" } }),
  ...(form && form.likely.length + form.possible.length > 1 && { game: { label: "What does this file hold?" } }),
});

interface Props extends Working {
  readonly form: Form;
  /** The option that a refusal names. */
  readonly wanted?: string;
  readAs(kind: string): void;
}

/** How one file is read: its kind, its columns' roles, and the options of its format. */
export function ReadingForm({ form, wanted, readAs, ...working }: Props) {
  const { kind, table, fields } = form;
  const options = [...Object.keys(partsOf(form)), ...Object.keys(fields)];
  if (options.length === 0) return null;
  return (
    <Panel title="How this file is read" isNeeded={kind === undefined || options.includes(wanted ?? "")}>
      {working.work.files.length === 1 && <KindPicker {...{ form, readAs }} />}
      {table && (
        <RolePicker
          key={kind}
          table={table}
          hasRoles={kind !== undefined}
          isAsked={wanted === "columns"}
          {...working}
        />
      )}
      {(kind !== undefined || wanted !== undefined) && (
        <FieldSet fields={fields} texts={working.work.fields} set={setterOf(working)} />
      )}
    </Panel>
  );
}
