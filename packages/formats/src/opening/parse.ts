import { checkedText, checkFileSize, decodeText } from "../bytes/decode.js";
import { FOREIGN } from "../bytes/foreign.js";
import { gunzip, isGzip } from "../bytes/gzip.js";
import { isObject, looksLikeJson, parseJson } from "../bytes/json.js";
import { coalitionKeys } from "../coalitions/coalition-keys.js";
import { keyedText } from "../coalitions/keyed-text.js";
import { valueList, valueRow } from "../coalitions/value-list.js";
import { askedReader, familyNamed } from "../core/families.js";
import {
  type Contents,
  endingOf,
  type Format,
  type FormatOf,
  formatKey,
  type Inputs,
  type Stage,
} from "../core/format.js";
import { withLongNumbersQuoted } from "../core/long-numbers.js";
import { badOption, type ReadOptions } from "../core/read-options.js";
import { type Context, counted, type Parsed, unreadable } from "../core/reader.js";
import { dimacs } from "../graphs/dimacs.js";
import { edgeList } from "../graphs/edge-list.js";
import { gml } from "../graphs/gml.js";
import { graphJson } from "../graphs/graph-json.js";
import { graphMl } from "../graphs/graphml.js";
import { gset } from "../graphs/gset.js";
import { konect } from "../graphs/konect.js";
import { matrixMarket } from "../graphs/matrix-market.js";
import { metis } from "../graphs/metis.js";
import { adjacencyList, lgl } from "../graphs/neighbour-lists.js";
import { OTHER_GRAPHS } from "../graphs/other-graphs.js";
import { sacct, sreport } from "../logs/sacct/sacct.js";
import { joinedSacctJson, sacctJson } from "../logs/sacct/sacct-json.js";
import { SCHEDULER_LOGS } from "../logs/schedulers/schedulers.js";
import { swf } from "../logs/swf.js";
import { MODEL_FORMATS } from "../models/model-files.js";
import { osrm, solomon } from "../sites/routing-files.js";
import { tsplib } from "../sites/tsplib.js";
import { ownFormats } from "./own-formats.js";
import { csv, xlsx } from "./table-formats.js";
import { tooManyJobs } from "./too-many-jobs.js";

export type { Contents };

const json: FormatOf<"raw"> = {
  name: "json",
  takes: "raw",
  detects: (text, options) => looksLikeJson(text) || endingOf(options) === "json",
  read(text, context) {
    const parsed = parseJson(text);
    const kind = (isObject(parsed) && parsed.game) || context.options.game;
    const family = context.options.families?.find((family) => family.kind === kind);
    const exact = family && withLongNumbersQuoted(text, family);
    return readJson(exact ? parseJson(exact) : parsed, context);
  },
};

/**
 * Every format. Those that take bytes are asked first, then those of raw text, then those of checked text; within each
 * group the order is this one. Those that take JSON are asked once `json` has parsed it.
 */
const FORMATS: readonly Format[] = [
  ...FOREIGN,
  ...MODEL_FORMATS,
  tsplib,
  ...SCHEDULER_LOGS,
  solomon,
  valueRow,
  keyedText,
  joinedSacctJson,
  json,
  xlsx,
  graphMl,
  gml,
  ...OTHER_GRAPHS,
  konect,
  matrixMarket,
  dimacs,
  tooManyJobs,
  swf,
  sreport,
  sacct,
  sacctJson,
  osrm,
  valueList,
  metis,
  gset,
  lgl,
  adjacencyList,
  edgeList,
  graphJson,
  coalitionKeys,
  csv,
];

const formatsOf = (options: ReadOptions) => [...ownFormats(options), ...FORMATS];

const taking = <S extends Stage>(stage: S, formats: readonly Format[]) =>
  formats.filter(({ takes }) => takes === stage) as unknown as FormatOf<S>[];

/** The entries of the format that `--format` names. */
function askedFormats(options: ReadOptions): Format[] | undefined {
  if (options.format === undefined) return undefined;
  const asked = formatKey(options.format);
  const formats = formatsOf(options);
  const found = formats.filter(({ name, aliases }) => (name && formatKey(name) === asked) || aliases?.includes(asked));
  if (found.length > 0) return found;
  const names = [...new Set(formats.flatMap(({ name }) => name ?? []))].sort();
  throw badOption("format", options.format, `must be one of ${names.join(", ")}`, names);
}

