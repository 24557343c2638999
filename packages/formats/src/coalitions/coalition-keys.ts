import { quote } from "@leastcore/runtime";
import { isObject } from "../bytes/json.js";
import type { Cell } from "../cells/cells.js";
import { looksLikeAmount, numberOf, numbersOf } from "../cells/numbers.js";
import type { Format } from "../core/format.js";
import { type Context, counted, type Parsed } from "../core/reader.js";
import { tableFields } from "./full-table.js";
import { MemberReader } from "./members.js";

type Json = Record<string, unknown>;

const HOLDERS = ["coalitions", "values", "data"];

const isAmount = (value: unknown) => typeof value === "number" || (typeof value === "string" && looksLikeAmount(value));

/** The field that holds the object of coalitions, or "" if the file itself is that. */
function holderIn(json: Json): string | undefined {
  if ((json.game ?? "table") !== "table") return undefined;
  const holder = HOLDERS.find((field) => isObject(json[field]));
  if (holder === undefined && "game" in json) return undefined;
  const first: unknown[] = [];
  const object = (holder === undefined ? json : json[holder]) as Json;
  for (const key in object) if (first.push(object[key]) === 20) break;
  return first.filter(isAmount).length >= Math.max(2, first.length / 2) ? (holder ?? "") : undefined;
}

/** shapiq keeps a model's output without any feature as the value of `Empty`, and takes it off when it uses the game. */
function withoutBaseline(keys: string[], values: number[], { warn, options }: Context): number[] {
  const empty = keys.indexOf("Empty");
  if (empty < 0) return values;
  keys[empty] = "";
  if (options.baseline) return values;
  const baseline = values[empty];
  if (baseline !== 0) warn(`the empty coalition is worth ${baseline}, which was taken off every value`);
  return values.map((value) => value - baseline);
}

/** A JSON object such as `{ "A": 1, "B": 2, "A+B": 4 }`, by itself or as a field. */
function readCoalitionKeys(json: Json, context: Context): Parsed {
  const holder = holderIn(json) as string;
  const { sense, players, ...rest } = json;
  const object = (holder === "" ? rest : json[holder]) as Json;
  const written = Object.keys(object);
  const keys = written.map((key) => key.trim());
  const placeOf = (k: number) => `the key ${quote(written[k])}`;
  const cells = written.map((key) =>
    /^(number|string)$/.test(typeof object[key]) ? (object[key] as Cell) : JSON.stringify(object[key]),
  );
  const column = { role: "value", label: "", cells, placeOf };
  const given = numbersOf(column, (cell) => numberOf(cell, "."), { signed: true }, context);
  const isNumbered = keys.every((key) => /^(Empty|[\d,]+)$/.test(key));
  const values = isNumbered ? withoutBaseline(keys, given, context) : given;
  const reader = new MemberReader();
  const members = reader.finish(keys.map(reader.pack), placeOf, context);
  const others = holder === "" || holder === "data" ? {} : { ...rest, [holder]: undefined };
  const stated = { ...(sense !== undefined && { sense }), ...(players !== undefined && { players }) };
  return {
    file: {
      ...others,
      game: "table",
      ...stated,
      ...tableFields({ members, values, placeOf }, { baseline: context.options.baseline }),
    },
    summary: `${counted(keys.length, "coalition")} from the keys of a JSON object`,
    placeOf,
  };
}

export const coalitionKeys: Format = {
  takes: "json",
  detects: (json) => holderIn(json) !== undefined,
  read: readCoalitionKeys,
};
