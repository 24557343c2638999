import { extname } from "node:path";
import type { Report } from "@leastcore/reports";
import { checkedStyle } from "@leastcore/reports/internal";
import { InputError } from "@leastcore/runtime";
import { checkOutput } from "./files.js";
import type { Flags } from "./options.js";

type Writers = typeof import("./writers.js");

/** The endings of `--out` that are written from a report. */
const WRITERS: Readonly<Record<string, keyof Writers>> = {
  ".html": "toHtml",
  ".xlsx": "toWorkbook",
  ".md": "toMarkdown",
  ".tex": "toLatex",
  ".svg": "toSvg",
};

export const endingOf = (path: string) => extname(path).toLowerCase();

export const isReport = (path: string) => endingOf(path) in WRITERS;

/** A report in the format that a path's ending names. */
export async function contentsOf(report: Report, path: string): Promise<string | Uint8Array> {
  const writers: Writers = await import(new URL("writers.js", import.meta.url).href);
  return writers[WRITERS[endingOf(path)]](report);
}

/** Refuses the options of the output that could not be met, before any time is spent on solving. */
export async function checkOutputs(
  flags: Flags,
  inputs: readonly (string | undefined)[],
  csvFits: boolean,
): Promise<void> {
  checkedStyle(flags);
  const choices = [".json", ...(csvFits ? [".csv"] : []), ...Object.keys(WRITERS)];
  for (const path of flags.out ?? []) {
    if (!choices.includes(endingOf(path))) {
      const endings = `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`;
      throw new InputError("invalid-option", `--out is ${path}, but must end in ${endings}`, {
        option: "out",
        choices,
      });
    }
    await checkOutput(path, inputs);
  }
}
