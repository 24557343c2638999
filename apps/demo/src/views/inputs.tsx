import { useEffect, useRef, useState } from "preact/hooks";
import { GALLERY } from "../gallery.js";
import type { Outcome, Request, Source } from "../hooks/use-game.js";
import { Refusal } from "../shared/card.js";
import { FileChooser } from "./buttons.js";
import { GridEditor } from "./grid-editor.js";
import { ReadingForm } from "./reading-form.js";

interface Props {
  readonly outcome?: Outcome;
  /** What is being read. The controls show it at once, so that arrow keys can move on from there. */
  readonly pending?: Request;
  open(request: Request): void;
}

/** Calls `onFile` for a file that is dropped anywhere, since a near miss would otherwise replace the page. */
function useDrop(onFile: (file: File) => void): boolean {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const handle = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setOver(event.type === "dragover");
      if (event.type === "drop" && event.dataTransfer.files.length > 0) onFile(event.dataTransfer.files[0]);
    };
    for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, handle, listening);
    return () => listening.abort();
  }, [onFile]);
  return isOver;
}

/** The way that a file is read. It opens by itself for one that is refused, or whose kind was only guessed. */
function Reading({ outcome: { request, form, refusal }, pending, open }: Props & { outcome: Outcome }) {
  const panel = useRef<HTMLDetailsElement>(null);
  useEffect(() => {
    if (panel.current && (refusal || form?.isGuess)) panel.current.open = true;
  }, [refusal]);
  const asksNothing = !form || (form.likely.length + form.possible.length < 2 && Object.keys(form.fields).length === 0);
  if (asksNothing) return null;
  return (
    <details ref={panel}>
      <summary>How this file is read</summary>
      <ReadingForm
        form={form}
        options={(pending?.input === request.input ? pending : request).options ?? {}}
        read={(options) => open({ ...request, options, story: undefined })}
      />
    </details>
  );
}

/** A number that changes whenever the value does. */
function useKeyOf(value: unknown): number {
  const last = useRef({ value, key: 0 });
  if (last.current.value !== value) last.current = { value, key: last.current.key + 1 };
  return last.current.key;
}

export function Inputs({ outcome, pending, open }: Props) {
  const [text, setText] = useState("");
  const openOwn = (request: Request) => {
    history.replaceState(null, "", location.pathname + location.search);
    open(request);
  };
  const openFile = (file: File) =>
    openOwn({ source: "file", input: file, options: { name: file.name }, title: file.name });
  const isOver = useDrop(openFile);
  const { request, refusal, editor } = outcome ?? {};
  const refusalOf = (...sources: Source[]) => (request && sources.includes(request.source) ? refusal : undefined);
  const latest = pending ?? request;
  const example = latest?.source === "gallery" && GALLERY.find(({ title }) => title === latest.title);
  const inputKey = useKeyOf(request?.input);
  const brokenLink = refusalOf("link") && `This link does not hold a game; it may have been cut short: ${refusal}`;

  return (
    <section class="card inputs" aria-label="Choose a game">
      <label class="stack">
        <b>Pick an example</b>
        <select
          value={example ? example.id : ""}
          onChange={({ currentTarget }) => location.assign(`#example=${currentTarget.value}`)}
        >
          <option value="" disabled hidden>
            Your own
          </option>
          {GALLERY.map(({ id, title }) => (
            <option key={id} value={id}>
              {title}
            </option>
          ))}
        </select>
      </label>
      <div class={isOver ? "drop over" : "drop"}>
        <div class="stack">
          <label for="own-file">
            <b>Or drop your own file here:</b> a cluster's log, a spreadsheet, an LP or MPS model, or a graph.
          </label>
          <FileChooser id="own-file" onFile={openFile} />
        </div>
        <p class="quiet" role="status">
          {pending ? "Reading…" : "It is read in your browser, and sent nowhere."}
        </p>
      </div>
      <Refusal message={brokenLink || refusalOf("file", "gallery")} />
      {editor && (
        <details>
          <summary>Edit this game</summary>
          <GridEditor key={editor.id} grid={editor.grid} open={openOwn} />
          <Refusal message={refusalOf("grid")} />
        </details>
      )}
      <details>
        <summary>Paste cells or text</summary>
        <label class="stack">
          Cells from a spreadsheet, with their headers, or any other format
          <textarea
            rows={6}
            value={text}
            placeholder={"name,team,duration,weight\nbuild,mobile,15,9"}
            onInput={({ currentTarget }) => setText(currentTarget.value)}
          />
        </label>
        <p>
          <button
            type="button"
            onClick={() => openOwn({ source: "text", input: new Blob([text]), title: "Your pasted text" })}
          >
            Solve this text
          </button>
        </p>
        <Refusal message={refusalOf("text")} />
      </details>
      {outcome && request?.source !== "link" && <Reading key={inputKey} {...{ outcome, pending, open }} />}
    </section>
  );
}
