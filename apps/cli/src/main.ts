import { toJson } from "@leastcore/formats";
import type { LeastCoreResult, RuleResult } from "@leastcore/games";
import { toText } from "@leastcore/reports";
import { reportOfPartial } from "@leastcore/reports/internal";
import { InputError, LeastCoreError } from "@leastcore/runtime";
import { Command, CommanderError } from "commander";
import { version } from "../package.json";
import { SUBCOMMANDS } from "./commands/commands.js";
import { BAD_INPUT, NO_ANSWER } from "./exit-status.js";
import { closeSource, confirmSource, stuckOn } from "./source.js";
import { Terminal, withoutPasswords } from "./terminal.js";

function programOf(terminal: Terminal, verb: string | undefined): Command {
  const program = new Command("leastcore")
    .description(
      "Split a shared cost or gain fairly, and see whether any group would rather leave. It reads a table of coalitions, " +
        "a cluster's log, a model, votes, claims, sites or your own program; gives the least core, the nucleolus, " +
        "the Shapley value and other rules, or a bill; says what is proved; and writes reports to hand on.",
    )
    .version(version)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => terminal.print(text),
      writeErr: (text) => terminal.printAside(text),
      outputError: (text) => terminal.say(text.trim().replaceAll("\n", " ")),
    });
  // Setting up every subcommand's options takes longer than solving a small game.
  const named = SUBCOMMANDS.filter(({ name }) => name === verb);
  for (const { name, description, configure, run } of named.length > 0 ? named : SUBCOMMANDS) {
    const command = program.command(name).description(description);
    configure(command);
    command.action(async () => {
      terminal.inputs = command.processedArgs.filter(Boolean);
      try {
        process.exitCode = (await run(command.processedArgs, command.opts() as never, terminal)) ?? 0;
      } catch (error) {
        // A bracket that was found on the way to something else is no answer so far.
        const concept = name === "solve" ? "least-core" : (command.opts().rule ?? name);
        if (error instanceof LeastCoreError && (error.partial as RuleResult | undefined)?.concept !== concept)
          error.partial = undefined;
        throw error;
      }
    });
  }
  return program;
}

/** What went wrong, as `--json` reports it. */
export function describe(
  error: unknown,
): { code: string; message: string } & Pick<InputError, "place" | "option" | "choices"> {
  const stuck = error instanceof LeastCoreError && error.code === "stopped" ? stuckOn() : undefined;
  const words = stuck ? `the run ended, and ${stuck}` : error instanceof Error ? error.message : String(error);
  const message = withoutPasswords(words).slice(0, 2000);
  if (error instanceof CommanderError) return { code: "invalid-option", message: message.replace(/^error: /, "") };
  if (error instanceof InputError) {
    return { code: error.code, message, place: error.place, option: error.option, choices: error.choices };
  }
  if (error instanceof LeastCoreError) return { code: error.code, message };
  return { code: "unexpected", message: `leastcore failed unexpectedly: ${message}` };
}

async function statusOf(error: unknown, wantsJson: boolean, terminal: Terminal): Promise<number> {
  if (error instanceof CommanderError && error.exitCode === 0) return 0;
  const described = describe(error);
  const partial =
    error instanceof LeastCoreError ? (error.partial as LeastCoreResult | RuleResult | undefined) : undefined;
  // Standard output holds one JSON value: a result that was printed before its file failed stays alone.
  if (wantsJson && !terminal.hasPrinted) terminal.print(toJson({ error: described, partial }));
  if (error instanceof CommanderError) return BAD_INPUT;
  if (partial && !wantsJson) terminal.printAside(`${await toText(reportOfPartial(partial))}\n`);
  terminal.say(`error: ${described.message}`);
  return error instanceof InputError ? BAD_INPUT : NO_ANSWER;
}

/** Runs the command, and returns its exit status once all output has been written. */
export async function main(args: readonly string[]): Promise<number> {
  const terminal = new Terminal();
  terminal.args = args;
  const status = await programOf(terminal, args[0])
    .parseAsync(args, { from: "user" })
    .then(
      () => Number(process.exitCode ?? 0),
      // Values that went to the wrong coalitions are the cause of whatever followed, and leave no answer so far.
      async (error) =>
        statusOf(
          await confirmSource({ checks: false }).then(
            () => error,
            (cause) => cause,
          ),
          args.includes("--json"),
          terminal,
        ),
    );
  await closeSource();
  const failure = await terminal.flush();
  if (!failure) return status;
  terminal.say(`error: cannot write to standard output: ${failure.message}`);
  await terminal.flush();
  return BAD_INPUT;
}
