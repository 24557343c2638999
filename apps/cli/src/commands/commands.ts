import { billCommand } from "./bill.js";
import { checkCommand } from "./check.js";
import { compareCommand } from "./compare.js";
import { inspectCommand } from "./inspect.js";
import { interactionsCommand } from "./interactions.js";
import { kindsCommand } from "./kinds.js";
import { nucleolusCommand } from "./nucleolus.js";
import { rangesCommand } from "./ranges.js";
import { shapleyCommand } from "./shapley.js";
import { shareCommand } from "./share.js";
import { solveCommand } from "./solve.js";
import type { Subcommand } from "./subcommand.js";
import { verifyCommand } from "./verify.js";
import { workerCommand } from "./worker.js";

/** In the order of the help. */
export const SUBCOMMANDS: readonly Subcommand<never>[] = [
  billCommand,
  solveCommand,
  nucleolusCommand,
  shapleyCommand,
  shareCommand,
  compareCommand,
  checkCommand,
  rangesCommand,
  interactionsCommand,
  inspectCommand,
  verifyCommand,
  kindsCommand,
  workerCommand,
];