function detected<S extends Stage>(stage: S, input: Inputs[S], options: ReadOptions, asked?: readonly Format[]) {
  const allowed = formatsOf(options).filter((format) => !asked || format.unmistakable || asked.includes(format));
  return taking(stage, allowed).find((format) => format.detects?.(input, options));
}

/** A bare list holds a table's values, a game's items, or their only numbers. */
function readJsonList(list: unknown[], { options }: Context): Parsed {
  const game = options.game ?? (typeof list[0] === "number" ? "table" : "single-machine");
  if (askedReader({ ...options, game }) === "sites" && Array.isArray(list[0]))
    return { file: { game, distances: list }, summary: `${counted(list.length, "row")} of distances from a JSON list` };
  const { items } = familyNamed(game, options);
  const [only, other] = Object.entries(items?.columns ?? {}).filter(([, { type }]) => type !== "text");
  const entries = only && !other && typeof list[0] === "number" ? list.map((number) => ({ [only[0]]: number })) : list;
  const field = items?.list ?? (isObject(list[0]) ? "coalitions" : "values");
  return { file: { game, [field]: entries }, summary: `${counted(list.length, field.slice(0, -1))} from a JSON list` };
}

/** What JSON that is already parsed holds. */
export async function readJson(parsed: unknown, context: Context): Promise<Contents> {
  if (Array.isArray(parsed)) return readJsonList(parsed, context);
  if (!isObject(parsed)) throw unreadable("the JSON must be an object with named fields");
  if ("concept" in parsed && "allocation" in parsed) throw unreadable("the file holds a result, not a game");
  return detected("json", parsed, context.options)?.read(parsed, context) ?? { file: parsed };
}

/** A file's format, and the file in the form that this format takes. */
export type Identified = { [S in Stage]: { readonly format: FormatOf<S>; readonly input: Inputs[S] } }[Stage];

function asAsked(raw: string, asked: readonly Format[], options: ReadOptions): Identified {
  if (looksLikeJson(raw) && taking("json", asked).length > 0) return { format: json, input: raw };
  const [format] = [...taking("raw", asked), ...taking("text", asked)];
  if (!format) throw unreadable(`the file is not in the format ${asked[0].name}`);
  return format.takes === "raw" ? { format, input: raw } : { format, input: checkedText(raw, options) };
}

/** The contents decide, and the name's ending only where they do not. */
function asItSeems(raw: string, options: ReadOptions): Identified {
  const text = checkedText(raw, options);
  const inputOf = ({ takes }: { takes: Stage }) => (takes === "raw" ? raw : text);
  const formats = [...taking("raw", FORMATS), ...taking("text", FORMATS)];
  const format =
    detected("text", text, options) ??
    formats.find(({ endings }) => endings?.includes(endingOf(options) ?? "")) ??
    formats.find((candidate) => candidate.resembles?.(inputOf(candidate), options));
  if (!format) throw unreadable("the file is in no known format");
  return { format, input: inputOf(format) } as Identified;
}

/** Tells the format of a file's bytes or text, without reading it through. */
export async function identify(
  input: Uint8Array | string,
  { options, warn }: Pick<Context, "options" | "warn">,
): Promise<Identified> {
  const asked = askedFormats(options);
  checkFileSize(input.length);
  const plain = typeof input !== "string" && isGzip(input) ? await gunzip(input) : input;
  if (typeof plain !== "string") {
    const binary = detected("bytes", plain, options, asked);
    if (binary) return { format: binary, input: plain };
  }
  const raw = decodeText(plain, options, warn);
  if (!/\S/.test(raw)) throw unreadable("the file is empty");
  const early = detected("raw", raw, options, asked);
  if (early) return { format: early, input: raw };
  return asked ? asAsked(raw, asked, options) : asItSeems(raw, options);
}

/** What a file's bytes or text hold, in whichever format. */
export async function parse(file: Uint8Array | string, context: Context): Promise<Contents> {
  const { format, input } = await identify(file, context);
  return format.read(input as never, context);
}
