import { kinds } from "@leastcore/formats";
import { reportOfKind, reportOfKinds } from "@leastcore/reports/internal";
import { deliver } from "../deliver.js";
import { withOutput } from "../options.js";
import { checkOutputs } from "../outputs.js";
import type { Subcommand } from "./subcommand.js";

export const kindsCommand: Subcommand = {
  name: "kinds",
  description: "the kinds of game, with their columns and settings",
  configure: (command) => withOutput(command.argument("[kind]", "the one to describe in full")),
  async run([kind], flags, terminal) {
    await checkOutputs(flags, [], false);
    const listed = kinds(kind);
    await deliver(listed, flags, terminal, {
      report: () => (kind === undefined ? reportOfKinds(listed.kinds) : reportOfKind(listed.kinds[0])),
    });
  },
};
