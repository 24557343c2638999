import { leastCore, sampledLeastCore } from "@leastcore/games";
import { InputError } from "@leastcore/runtime";
import { number, withShareOptions, withSolverOptions } from "../options.js";
import type { Subcommand } from "./subcommand.js";
import { sharing } from "./subcommand.js";

export const solveCommand: Subcommand = {
  name: "solve",
  description: "the least core value and an allocation",
  configure: (command) =>
    withShareOptions(
      withSolverOptions(command)
        .option("--samples <count>", "the least core of so many random coalitions", number)
        .option("--listed-only", "for a table with gaps: only the listed coalitions can form"),
    ),
  run: sharing(
    (game, options) => {
      const { samples } = options;
      if (samples === undefined) return leastCore(game, options);
      const unused = (["method", "oracle", "epsilon", "gap", "listedOnly"] as const).find((name) => name in options);
      if (!unused) return sampledLeastCore(game, { ...options, samples });
      throw new InputError("invalid-option", `--samples cannot go with --${unused.replace("Only", "-only")}`);
    },
    ({ samples }) => (samples === undefined ? "least-core" : undefined),
  ),
};
