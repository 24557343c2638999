// What was typed into fields and cells, as the values that the library takes.
import { defineFormat, type GameFile, type ReadOptions, readGame } from "@leastcore/formats";
import { numberInField, settingFrom } from "@leastcore/formats/internal";
import type { Column } from "@leastcore/games";
import { InputError } from "@leastcore/runtime";
import { restated } from "@leastcore/runtime/internal";
import { type CellType, type Grid, groupOf } from "../shared/editable-game.js";
import type { Field, Fields } from "../shared/fields.js";
import { familyOf } from "../shared/kinds.js";

const listOf = (text: string, separator: string | RegExp = ",") =>
  text
    .split(separator)
    .map((part) => part.trim())
    .filter(Boolean);

/** Commas part the numbers, unless semicolons do. */
const numbersIn = (text: string, subject: string) =>
  listOf(text, text.includes(";") ? ";" : ",").map((part) => numberInField(part, subject));

/** More digits than a double holds stay text, for the families that keep them. */
const isKeptAsDigits = (text: string) =>
  text !== "" && Number.isFinite(Number(text)) && settingFrom({ type: "text" }, text) === text;

function valueIn(text: string, { type = "word", label }: Field): unknown {
  const subject = `“${label}”`;
  const isPerCent = text.endsWith("%");
  const perCent = () => numberInField(text.slice(0, -1), subject);
  if (type === "word") return text;
  if (type === "switch") return true;
  if (type === "names") return listOf(text);
  if (type === "pools") return listOf(text).map((pool) => listOf(pool, "+"));
  if (type === "numbers") return numbersIn(text, subject);
  if (type === "part" && text === "auto") return text;
  if (type === "part" && isPerCent) return perCent() / 100;
  if (type === "text" && isPerCent) return text.includes(",") ? `${perCent()}%` : text;
  // A quota of 2/3 is a part of all votes, and no number.
  if (type === "text" && (!/^[\d\s.,'’+-]+$/.test(text) || isKeptAsDigits(text))) return text;
  return numberInField(text, subject);
}

/** The options that these fields give. One that is empty is left out. */
export function optionsIn(texts: Readonly<Record<string, string>>, fields: Fields): Record<string, unknown> {
  const entries = Object.entries(fields).flatMap(([option, field]) => {
    const text = texts[option]?.trim();
    try {
      return text ? [[option, valueIn(text, field)]] : [];
    } catch (error) {
      throw error instanceof InputError ? restated(error, { option }) : error;
    }
  });
  return Object.fromEntries(entries);
}

function dataIn(text: string, type: CellType, field: string): unknown {
  if (type === "lines") return text;
  try {
    return text.trim() === "" ? undefined : JSON.parse(text);
  } catch {
    throw new InputError("invalid-game", `the ${field} must be written as JSON, such as [[0, 3], [3, 0]]`);
  }
}

function cellIn(given: string, { type, required, default: fallback, keepsDigits }: Column, subject: string): unknown {
  const text = given.trim();
  if (type === "names") return listOf(text);
  if (type === "numbers") return numbersIn(text, subject);
  if (type === "text") return text || undefined;
  // The editor shows every default, so an empty cell is one that is still to be filled.
  if (text === "" && !required && fallback === undefined) return undefined;
  return keepsDigits && isKeptAsDigits(text) ? text : numberInField(text, subject);
}

function tableIn({ players = [], rows }: Grid) {
  const names = players.map((name) => name.trim());
  for (const [i, name] of names.entries()) {
    if (name === "") throw new InputError("invalid-game", `player ${i + 1} has no name`);
    if (names.indexOf(name) < i) throw new InputError("invalid-game", `two players are called ${name}`);
  }
  const values = rows.map(([text], k) => numberInField(text, `the value of ${groupOf(names, k + 1)}`));
  return { players: names, order: "binary", values };
}

/** Reads the editor's game. A complaint names the row as the editor numbers it. */
export function readGrid(grid: Grid, settings: Readonly<Record<string, unknown>>, options: ReadOptions) {
  const { fixed, data, list, columns, rows, players } = grid;
  const known = familyOf(fixed.game)?.items?.columns ?? {};
  const filled = [...rows.keys()].filter((r) => players || rows[r].some((cell) => cell.trim() !== ""));
  const placeOf = (k: number) => (players ? `the value of ${groupOf(players, k + 1)}` : `row ${filled[k] + 1}`);
  const itemOf = (r: number, k: number) =>
    Object.fromEntries(
      columns.map((field, c) => [field, cellIn(rows[r][c], known[field], `${placeOf(k)}: the ${field}`)]),
    );
  const file: GameFile = {
    ...fixed,
    ...settings,
    ...Object.fromEntries(Object.entries(data).map(([field, { text, type }]) => [field, dataIn(text, type, field)])),
    ...(players ? tableIn(grid) : list && { [list]: filled.map(itemOf) }),
  };
  const editor = defineFormat({
    name: "editor",
    takes: "json",
    detects: () => true,
    read: () => ({ file: { ...file }, summary: "what you typed", placeOf }),
  });
  return readGame({}, { ...options, formats: [editor] });
}
