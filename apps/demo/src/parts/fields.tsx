import { flagOf } from "@leastcore/formats/internal";
import { useId } from "preact/hooks";
import { useDrop } from "../hooks/use-drop.js";
import type { Field, Fields, Side } from "../shared/fields.js";
import { type Held, hold, type Working } from "../work/work.js";
import { FileChooser } from "./buttons.js";
import type { Remedies } from "./faults.js";

export const setterOf =
  ({ work, change }: Working) =>
  (option: string, text: string) =>
    change({ fields: { ...work.fields, [option]: text } });

export const remediesOf = (
  fields: Fields,
  others: Readonly<Record<string, { label: string }>>,
  set: Remedies["set"],
): Remedies => ({
  labels: Object.fromEntries(Object.entries({ ...fields, ...others }).map(([option, { label }]) => [option, label])),
  settable: Object.keys(fields),
  set,
});

interface FieldProps {
  readonly option: string;
  readonly field: Field;
  readonly text: string;
  onText(text: string): void;
}

/** Numbers are typed as text, so that they are read as a file's are, and the mouse wheel cannot change them. */
export function OptionField({ option, field: { label, hint, type, choices, unset }, text, onText }: FieldProps) {
  const id = useId();
  const shared = { id, "aria-describedby": `${id}-hint` };
  const hinted = (
    <small id={`${id}-hint`} class="quiet">
      {hint} <code class="flag">{flagOf(option)}</code>
    </small>
  );
  if (type === "switch")
    return (
      <div class="stack" data-option={option}>
        <label>
          <input
            {...shared}
            type="checkbox"
            checked={text !== ""}
            onChange={({ currentTarget }) => onText(currentTarget.checked ? "yes" : "")}
          />{" "}
          {label}
        </label>
        {hinted}
      </div>
    );
  const onInput = ({ currentTarget }: { currentTarget: { value: string } }) => onText(currentTarget.value);
  const all = { ...((unset !== undefined || text === "") && { "": unset ?? "as in the file" }), ...choices };
  return (
    <div class="stack" data-option={option}>
      <label for={id}>{label}</label>
      {choices ? (
        <select {...shared} value={text} onInput={onInput}>
          {Object.entries(Object.hasOwn(all, text) ? all : { ...all, [text]: text }).map(([value, words]) => (
            <option key={value} value={value}>
              {words}
            </option>
          ))}
        </select>
      ) : (
        <input {...shared} value={text} onInput={onInput} spellcheck={false} autocomplete="off" />
      )}
      {hinted}
    </div>
  );
}

interface SetProps {
  readonly fields: Fields;
  readonly texts?: Readonly<Record<string, string>>;
  set(option: string, text: string): void;
}

export function FieldSet({ fields, texts, set }: SetProps) {
  if (Object.keys(fields).length === 0) return null;
  return (
    <div class="fields roomy">
      {Object.entries(fields).map(([option, field]) => (
        <OptionField
          key={option}
          {...{ option, field }}
          text={texts?.[option] ?? ""}
          onText={(text) => set(option, text)}
        />
      ))}
    </div>
  );
}

function SideField({ option, side: { label, hint, example }, work, change }: Working & { option: string; side: Side }) {
  const id = useId();
  const held = work.sides?.[option];
  const set = (file: Held | undefined) => change({ sides: { ...work.sides, [option]: file } });
  const onFiles = async ([file]: File[]) => set(await hold(file));
  const isFile = held !== undefined && held.text === undefined;
  return (
    <div class="stack side" data-option={option} {...useDrop(onFiles)}>
      <span>
        <label for={id}>{label}</label> <small class="quiet">{hint}</small>
      </span>
      <textarea
        id={id}
        rows={4}
        wrap="off"
        spellcheck={false}
        placeholder={example}
        readOnly={isFile}
        value={isFile ? `From the file ${held.name}` : (held?.text ?? "")}
        onInput={({ currentTarget }) => set({ name: option, text: currentTarget.value })}
      />
      <span class="buttons">
        <FileChooser label={`Choose a file of ${option}`} onFiles={onFiles} />
        <button type="button" aria-label={`Clear the ${option}`} onClick={() => set(undefined)}>
          Clear
        </button>
      </span>
    </div>
  );
}

/** Further tables, each of which can be typed, chosen or dropped. */
export function SideFields({ sides, ...working }: Working & { sides: Readonly<Record<string, Side>> }) {
  return (
    <div class="fields roomy">
      {Object.entries(sides).map(([option, side]) => (
        <SideField key={option} {...{ option, side }} {...working} />
      ))}
    </div>
  );
}
