import { flagOf } from "@leastcore/formats/internal";
import { InputError } from "@leastcore/runtime";

/** The label of an option's field. */
const fieldOf = (option: string) => flagOf(option).slice(2);

/** An error in the page's words. Its pickers speak for themselves, and `fields` are those that it shows. */
export function messageOf(error: unknown, fields: readonly string[] = []): string {
  if (!(error instanceof InputError) || error.option === undefined)
    return error instanceof Error ? error.message : String(error);
  const { option, choices, problem, remedy } = error;
  const field = `“${fieldOf(option)}”`;
  const cause = problem.replace(flagOf(option), field);
  if (option === "game" && choices && remedy) return `${cause}; say which game it is`;
  return remedy && fields.includes(fieldOf(option)) ? `${cause}; fill in ${field}` : cause;
}

export const sentence = (text: string) =>
  `${text.replace(/^[a-z]+ /, (word) => word[0].toUpperCase() + word.slice(1)).replace(/[;:.] ?$/, "")}.`;

/** Text in quotes is the user's own, and is never changed. */
const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
const CLAUSE = new RegExp(`(?:${QUOTED}|[^;:]|[;:](?! ))+(?:[;:] |$)`, "g");
const FLAG = new RegExp(`${QUOTED}|--([a-z][a-z-]*)(?: [A-Z]{2,}[A-Z=,]*)?`, "g");

/** A result's warning is plain text, and names the command's flags. Here they are fields, or pickers that need no words. */
export function warningForThePage(warning: string): string {
  const pointsAtPicker = (clause: string) =>
    [...clause.matchAll(FLAG)].some(([, flag]) => flag === "column" || flag === "game");
  const kept = (warning.match(CLAUSE) ?? [warning]).filter((clause, k) => k === 0 || !pointsAtPicker(clause));
  return sentence(kept.join("").replace(FLAG, (found, flag) => (flag ? `“${flag}”` : found)));
}
