import type { Draft, DraftRow } from "./draft.js";

/** A number with at least this many digits was probably cut off, as 33.33333333 is. */
const FEWEST_DIGITS = 7;

/** How far a number may be from the one that its writer had: a unit in its last digit, or 0 if it looks exact. */
function roundingOf(value: number): number {
  if (!Number.isFinite(value) || Number.isInteger(value)) return 0;
  const [digits, exponent] = Math.abs(value).toExponential().replace(".", "").split("e");
  return digits.length < FEWEST_DIGITS ? 0 : 10 ** (Number(exponent) - digits.length + 1);
}

function slackOf({ terms, lower, upper }: DraftRow): number {
  const ofSides = Math.max(roundingOf(lower), roundingOf(upper));
  return [...terms.values()].reduce((slack, coefficient) => slack + roundingOf(coefficient), ofSides);
}

/** Loosens each row by the rounding of its numbers, for a model that is infeasible without. Says whether any had some. */
export function loosenRoundedRows(draft: Draft): boolean {
  const slacks = draft.rows.map(slackOf);
  for (const [k, row] of draft.rows.entries()) {
    row.lower -= slacks[k];
    row.upper += slacks[k];
  }
  const most = slacks.reduce((largest, slack) => Math.max(largest, slack), 0);
  if (most === 0) return false;
  draft.warnings.push(
    `the model is infeasible as it is written, so rows with rounded numbers were loosened by their last digits, at most ${most.toPrecision(1)}`,
  );
  return true;
}
