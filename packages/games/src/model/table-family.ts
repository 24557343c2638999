import { InputError, quote } from "@leastcore/runtime";
import { FILE_TABLE_LIMIT } from "./coalition-table.js";
import { defineFamily, type Setting } from "./family.js";
import { type CoalitionsDefinition, type TableDefinition, tableGame } from "./table-game.js";

/** The setting of a family whose values may be costs or profits. */
export const SENSE_SETTING: Setting = {
  type: "text",
  choices: ["cost", "profit"],
  required: true,
  meaning: "what the values are",
  usage: "--sense cost or --sense profit",
};

export const tableFamily = defineFamily<TableDefinition & Partial<CoalitionsDefinition>>({
  kind: "table",
  meaning: "Every coalition's cost or profit is listed.",
  value: "as listed",
  settings: {
    sense: SENSE_SETTING,
    values: { type: "data", meaning: "the 2^n - 1 values" },
    order: {
      type: "text",
      choices: ["lex", "binary"],
      required: true,
      unless: "coalitions",
      meaning: "how the values list their coalitions",
      usage: "--order lex (1, 2, 3, 12, 13, 23, 123) or --order binary (1, 2, 12, 3, 13, 23, 123)",
    },
    players: { type: "data", meaning: "the players' names" },
    coalitions: { type: "data", meaning: "in place of values and order: a list of members and their value" },
    baseline: {
      type: "data",
      meaning: "true to take the empty coalition's value from all; the option --baseline sets it",
    },
  },
  build(file) {
    if (file.coalitions !== undefined) {
      const extra = (["values", "order"] as const).find((field) => file[field] !== undefined);
      if (extra) throw new InputError("invalid-game", `a table that names its coalitions takes no ${extra}`);
    } else if (!Array.isArray(file.values)) {
      const found = file.values === undefined ? "missing" : quote(file.values);
      throw new InputError("invalid-game", `values is ${found}, but must be a list of numbers`);
    } else if (file.values.length > 2 ** FILE_TABLE_LIMIT) {
      const limit = `a table in a file holds at most ${FILE_TABLE_LIMIT} players`;
      throw new InputError("limit-exceeded", `values has ${file.values.length} numbers, but ${limit}`);
    }
    return tableGame(file);
  },
  example: { sense: "cost", order: "lex", players: ["north", "east", "west"], values: [60, 50, 70, 90, 100, 105, 135] },
  story: [
    "A table of costs",
    "Three towns can build a water supply alone or together. Sharing helps here, so the fee is negative.",
  ],
});
