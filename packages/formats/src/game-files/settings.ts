import type { Family } from "@leastcore/games";
import { InputError, quote } from "@leastcore/runtime";
import { withArticle } from "@leastcore/runtime/internal";
import { familyNamed } from "../core/families.js";
import type { Contents } from "../core/format.js";
import type { GameFile } from "../core/game-file.js";
import type { ReadOptions } from "../core/read-options.js";

function checkGiven(file: GameFile, { kind, settings = {} }: Family): void {
  const lacking = Object.entries(settings).filter(
    ([name, { type, required, unless }]) =>
      required && type !== "data" && file[name] === undefined && !(unless && file[unless]),
  );
  if (lacking.length === 0) return;
  const names = lacking.map(([name]) => name).join(" and ");
  const remedy = lacking.map(([name, { usage }]) => usage ?? `--${name}`).join(", and ");
  throw new InputError("invalid-option", `the file does not give the ${names} of its ${kind} game`, {
    option: lacking[0][0],
    choices: lacking[0][1].choices,
    remedy: `use ${remedy}`,
  });
}

/** Fills in the fields that options give. An option never overrules the file. */
export function withSettings({ file: given, summary, heeded = [] }: Contents, options: ReadOptions): GameFile {
  const file = { ...given } as Record<string, unknown>;
  const values: Record<string, unknown> = { game: options.game, ...options.settings };
  const asked = Object.keys(values).filter((name) => values[name] !== undefined && !heeded.includes(name));
  for (const name of asked) {
    const stated = JSON.stringify(file[name] ?? values[name]);
    const wanted = JSON.stringify(values[name]);
    if (stated !== wanted)
      throw new InputError("invalid-option", `--${name} is ${wanted}, but the file says ${stated.slice(0, 60)}`, {
        option: name,
      });
    file[name] = values[name];
  }
  if (file.format !== undefined && file.format !== 1) {
    const cause = `format is ${quote(file.format)}, but this version of leastcore reads format 1`;
    throw new InputError("unreadable-file", `${cause}; a newer version may read it`);
  }
  const family = familyNamed(file.game, options);
  const takes = (name: string) => (family.settings?.[name]?.type ?? "data") !== "data";
  const stray = asked.find((name) => name !== "game" && given[name] === undefined && !takes(name));
  if (stray)
    throw new InputError("invalid-option", `${withArticle(file.game)} game takes no --${stray}`, {
      option: stray,
      remedy: "leave it out, or choose another kind with --game",
    });
  if (summary !== undefined) checkGiven(file as GameFile, family);
  return file as GameFile;
}
