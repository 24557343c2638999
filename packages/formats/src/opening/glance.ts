import { isObject, parseJson } from "../bytes/json.js";
import type { Grid } from "../cells/cells.js";
import { gridsOf } from "../cells/delimited.js";
import type { Format } from "../core/format.js";
import type { ReadOptions } from "../core/read-options.js";
import { sacct } from "../logs/sacct/sacct.js";
import { joinedSacctJson, sacctJson } from "../logs/sacct/sacct-json.js";
import { SCHEDULER_LOGS } from "../logs/schedulers/schedulers.js";
import { swf } from "../logs/swf.js";
import { MODEL_FORMATS } from "../models/model-files.js";
import { identify, parse } from "./parse.js";
import { impliedGame } from "./read-grids.js";
import { csv, xlsx } from "./table-formats.js";

/** What can be told of a file without reading it through. */
export interface Glance {
  readonly holds: "log" | "model" | "table" | "other";
  /** As in `--format`. */
  readonly format?: string;
  /** The kind that a game file names. */
  readonly game?: string;
  /** A table's sheets, or its ways to be split. */
  readonly grids?: readonly Grid[];
}

/** For a form that asks how to read a file: what sort of file it is. It is refused only if not even that can be told. */
export async function glance(file: Uint8Array | string, options: ReadOptions): Promise<Glance> {
  const { format, input } = await identify(file, { options, warn() {} });
  const isAmong = (...formats: readonly Format[]) => formats.includes(format);
  const { name } = format;
  if (isAmong(swf, sacct, joinedSacctJson, ...SCHEDULER_LOGS)) return { holds: "log", format: name };
  if (isAmong(...MODEL_FORMATS)) return { holds: "model", format: name, game: "model" };
  if (isAmong(csv)) return { holds: "table", format: name, grids: gridsOf(input as string) };
  if (isAmong(xlsx)) {
    const { sheetsOf } = await import("../cells/workbook.js");
    return { holds: "table", format: name, grids: (await sheetsOf(input as Uint8Array, options.sheet)).grids };
  }
  const parsed = name === "json" ? parseJson(input as string) : undefined;
  if (!isObject(parsed)) return { holds: "other", format: name };
  if (sacctJson.detects?.(parsed as never, options)) return { holds: "log", format: sacctJson.name };
  return { holds: "other", format: name, game: typeof parsed.game === "string" ? parsed.game : undefined };
}

/** The kind that a file is taken for if none is named. It is refused if the file does not show one. */
export async function assumedKind(
  file: Uint8Array | string,
  { grids }: Glance,
  options: ReadOptions,
): Promise<unknown> {
  return grids ? impliedGame(grids, options) : (await parse(file, { options, note() {}, warn() {} })).file.game;
}
