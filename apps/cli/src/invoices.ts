// The statements and the ledger that `bill` writes beside its answer.

import { randomUUID } from "node:crypto";
import { renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { mkdir, readdir } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import type { Bill } from "@leastcore/cluster";
import { ledgerOf, ledgerToCsv, statementsOf } from "@leastcore/reports";
import { InputError } from "@leastcore/runtime";
import { checkOutput, refusal, statOf, writeAtomically } from "./files.js";
import type { Flags } from "./options.js";
import { contentsOf, endingOf } from "./outputs.js";
import type { Terminal } from "./terminal.js";

export interface InvoiceFlags {
  /** A folder. */
  readonly statements?: string;
  readonly ledger?: string;
}

const LEDGER_ENDINGS = [".csv", ".xlsx"];

/** Refuses what could not be written, before the log is read. */
export async function checkInvoices(
  { statements, ledger, out = [] }: Flags & InvoiceFlags,
  inputs: readonly (string | undefined)[],
  isMoney: boolean,
): Promise<void> {
  if ((statements ?? ledger) !== undefined && !isMoney) {
    const details = { option: "total", remedy: "give --total or --rates" };
    throw new InputError(
      "invalid-option",
      "statements and a ledger are in money, but this bill is in per cent",
      details,
    );
  }
  if (statements !== undefined && (statements === "" || (await statOf(statements))?.isDirectory() === false))
    throw new InputError("invalid-option", `--statements is ${statements}, but must be a folder`, {
      option: "statements",
    });
  if (ledger === undefined) return;
  if (!LEDGER_ENDINGS.includes(endingOf(ledger)))
    throw new InputError("invalid-option", `--ledger is ${ledger}, but must end in .csv or .xlsx`, {
      option: "ledger",
      choices: LEDGER_ENDINGS,
    });
  if (out.some((path) => resolve(path) === resolve(ledger)))
    throw new InputError("invalid-option", `--ledger and --out are both ${ledger}`, { option: "ledger" });
  // The ledger may go into the folder that is about to be made.
  if (statements !== undefined) await makeFolder(statements);
  await checkOutput(ledger, inputs, "--ledger");
}

const makeFolder = (path: string) =>
  mkdir(path, { recursive: true }).catch((error) => {
    throw refusal("write", path, error);
  });

/** In one step, as `writeAtomically` does it, but without waiting for the disk a thousand times: a rerun repeats every page. */
function writePage(path: string, page: string | Uint8Array): void {
  const draft = join(dirname(path), `.${randomUUID()}`);
  try {
    writeFileSync(draft, page, { flag: "wx", mode: statSync(path, { throwIfNoEntry: false })?.mode });
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw refusal("write", path, error);
  }
}

async function writeStatements(bill: Bill, folder: string, { currency }: Flags, terminal: Terminal): Promise<void> {
  const statements = statementsOf(bill, { currency });
  await makeFolder(folder);
  const names = statements.map(({ number }) => `${number}.html`);
  for (const [k, { report }] of statements.entries())
    writePage(join(folder, names[k]), await contentsOf(report, names[k]));
  terminal.say(
    `Wrote ${statements.length.toLocaleString("en-US")} statement${statements.length === 1 ? "" : "s"} to ${folder}.`,
  );
  const periodOf = (name: string) => name.replace(/-[\da-f]{8}(-\d+)?\.html$/, "");
  const written = new Set(names);
  const stale = (await readdir(folder)).filter((name) => !written.has(name) && periodOf(name) === periodOf(names[0]));
  if (stale.length > 0)
    terminal.warn(
      `${folder} also holds statements of this period that are not this bill's, such as ${stale[0]}; remove them before you send the rest`,
    );
}

/** `bill` is by owner. */
export async function writeInvoices(bill: Bill, flags: Flags & InvoiceFlags, terminal: Terminal): Promise<void> {
  const { statements, ledger } = flags;
  if (ledger !== undefined)
    await writeAtomically(
      ledger,
      endingOf(ledger) === ".csv" ? ledgerToCsv(bill) : await contentsOf(ledgerOf(bill, flags), ledger),
    );
  if (statements !== undefined) await writeStatements(bill, statements, flags, terminal);
}
