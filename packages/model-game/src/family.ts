import { defineFamily } from "@leastcore/games";
import { type ModelDefinition, modelGame } from "./model-game.js";

export const modelFamily = defineFamily<ModelDefinition>({
  kind: "model",
  meaning: "An LP or MPS file with a variable for each player gives every coalition's cost or profit.",
  value: "the optimum with its members' variables at 1, and the other players' at 0",
  settings: {
    model: { type: "data", meaning: "the text of an LP or MPS file" },
    players: {
      type: "text",
      meaning: "the players' variables, with * for the name (default: join_*, join(*) and join[*])",
      usage: "--players PATTERN",
    },
    names: { type: "data", meaning: "the players' names, in place of those that their variables spell" },
    sense: {
      type: "text",
      choices: ["cost", "profit"],
      meaning: "what the optimum is; the opposite of the model's direction negates it",
    },
    maximize: { type: "data", meaning: "true to maximise, whatever the model says; the option --maximize sets it" },
    minimize: { type: "data", meaning: "true to minimise, likewise" },
  },
  build: modelGame,
  example: null,
});
