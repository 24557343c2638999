import { InputError, quote } from "@leastcore/runtime";
import { ambiguous } from "../core/reader.js";
import { fractionOf, numberOf } from "./numbers.js";

/**
 * One number that a person typed, read as a file's cell is: with either decimal mark, in groups of digits, or as a
 * fraction. `subject` names the field in a refusal, as in "the total".
 */
export function numberInField(text: string, subject: string): number {
  const cell = text.trim();
  const point = numberOf(cell, ".");
  const comma = numberOf(cell, ",");
  // Nobody writes 1.2 as 1.200, unless it means thousands.
  const isInDoubt = Math.abs(point - comma) > 0 && (cell.includes(",") || /0\D*$/.test(cell));
  if (isInDoubt)
    throw ambiguous(`${subject} is ${quote(cell)}, which could be ${point} or ${comma}; write one of those`);
  const value = [point, comma, fractionOf(cell)].find(Number.isFinite);
  if (value !== undefined) return value;
  throw new InputError("invalid-option", `${subject} is ${cell === "" ? "empty" : quote(cell)}, but must be a number`);
}
