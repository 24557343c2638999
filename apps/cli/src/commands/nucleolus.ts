import { nucleolus, prenucleolus } from "@leastcore/games";
import { withProofOptions, withShareOptions } from "../options.js";
import type { Subcommand } from "./subcommand.js";
import { sharing } from "./subcommand.js";

export const nucleolusCommand: Subcommand<{ pre?: boolean }> = {
  name: "nucleolus",
  description: "the split that leaves the most tempted groups least tempted",
  configure: (command) =>
    withShareOptions(
      withProofOptions(command.option("--pre", "the prenucleolus, which may leave a player worse off than alone")),
    ),
  run: sharing(
    (game, options) => (options.pre ? prenucleolus : nucleolus)(game, options),
    ({ pre }) => (pre ? "prenucleolus" : "nucleolus"),
  ),
};
