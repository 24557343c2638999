import type { Family } from "@leastcore/games";
import { familyNamed } from "../core/families.js";
import type { GameFile } from "../core/game-file.js";
import { checkReadOptions, flagOf, type ReadOptions, withSettingsGathered } from "../core/read-options.js";
import { type Context, located } from "../core/reader.js";
import { withOwners } from "../game-files/owners.js";
import { withSettings } from "../game-files/settings.js";
import { selectJobs } from "../logs/select-jobs.js";
import { parse, readJson } from "./parse.js";

/** A file's bytes or text, or JSON that is already parsed. */
export type Input = Uint8Array | ArrayBuffer | string | object;

/** Any file as a game file, with the options filled in, and all that was said while it was read. */
export async function readContents(input: Input, given: ReadOptions) {
  checkReadOptions(given);
  const options = withSettingsGathered(given);
  const clauses: string[] = [];
  const warned = new Set<string>();
  let epoch: number | undefined;
  const context: Context = {
    options,
    note: (clause) => void clauses.push(clause),
    warn: (warning) => void warned.add(warning),
    countFrom(seconds) {
      epoch = seconds;
    },
  };
  const raw = input instanceof ArrayBuffer ? new Uint8Array(input) : input;
  const whole =
    typeof raw === "string" || raw instanceof Uint8Array ? await parse(raw, context) : await readJson(raw, context);
  const contents = selectJobs(whole, options, epoch);
  const { heeded = [] } = contents;
  for (const name of ["columns", "decimal", "dates", "sheet"] as const) {
    if (options[name] !== undefined && !heeded.includes(name))
      context.warn(`${flagOf(name)} does not apply to this file`);
  }
  const filled = withSettings(contents, options);
  const family: Family = familyNamed(filled.game, options);
  const { owner } = options;
  const file: GameFile = owner === undefined || heeded.includes("owner") ? filled : withOwners(filled, family, owner);
  const locate = (error: unknown) =>
    located(error, family.items ? [family.items.list] : ["coalitions", "values"], contents.placeOf);
  return { file, family, contents, context, clauses, warned, locate };
}
