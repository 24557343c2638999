import type { Calendar } from "@leastcore/cluster";
import type { Family } from "@leastcore/games";
import type { Awaitable } from "@leastcore/runtime";
import { familiesOf, familyNamed, readerOf } from "../core/families.js";
import type { Contents } from "../core/format.js";
import type { GameFile } from "../core/game-file.js";
import { checkReadOptions, flagOf, type ReadOptions, withSettingsGathered } from "../core/read-options.js";
import { type Advice, type BillNeeds, type Context, located } from "../core/reader.js";
import { withOwners } from "../game-files/owners.js";
import { withSettings } from "../game-files/settings.js";
import { selectJobs, unixCalendarOf } from "../logs/select-jobs.js";
import { withDepotFirst } from "../sites/depot.js";
import { parse, readJson } from "./parse.js";

/** A file's bytes or text, or JSON that is already parsed. */
export type Input = Uint8Array | ArrayBuffer | string | object;

/** Applies the options that only tables, sites and models have, and warns where they have no effect. */
function asTheKindAsks(contents: Contents, context: Context): Contents {
  const { options, warn } = context;
  const family = familiesOf(options).find(({ kind }) => kind === (contents.file.game ?? options.game));
  const hasSites = family?.items && readerOf(family) === "sites";
  const switches = (["maximize", "minimize", "baseline"] as const).filter((name) => options[name]);
  const taken = switches.filter((name) => family?.settings?.[name]);
  const idle = [
    ...switches.filter((name) => !taken.includes(name)),
    ...(options.depot === undefined || hasSites ? [] : ["depot"]),
  ];
  for (const name of idle) if (!family?.settings?.[name]) warn(`--${name} does not apply to this file`);
  if (hasSites) return withDepotFirst(contents, family.items.list, context);
  if (taken.length === 0) return contents;
  const stated = Object.fromEntries(taken.map((name) => [name, true]));
  const { maximize, minimize, ...file } = contents.file;
  return { ...contents, file: { ...file, ...stated } };
}

/** Any file as a game file, with the options filled in, and all that was said while it was read. */
export function readContents(input: Input, given: ReadOptions, bill?: BillNeeds) {
  const raw = input instanceof ArrayBuffer ? new Uint8Array(input) : input;
  const read = (context: Context) =>
    typeof raw === "string" || raw instanceof Uint8Array ? parse(raw, context) : readJson(raw, context);
  return contentsBy(read, given, bill);
}

/** The same for whatever `read` gives. */
export async function contentsBy(
  read: (context: Context) => Awaitable<Contents>,
  given: ReadOptions,
  bill?: BillNeeds,
) {
  checkReadOptions(given);
  const options = withSettingsGathered(given);
  const clauses: string[] = [];
  const warned = new Set<string>();
  const advice = new Map<string, Advice>();
  let calendar: Calendar | undefined;
  const context: Context = {
    options,
    note: (clause) => void clauses.push(clause),
    warn(warning, parts) {
      warned.add(warning);
      if (parts) advice.set(warning, parts);
    },
    countFrom(start) {
      calendar = start;
    },
    bill,
  };
  const whole = await read(context);
  calendar ??= unixCalendarOf(whole, options);
  if (options.zone !== undefined && calendar?.zone === undefined) context.warn("--zone does not apply to this file");
  const contents = asTheKindAsks(selectJobs(whole, context, calendar), context);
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
  return { file, family, contents, context, clauses, warned, advice, locate, calendar };
}
