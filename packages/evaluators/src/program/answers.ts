// What a line of a program's output is: an answer, something that may have been meant as one, or neither.

export type Message = Record<string, unknown>;

const NOT_FINITE = /"(?:[^"\\]|\\.)*"|(-?Infinity|NaN)/g;
const MARK = "\u0000number ";

/** JSON, with the NaN and Infinity that Python and R write. */
function parsed(text: string): Message | undefined {
  if (!text.startsWith("{")) return undefined;
  try {
    if (!/NaN|Infinity/.test(text)) return JSON.parse(text);
    const marked = text.replace(NOT_FINITE, (match, word) => (word ? JSON.stringify(MARK + word) : match));
    return JSON.parse(marked, (_, value) =>
      typeof value === "string" && value.startsWith(MARK) ? Number(value.slice(MARK.length)) : value,
    );
  } catch {
    return undefined;
  }
}

/** The object on a line, after any progress that has no line of its own: text before a carriage return, or dots. */
export const objectIn = (line: string) => parsed(line.slice(line.lastIndexOf("\r") + 1).replace(/^[\s.]+/, ""));

/** With ids, an answer cannot be mistaken, so any text may stand before it. */
export const lastObjectIn = (line: string) => objectIn(line) ?? parsed(line.slice(Math.max(0, line.lastIndexOf("{"))));

const OF_AN_ANSWER = ["value", "members", "id"];

/** Whether a line that is no JSON has this field, as a Python dictionary would. With other fields, a value is a log's. */
export function isGarbled(line: string, field: "players" | "value"): boolean {
  if (!line.trimStart().startsWith("{")) return false;
  const fields = [...line.slice(0, 1000).matchAll(/(\w+)["']?\s*:/g)].map(([, name]) => name);
  return fields.includes(field) && (field === "players" || fields.every((name) => OF_AN_ANSWER.includes(name)));
}
