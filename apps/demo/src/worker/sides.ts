import type { Advice } from "@leastcore/formats/internal";
import { InputError } from "@leastcore/runtime";
import { restated } from "@leastcore/runtime/internal";
import type { Fault } from "../shared/fault.js";
import { bytesOf, type Work } from "../work/work.js";

/** Reads one of the further files, if it is given. Its complaints name it, and lead to its field. */
export async function readSide<T>(
  { sides }: Pick<Work, "sides">,
  option: string,
  read: (bytes: Uint8Array, warn: (warning: string) => void) => Promise<T>,
  warnings: Fault[] = [],
): Promise<T | undefined> {
  const file = sides?.[option];
  if (!file || file.text?.trim() === "") return undefined;
  try {
    return await read(await bytesOf(file), (warning) => warnings.push({ problem: `${file.name}: ${warning}` }));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const problem = `${file.name}: ${error.option === undefined ? error.message : error.problem}`;
    // How numbers and dates are written is set for all files at once.
    const isShared = ["decimal", "dates", "encoding"].includes(error.option ?? "");
    throw restated(error, isShared ? { problem } : { problem, option, choices: undefined, remedy: undefined });
  }
}

export const asFaults = (warnings: readonly string[] = [], advice?: ReadonlyMap<string, Advice>): Fault[] =>
  warnings.map((warning) => advice?.get(warning) ?? { problem: warning });
