import type { TablePreview } from "@leastcore/formats/internal";
import { useState } from "preact/hooks";
import { Table } from "../parts/card.js";
import type { Working } from "../work/work.js";

interface Props extends Working {
  readonly table: TablePreview;
  /** There are no roles to pick until the kind of game is known. */
  readonly hasRoles: boolean;
  /** The reader asks which column has a role. */
  readonly isAsked?: boolean;
}

/** A table's first rows, with each column's role above it. */
export function RolePicker({ table: { columns, rows, required, optional }, hasRoles, isAsked, work, change }: Props) {
  // The latest pick of a role counts. Earlier ones are kept, since arrow keys pass through other columns' roles.
  const [picks, setPicks] = useState<readonly (readonly [role: string, key: string])[]>(() =>
    Object.entries(work.columns ?? {}),
  );
  const pick = ({ key, role: before }: (typeof columns)[number], role: string) => {
    const changed = [...picks.filter(([, picked]) => picked !== key), [role, key] as const].filter(([name]) => name);
    const dropsOwner = before === "owner" && work.columns?.owner !== key;
    const hasOwner = changed.some(([name]) => name === "owner");
    setPicks(changed);
    const { owner, ...fields } = work.fields ?? {};
    const kept = hasOwner ? undefined : dropsOwner ? "none" : owner;
    change({
      fields: kept === undefined ? fields : { ...fields, owner: kept },
      columns: changed.length > 0 ? Object.fromEntries(changed) : undefined,
    });
  };
  const askedOf = (key: string) => Object.entries(work.columns ?? {}).find(([, asked]) => asked === key)?.[0];
  const headers = columns.map((column, k) => {
    const { label, key, role } = column;
    const name = label || `column ${k + 1}`;
    // A header that names its role keeps it, until another column is given that role.
    const isBound = role !== undefined && role !== "owner" && work.columns?.[role] !== key;
    return (
      <div key={key} class="stack">
        {hasRoles && (
          <select
            aria-label={`Role of ${name}`}
            value={askedOf(key) ?? role ?? ""}
            onChange={({ currentTarget }) => pick(column, currentTarget.value)}
          >
            <option value="" disabled={isBound}>
              not used
            </option>
            {[...required, ...optional].map((choice) => (
              <option key={choice} value={choice}>
                {choice}
              </option>
            ))}
          </select>
        )}
        <bdi>{name}</bdi>
      </div>
    );
  });
  const missing = required.filter((role) => !columns.some((column) => column.role === role));
  const leaveTheRest = () => {
    const open = optional.filter((role) => !columns.some((column) => column.role === role));
    change({
      columns: { ...work.columns, ...Object.fromEntries(open.map((role) => [role, "none"])) },
    });
  };
  return (
    <div class="preview" data-option="columns">
      {hasRoles && missing.length > 0 && (
        <p>
          Pick the column that holds the <b>{missing.join(" and the ")}</b>.
        </p>
      )}
      {isAsked && missing.length === 0 && (
        <p>
          Pick the columns' roles, or{" "}
          <button type="button" onClick={leaveTheRest}>
            leave the others unused
          </button>
        </p>
      )}
      <Table headers={headers}>
        {rows.map((row, r) => (
          <tr key={r}>
            {row.map((cell, k) => (
              <td key={k} class={hasRoles && !columns[k].role ? "quiet" : undefined}>
                <bdi>{cell}</bdi>
              </td>
            ))}
          </tr>
        ))}
      </Table>
    </div>
  );
}
