import { PLAYER_LIMIT } from "@leastcore/games";
import { checkLimit, unreadable } from "../core/reader.js";
import { lineAt } from "./decode.js";
import { parseWithLongList } from "./long-list.js";

/** Enough for the most items with a list each, and for a table of 25 players or a result for the most players. */
const [CONTAINER_LIMIT, VALUE_LIMIT] = [2 * PLAYER_LIMIT + 1000, 40_000_000];

function hasFew(text: string, sign: string): boolean {
  let left = CONTAINER_LIMIT / 2;
  for (let at = text.indexOf(sign); at >= 0 && left > 0; at = text.indexOf(sign, at + 1)) left--;
  return left > 0;
}

/** Refuses text that would fill the memory as it is parsed. */
function checkCounts(text: string): void {
  if (text.length <= CONTAINER_LIMIT) return;
  // Most large files pass this rough count, which is many times quicker than the true one.
  if (text.length <= 2 * VALUE_LIMIT && hasFew(text, "[") && hasFew(text, "{")) return;
  let [containers, commas] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    const sign = text[at];
    if (sign === ",") commas++;
    else if (sign === "[" || sign === "{") containers++;
    else if (sign === '"') for (at++; at < text.length && text[at] !== '"'; at++) if (text[at] === "\\") at++;
  }
  checkLimit(containers, CONTAINER_LIMIT, "lists and objects");
  checkLimit(commas, VALUE_LIMIT, "values");
}

function placeOf(text: string, message: string): string {
  const position = Number(/position (\d+)/.exec(message)?.[1] ?? -1);
  if (position < 0) return "";
  return ` at line ${lineAt(text, position)}, column ${position - text.slice(0, position).lastIndexOf("\n")}`;
}

/** A title such as "[2024] Jobs" starts like a list, and is none. */
export const looksLikeJson = (text: string) =>
  /^\s*(\{\s*["'}/]|\{\s*\w+\s*:|\[\s*[-\d[\]{"])/.test(text) && !/^\s*\[[\d ./-]*\] *\p{L}/u.test(text);

export function parseJson(text: string): unknown {
  const table = parseWithLongList(text, 2 ** 25);
  if (table) return table;
  checkCounts(text);
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const cause = message.replace(/ in JSON at position.*/s, "").replace(/\s+/g, " ");
    const slip = /^\s*\/[/*]|\n[ \t]*\/[/*]/.test(text)
      ? "comments"
      : /,\s*[\]}]/.test(text) && "comma before a closing bracket";
    throw unreadable(`the JSON is broken${placeOf(text, message)}: ${cause}${slip ? `; JSON allows no ${slip}` : ""}`);
  }
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function parseJsonObject(text: string): Record<string, unknown> {
  const parsed = parseJson(text);
  if (isObject(parsed)) return parsed;
  throw unreadable("the JSON must be an object with named fields");
}
