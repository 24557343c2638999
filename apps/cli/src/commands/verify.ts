import { readBill, readOptionsOf, readResult, verifyBill } from "@leastcore/formats";
import { verify } from "@leastcore/games";
import { verifyEach } from "@leastcore/games/internal";
import { describeVerification } from "@leastcore/reports/internal";
import { InputError } from "@leastcore/runtime";
import { deliver, deliverAnswer } from "../deliver.js";
import { about, readBytes } from "../files.js";
import { gameAndOther, loadGames, loadGroups } from "../load-game.js";
import { type Flags, withGame } from "../options.js";
import { checkOutputs } from "../outputs.js";
import { stoppable } from "../stoppable.js";
import type { Terminal } from "../terminal.js";
import type { Subcommand } from "./subcommand.js";
import { prepare, runOptionsOf } from "./subcommand.js";

const REFUTED = 1;

async function verifyBillFile(
  path: string | undefined,
  billPath: string,
  bytes: Uint8Array,
  flags: Flags,
  terminal: Terminal,
) {
  if (path === undefined) throw new InputError("invalid-option", "a bill is verified against its log, so name that");
  await checkOutputs(flags, [path, billPath, flags.groups], false);
  const saved = await about(billPath, () => readBill(bytes));
  const groups = flags.groups === undefined ? undefined : await loadGroups(flags.groups);
  const options = {
    ...readOptionsOf({ ...flags, columns: flags.column, groups }),
    name: path === "-" ? undefined : path,
  };
  const log = await readBytes(path);
  const verification = await about(path, () => verifyBill(log, saved, options));
  await deliver(verification, flags, terminal, { report: () => describeVerification(verification) });
  return verification.holds ? undefined : REFUTED;
}

export const verifyCommand: Subcommand = {
  name: "verify",
  description: "whether a saved result or bill holds",
  configure: (command) => withGame(command).argument("[result]", "the result, as JSON"),
  async run(args, flags, terminal) {
    const [path, resultPath] = gameAndOther(args, flags, "verify", "result");
    const bytes = await readBytes(resultPath);
    const result = await about(resultPath, () => readResult(bytes));
    if ((result.concept as string) === "bill") return verifyBillFile(path, resultPath, bytes, flags, terminal);
    const saved = readOptionsOf(result.input?.options ?? {});
    if ((result.concept as string) === "each") {
      await checkOutputs(flags, [path, resultPath, flags.module, flags.groups, flags.cache], false);
      const list = await loadGames(
        path,
        Object.assign(flags, { each: String(result.input?.options?.each) }),
        terminal,
        saved,
      );
      const { seed, timeLimit, capacity } = flags;
      const found = await stoppable((signal) =>
        verifyEach(list, result as never, { seed, timeLimit, capacity, signal }),
      );
      await deliver(found, flags, terminal, { report: () => describeVerification(found) });
      return found.holds ? undefined : REFUTED;
    }
    const game = await prepare(path, flags, terminal, { csvFits: false, others: [resultPath], saved });
    const verification = await stoppable((signal) => verify(game, result, runOptionsOf(game, flags, signal)));
    await deliverAnswer(game, verification, flags, terminal);
    return verification.holds ? undefined : REFUTED;
  },
};
