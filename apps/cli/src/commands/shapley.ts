import { shapley } from "@leastcore/games";
import { withSamples, withShareOptions, withWorking } from "../options.js";
import type { Subcommand } from "./subcommand.js";
import { sharing } from "./subcommand.js";

export const shapleyCommand: Subcommand = {
  name: "shapley",
  description: "what each player adds on average",
  configure: (command) => withShareOptions(withSamples(withWorking(command))),
  run: sharing(shapley, () => "shapley"),
};
