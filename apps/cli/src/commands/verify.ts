import { readOptionsOf, readResult } from "@leastcore/formats";
import { verify } from "@leastcore/games";
import { deliverAnswer } from "../deliver.js";
import { about, readBytes } from "../files.js";
import { gameAndOther } from "../load-game.js";
import { withGame } from "../options.js";
import { stoppable } from "../stoppable.js";
import type { Subcommand } from "./subcommand.js";
import { prepare, runOptionsOf } from "./subcommand.js";

const REFUTED = 1;

export const verifyCommand: Subcommand = {
  name: "verify",
  description: "whether a saved result holds",
  configure: (command) => withGame(command).argument("[result]", "the result, as JSON"),
  async run(args, flags, terminal) {
    const [path, resultPath] = gameAndOther(args, flags, "verify", "result");
    const bytes = await readBytes(resultPath);
    const result = await about(resultPath, () => readResult(bytes));
    const saved = readOptionsOf(result.input?.options ?? {});
    const game = await prepare(path, flags, terminal, { csvFits: false, others: [resultPath], saved });
    const verification = await stoppable((signal) => verify(game, result, runOptionsOf(game, flags, signal)));
    await deliverAnswer(game, verification, flags, terminal);
    return verification.holds ? undefined : REFUTED;
  },
};
