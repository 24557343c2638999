// A job list may give starts and ends, in place of waits, durations or releases.
import { InputError } from "@leastcore/runtime";
import { type Context, counted, placeCalled } from "../core/reader.js";
import type { Header, Request } from "../guesses/header.js";
import { roleOf } from "../guesses/layouts.js";
import { COLUMNS, hasWord, WORDS } from "../guesses/synonyms.js";
import { holdsDates, suits } from "../guesses/unknown-columns.js";
import type { Field } from "./items.js";

const HELPERS = ["start", "end"] as const;

const takesHelpers = ({ layout: { roles } }: Request) =>
  "duration" in roles && HELPERS.every((role) => !(role in roles));

/** The request under which such columns are found too. */
export function withStartAndEnd(request: Request): Request {
  if (!takesHelpers(request)) return request;
  const helpers = Object.fromEntries(HELPERS.map((role) => [role, roleOf(role, COLUMNS[role])]));
  const layout = { ...request.layout, roles: { ...request.layout.roles, ...helpers } };
  return { ...request, layout, optional: [...request.optional, ...HELPERS] };
}

/** The request for the columns at hand. Starts and ends that would add nothing are taken out of `assigned`. */
export function withNeededTimes(header: Header, assigned: Map<string, number>, request: Request): Request {
  if (!takesHelpers(request)) return request;
  const timed = withStartAndEnd(request);
  for (const role of HELPERS.filter((helper) => !assigned.has(helper))) {
    const isHinted = (label: string, k: number) =>
      hasWord(label, WORDS[role].means) && !hasWord(label, WORDS[role].unless) && ![...assigned.values()].includes(k);
    if (header.labels.filter(isHinted).length === 1) assigned.set(role, header.labels.findIndex(isHinted));
  }
  const lacks = (role: string) => [...request.required, ...request.optional].includes(role) && !assigned.has(role);
  const first = assigned.get("release") ?? assigned.get("start");
  const isUsable = (role: string) => {
    const k = assigned.get(role);
    if (k === undefined || first === undefined) return false;
    return suits(header, k, role, timed.layout.roles[role]) && holdsDates(header, k) === holdsDates(header, first);
  };
  const needsEnd = lacks("duration") && isUsable("start") && isUsable("end");
  const needsStart = needsEnd || (isUsable("start") && (lacks("wait") || lacks("release")));
  if (!needsStart) assigned.delete("start");
  if (!needsEnd) assigned.delete("end");
  if (!needsStart) return request;
  return { ...timed, required: request.required.filter((role) => role !== "duration" || !needsEnd) };
}

/** The fields with what their starts and ends imply. */
export function withDerivedTimes(
  fields: Field[],
  request: Request,
  placeOf: (row: number) => string,
  { note, warn }: Context,
): Field[] {
  const given = new Map(fields) as Map<string, readonly number[]>;
  const starts = given.get("start");
  if (!starts || !takesHelpers(request)) return fields;
  const [ends, releases, waits] = ["end", "release", "wait"].map((role) => given.get(role));
  const derived = fields.filter(([role]) => role !== "start" && role !== "end");
  const known = (values: readonly number[], fault: string) => {
    const row = values.findIndex((value) => !(value >= 0));
    if (row < 0) return values;
    throw new InputError("invalid-game", `${placeOf(row)}: ${fault}`, { place: placeCalled(placeOf(row)) });
  };
  if (ends) {
    derived.push([
      "duration",
      known(
        starts.map((start, k) => ends[k] - start),
        "the job needs a start, and an end after it",
      ),
    ]);
    note("duration from the end less the start");
  }
  if (!releases && request.optional.includes("release")) {
    const times = starts.map((start, k) => start - (waits?.[k] ?? 0));
    const earliest = times.reduce((least, time) => Math.min(least, time || 0), 0);
    derived.push([
      "release",
      known(
        times.map((time) => time - earliest),
        "the job needs a start, since it has no release",
      ),
    ]);
    note(`release from the start${waits ? " less the wait" : ""}`);
  } else if (releases && !waits && request.optional.includes("wait")) {
    const early = starts.filter((start, k) => start < releases[k]).length;
    if (early > 0) warn(`${counted(early, "job")} started before the release, and got a wait of 0`);
    derived.push([
      "wait",
      starts.map((start, k) => (Number.isNaN(start) ? undefined : Math.max(0, start - releases[k]))),
    ]);
    note("wait from the start less the release");
  }
  return derived;
}
