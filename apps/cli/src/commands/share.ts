import { FAMILIES } from "@leastcore/formats/internal";
import { share } from "@leastcore/games";
import { RULES } from "@leastcore/games/internal";
import { withProofOptions, withSamples, withShareOptions } from "../options.js";
import { withStructure } from "../structure.js";
import type { Subcommand } from "./subcommand.js";
import { sharing } from "./subcommand.js";

const ruleNames = () => [...RULES, ...FAMILIES.flatMap(({ rules = [] }) => rules)].map(({ name }) => name);

export const shareCommand: Subcommand<{ rule: string }> = {
  name: "share",
  description: "the shares under a rule of your choice",
  configure: (command) =>
    withShareOptions(
      withStructure(
        withSamples(withProofOptions(command).requiredOption("--rule <rule>", `one of ${ruleNames().join(", ")}`)),
      ),
    ),
  run: sharing(
    (game, options) => share(game, options.rule, options),
    ({ rule }) => rule,
  ),
};
