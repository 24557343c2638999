import { useId, useState } from "preact/hooks";
import { FileChooser } from "../parts/buttons.js";
import { Panel } from "../parts/panels.js";
import { PLACES } from "../shared/kinds.js";
import { GALLERY } from "../work/gallery.js";
import { keep, recall } from "../work/storage.js";
import { type Held, hold } from "../work/work.js";

interface Props {
  /** The example that is shown, as it came. */
  readonly example?: string;
  readonly isBusy: boolean;
  take(files: Promise<readonly Held[]>): void;
}

/** The ways in: any file, pasted text, or an example. Each leads to its place. */
export function Start({ example = "", isBusy, take }: Props) {
  const id = useId();
  const [text, setText] = useState(() => recall<string>("pasted") ?? "");
  const onText = (typed: string) => {
    setText(typed);
    keep("pasted", typed);
  };
  return (
    <section class="start" aria-label="Start" aria-busy={isBusy}>
      <div class="buttons">
        <FileChooser label="Choose your own file" multiple onFiles={(files) => take(Promise.all(files.map(hold)))} />
        <span class="quiet">
          or drop it here: a cluster's log, a spreadsheet, a model or a graph. It is sent nowhere.
        </span>
      </div>
      <select
        aria-label="Pick an example"
        value={example}
        onChange={({ currentTarget }) => location.assign(`#example=${currentTarget.value}`)}
      >
        <option value="" disabled hidden>
          Pick an example
        </option>
        {Object.entries(PLACES).map(([place, { title }]) => (
          <optgroup key={place} label={title}>
            {GALLERY.filter((own) => own.place === place).map((own) => (
              <option key={own.id} value={own.id}>
                {own.title}
              </option>
            ))}
          </optgroup>
        ))}
      </select>
      <Panel title="Paste cells or text">
        <div class="stack">
          <label for={id}>Cells from a spreadsheet, with their headers, or any other format</label>
          <textarea
            id={id}
            rows={6}
            value={text}
            placeholder={"party,seats\nRed,38\nBlue,27"}
            onInput={({ currentTarget }) => onText(currentTarget.value)}
          />
        </div>
        <p>
          <button type="button" onClick={() => take(Promise.resolve([{ name: "Your pasted text", text }]))}>
            Open this text
          </button>
        </p>
      </Panel>
    </section>
  );
}
