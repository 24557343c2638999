import { syntaxOf } from "@leastcore/model-game/internal";
import type { FormatOf } from "../core/format.js";

/** The family reads the text itself, so that the game file holds the model as it was written. */
function modelFormat(syntax: "LP" | "MPS"): FormatOf<"raw"> {
  const name = syntax.toLowerCase();
  return {
    name,
    endings: [name],
    takes: "raw",
    detects: (text) => syntaxOf(text) === syntax,
    read: (model) => ({ file: { game: "model", model }, summary: `a model in ${syntax} format` }),
  };
}

export const MODEL_FORMATS = [modelFormat("LP"), modelFormat("MPS")];
