import { membersOfMask } from "@leastcore/set-functions";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { Table } from "../parts/card.js";
import { type Grid, groupOf, MOST_PLAYERS, withoutPlayer, withPlayer } from "../shared/editable-game.js";

interface Props {
  readonly grid: Grid;
  setGrid(grid: Grid): void;
}

/** After a row or a player comes or goes, the focus goes to the control that a selector names. */
function useFocusAfter() {
  const holder = useRef<HTMLDivElement>(null);
  const wanted = useRef<string>(undefined);
  useLayoutEffect(() => {
    if (wanted.current) holder.current?.querySelector<HTMLElement>(wanted.current)?.focus();
    wanted.current = undefined;
  });
  const focusAfter = (selector: string) => {
    wanted.current = selector;
  };
  return { holder, focusAfter };
}

/** The groups in the order of a textbook: by size, then by their members. */
function inOrder(count: number): number[] {
  const keyOf = (k: number) => `${membersOfMask(k + 1).length}${membersOfMask(k + 1).join("")}`;
  return Array.from({ length: count }, (_, k) => k).sort((a, b) => keyOf(a).localeCompare(keyOf(b)));
}

function TableEditor({ grid, setGrid }: Props) {
  const { players = [], rows } = grid;
  const { holder, focusAfter } = useFocusAfter();
  const add = () => {
    focusAfter(".player:last-of-type input");
    setGrid(withPlayer(grid));
  };
  const remove = (i: number) => {
    focusAfter(`.player:nth-of-type(${Math.min(i + 1, players.length - 1)}) input`);
    setGrid(withoutPlayer(grid, i));
  };
  return (
    <div ref={holder}>
      <fieldset class="buttons">
        <legend>The players</legend>
        {players.map((name, i) => (
          <span key={i} class="player">
            <input
              aria-label={`Name of player ${i + 1}`}
              value={name}
              onInput={({ currentTarget }) => setGrid({ ...grid, players: players.with(i, currentTarget.value) })}
            />
            {players.length > 2 && (
              <button type="button" aria-label={`Remove ${name}`} onClick={() => remove(i)}>
                ×
              </button>
            )}
          </span>
        ))}
        {players.length < MOST_PLAYERS && (
          <button type="button" onClick={add}>
            Add a player
          </button>
        )}
      </fieldset>
      <fieldset>
        <legend>Each group's value on its own</legend>
        <div class="fields">
          {inOrder(rows.length).map((k) => (
            <label key={k} class="stack">
              <bdi>{groupOf(players, k + 1)}</bdi>
              <input
                value={rows[k][0]}
                onInput={({ currentTarget }) => setGrid({ ...grid, rows: rows.with(k, [currentTarget.value]) })}
              />
            </label>
          ))}
        </div>
      </fieldset>
    </div>
  );
}

function RowEditor({ grid, setGrid }: Props) {
  const { rows, columns } = grid;
  const { holder, focusAfter } = useFocusAfter();
  const add = () => {
    focusAfter("tbody tr:last-child input");
    setGrid({ ...grid, rows: [...rows, columns.map(() => "")] });
  };
  const remove = (r: number) => {
    focusAfter(rows.length > 1 ? `tbody tr:nth-child(${Math.min(r + 1, rows.length - 1)}) button` : "p button");
    setGrid({ ...grid, rows: rows.toSpliced(r, 1) });
  };
  return (
    <div ref={holder} class="rows">
      <Table headers={["row", ...columns, "remove"]}>
        {rows.map((row, r) => (
          <tr key={r} class="editable">
            <th scope="row">{r + 1}</th>
            {row.map((cell, c) => (
              <td key={columns[c]}>
                <input
                  aria-label={`${columns[c]} in row ${r + 1}`}
                  value={cell}
                  onInput={({ currentTarget }) =>
                    setGrid({ ...grid, rows: rows.with(r, row.with(c, currentTarget.value)) })
                  }
                />
              </td>
            ))}
            <td>
              <button type="button" aria-label={`Remove row ${r + 1}`} onClick={() => remove(r)}>
                ×
              </button>
            </td>
          </tr>
        ))}
      </Table>
      <p>
        <button type="button" onClick={add}>
          Add a row
        </button>
      </p>
    </div>
  );
}

/** Each change is solved at once, so the answer is never that of another game. */
export function GridEditor({ grid, setGrid }: Props) {
  const id = useId();
  return (
    <>
      {Object.entries(grid.data).map(([field, { type, text }]) => (
        <p key={field} class="stack">
          <label for={id + field}>{field}</label>
          <textarea
            id={id + field}
            value={text}
            rows={type === "lines" ? 14 : 3}
            wrap={type === "lines" ? "off" : "soft"}
            spellcheck={false}
            onInput={({ currentTarget }) =>
              setGrid({ ...grid, data: { ...grid.data, [field]: { type, text: currentTarget.value } } })
            }
          />
        </p>
      ))}
      {grid.players ? <TableEditor {...{ grid, setGrid }} /> : grid.list && <RowEditor {...{ grid, setGrid }} />}
    </>
  );
}
