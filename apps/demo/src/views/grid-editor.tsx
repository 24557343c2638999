import { useState } from "preact/hooks";
import type { Request } from "../hooks/use-game.js";
import { Table } from "../shared/card.js";
import { fileOf, type Grid } from "../shared/editable-game.js";

export function GridEditor({ grid: given, open }: { grid: Grid; open(request: Request): void }) {
  const [grid, setGrid] = useState(given);
  const { rows, columns, labels, settings } = grid;
  const setRows = (changed: Grid["rows"]) => setGrid({ ...grid, rows: changed });
  const solve = (event: Event) => {
    event.preventDefault();
    open({ source: "grid", input: fileOf(grid), title: "Your edited game" });
  };
  return (
    <form onSubmit={solve}>
      <div class="fields">
        {Object.entries(settings).map(([field, text]) => {
          const isLines = grid.types[field] === "lines";
          const id = `setting-${field}`;
          const onInput = ({ currentTarget }: { currentTarget: { value: string } }) =>
            setGrid({ ...grid, settings: { ...settings, [field]: currentTarget.value } });
          return (
            <div key={field} class={isLines || given.settings[field].length > 20 ? "stack long" : "stack"}>
              <label for={id}>{field}</label>
              {isLines ? (
                <textarea {...{ id, onInput }} value={text} rows={14} wrap="off" spellcheck={false} />
              ) : (
                <input {...{ id, onInput }} value={text} />
              )}
            </div>
          );
        })}
      </div>
      {grid.list && (
        <Table headers={labels ? ["group", ...columns] : [grid.list, ...columns, ""]}>
          {rows.map((row, r) => (
            <tr key={r} class="editable">
              <th scope="row">{labels?.[r] ?? `[${r}]`}</th>
              {row.map((cell, c) => (
                <td key={columns[c]}>
                  <input
                    aria-label={`${columns[c]} of ${labels?.[r] ?? `row ${r}`}`}
                    value={cell}
                    onInput={({ currentTarget }) => setRows(rows.with(r, row.with(c, currentTarget.value)))}
                  />
                </td>
              ))}
              {!labels && (
                <td>
                  <button type="button" aria-label={`Remove row ${r}`} onClick={() => setRows(rows.toSpliced(r, 1))}>
                    ×
                  </button>
                </td>
              )}
            </tr>
          ))}
        </Table>
      )}
      <p class="buttons">
        <button type="submit" class="primary">
          Solve
        </button>
        {grid.list && !labels && (
          <button type="button" onClick={() => setRows([...rows, columns.map(() => "")])}>
            Add a row
          </button>
        )}
      </p>
    </form>
  );
}
