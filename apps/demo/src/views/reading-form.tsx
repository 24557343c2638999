import type { ReadOptions } from "@leastcore/formats";
import { settingFrom } from "@leastcore/formats/internal";
import { useState } from "preact/hooks";
import { BILL, familyOf } from "../shared/kinds.js";
import type { Field, Form } from "../worker/form.js";
import { RolePicker } from "./role-picker.js";

const meaningOf = (kind: string | undefined) =>
  kind === BILL ? "A cluster's cost is split by use, and by who causes the waiting." : familyOf(kind)?.meaning;

const optionsOf = (names: readonly string[]) =>
  names.map((name) => (
    <option key={name} value={name}>
      {name}
    </option>
  ));

function KindPicker({ form: { kind, likely, possible }, pick }: { form: Form; pick(kind: string): void }) {
  if (likely.length + possible.length < 2) return null;
  return (
    <div class="stack long">
      <label for="kind">Read it as</label>
      <div class="buttons">
        <select id="kind" value={kind ?? ""} onChange={({ currentTarget }) => pick(currentTarget.value)}>
          <option value="" disabled hidden>
            choose…
          </option>
          {likely.length > 0 && <optgroup label="Fits this file">{optionsOf(likely)}</optgroup>}
          {likely.length > 0 ? <optgroup label="Others">{optionsOf(possible)}</optgroup> : optionsOf(possible)}
        </select>
        <span class="quiet">{meaningOf(kind)}</span>
      </div>
      {kind === undefined &&
        likely.map((name) => (
          <span key={name} class="quiet">
            <b>{name}</b>: {meaningOf(name)}
          </span>
        ))}
    </div>
  );
}

interface FieldProps {
  readonly name: string;
  readonly field: Field;
  readonly text: string;
  onInput(text: string): void;
}

function OptionField({ name, field: { meaning, choices, required }, text, onInput }: FieldProps) {
  const id = `option-${name}`;
  const shared = {
    id,
    value: text,
    "aria-describedby": `${id}-meaning`,
    onInput: ({ currentTarget }: { currentTarget: { value: string } }) => onInput(currentTarget.value),
  };
  return (
    <div class="stack">
      <label for={id}>{name}</label>
      {choices ? (
        <select {...shared}>
          <option value="">default</option>
          {optionsOf(choices)}
        </select>
      ) : (
        <input {...shared} aria-required={required} />
      )}
      <small id={`${id}-meaning`} class="quiet">
        {meaning}
      </small>
    </div>
  );
}

interface Props {
  readonly form: Form;
  readonly options: ReadOptions;
  read(options: ReadOptions): void;
}

/** How one file is read: its kind, its columns' roles, and only the settings that this kind has. */
export function ReadingForm({ form, options, read }: Props) {
  const { kind, table, fields } = form;
  const [texts, setTexts] = useState<Record<string, string>>({});
  const typed = (isWanted: (field: Field) => boolean) =>
    Object.fromEntries(
      Object.entries(fields).flatMap(([name, field]) => {
        const text = texts[name]?.trim();
        if (!text || !isWanted(field)) return [];
        if (field.turnsOn) return [[field.turnsOn, true]];
        return [[name, field.type ? settingFrom({ type: field.type }, text) : text]];
      }),
    );
  const readWith = ({ columns, owner }: ReadOptions) =>
    read({ name: options.name, game: kind, ...(table && { columns, owner }), ...typed(() => true) });
  const changeKind = (game: string) => {
    // The last kind's settings and roles would be refused.
    const kept = typed(({ type, turnsOn }) => !type && !turnsOn);
    setTexts(kept as Record<string, string>);
    read({ name: options.name, game, ...kept });
  };
  const submit = (event: Event) => {
    event.preventDefault();
    readWith(options);
  };
  return (
    <form onSubmit={submit}>
      <div class="fields roomy">
        <KindPicker form={{ ...form, kind: options.game ?? kind }} pick={changeKind} />
        {Object.entries(fields).map(([name, field]) => (
          <OptionField
            key={name}
            {...{ name, field }}
            text={texts[name] ?? ""}
            onInput={(text) => setTexts({ ...texts, [name]: text })}
          />
        ))}
      </div>
      {table && (
        <RolePicker
          key={kind}
          {...{ table, options }}
          isAsked={form.asksForColumn}
          hasRoles={kind !== undefined}
          onChange={readWith}
        />
      )}
      {Object.keys(fields).length > 0 && (
        <p>
          <button type="submit" class="primary">
            Read again
          </button>
        </p>
      )}
    </form>
  );
}
