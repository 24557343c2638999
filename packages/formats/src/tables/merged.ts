import { type Cell, textOf } from "../cells/cells.js";
import type { Context } from "../core/reader.js";
import type { Header } from "../guesses/header.js";

interface Slot {
  readonly role: string;
  /** The column, from 0. */
  readonly at: number;
  readonly numeric: boolean;
  readonly cells: Cell[];
}

/** What is merged over several cells, as a team's name often is, holds for each. `lines` has the row of each cell. */
export function fillMerged(header: Header, slot: Slot, lines: Int32Array, { warn }: Context): void {
  const { role, at, numeric, cells } = slot;
  let k = 0;
  let warned = false;
  for (const { left, right, top, bottom, cell } of header.grid.merges ?? []) {
    if (at < left || at > right || top <= header.line) continue;
    // A label that reaches across the columns of numbers, as that of the totals may, is none of them.
    if (at > left && typeof cell !== "number") continue;
    for (; k < cells.length && lines[k] <= bottom; k++) {
      if (lines[k] < top || (lines[k] === top && at === left)) continue;
      cells[k] = numeric && typeof cell === "number" ? cell : textOf(cell);
      if (!numeric || warned || cells[k] === "") continue;
      warn(`row ${lines[k]}: the ${role} is a merged cell; such a number counts in full for each cell that it covers`);
      warned = true;
    }
  }
}
