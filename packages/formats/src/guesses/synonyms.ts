// Every header that the readers know, beside those that a family declares for its own columns.
import type { Column } from "@leastcore/games";

/** The columns of the tables that belong to no family. */
export const COLUMNS = {
  coalition: { type: "text", also: ["coalitions", "members"], rarely: ["players", "set", "subset", "s", "group"] },
  value: { type: "number", also: ["values", "cost", "costs", "profit", "profits"], rarely: ["worth", "v", "c"] },
  player: {
    type: "text",
    required: true,
    also: ["name", "member", "players"],
    rarely: ["owner", "user", "job", "node", "element", "voter", "site", "id"],
  },
  share: {
    type: "number",
    required: true,
    also: ["shares", "allocation"],
    rarely: ["amount", "payoff", "payment", "pays", "charge", "cost", "profit", "value", "per cent", "percentage"],
  },
  group: { type: "text", also: ["groups"], rarely: ["team", "coalition", "party", "bloc", "department", "account"] },
  owner: { type: "text", required: true, also: ["account"], rarely: ["user", "group", "project", "name"] },
  resource: { type: "text", required: true, also: ["tres"] },
  rate: {
    type: "amount",
    required: true,
    also: ["price", "hourly rate", "rate per hour", "price per hour"],
    rarely: ["cost"],
  },
  partition: { type: "text", also: ["queue"] },
  qos: { type: "text" },
  class: { type: "text" },
  from: { type: "text", also: ["valid from", "since", "effective from"], rarely: ["start", "date"] },
  allowance: { type: "amount" },
  text: { type: "text", required: true, also: ["description", "item"], rarely: ["note", "reason"] },
  amount: { type: "number", required: true, rarely: ["charge", "cost", "price"] },
  union: { type: "text", also: ["unions"], rarely: ["group", "team", "coalition", "party", "bloc", "department"] },
  playerWeight: { type: "number", required: true, also: ["weights", "w"], rarely: ["size", "power", "value"] },
  rank: { type: "number", also: ["ranks"] },
  distance: {
    type: "number",
    also: ["dist", "km", "miles", "length"],
    rarely: ["cost", "weight", "value", "duration", "time", "minutes"],
  },
  start: {
    type: "time",
    also: ["start time", "starting time", "started", "started at", "start date", "begin", "begin time"],
  },
  end: {
    type: "time",
    also: [
      "end time",
      "ended",
      "ended at",
      "end date",
      "finish",
      "finish time",
      "finished",
      "finished at",
      "completion time",
      "completed at",
    ],
  },
} satisfies Record<string, Column>;

/** What people call Slurm's resources, on a rate card or above a job list's column. */
export const RESOURCE_HEADERS = new Map([
  ["cpu", ["cpus", "core", "cores", "processor", "processors"]],
  ["node", ["nodes"]],
  ["mem", ["memory", "ram", "mem gb", "mem gib", "memory gb"]],
  ["gres/gpu", ["gpu", "gpus"]],
]);

/** Words that give a role away within a longer header, and words that rule it out. Plurals and n- or num- count too. */
export const WORDS: Readonly<Record<string, { readonly means: string; readonly unless?: string }>> = {
  name: { means: "name, title" },
  weight: { means: "weight, gewicht, poids, peso", unless: "change, swing, gain, loss, lost, before, previous" },
  count: { means: "count, operation, flight" },
  processors: {
    means: "processor, proc, cpu, vcpu, core, slot, thread, np, pe, ntask, number of resource, kerne",
    unless:
      "time, hour, hr, minute, second, sec, util, utilization, usage, load, efficiency, mem, memory, per, percent, id, type",
  },
  release: {
    means:
      "release, submit, submission, submitted, arrival, arrived, queued, enqueued, created, creation, eligible, qtime, ctime",
    unless: "host, id, version",
  },
  duration: {
    means: "duration, runtime, walltime, wall time, wallclock, wall clock, elapsed, exec time, running time",
    unless: "limit, max, estimate, estimated, req, requested, cpu, wait, queue",
  },
  start: { means: "start, started, begin", unless: "earliest, latest, planned, expected" },
  end: { means: "end, ended, finish, finished", unless: "earliest, latest, planned, expected" },
  wait: { means: "wait, waiting, waited, waittime, queue time, time in queue, queue delay, pending time" },
};

/** Either could be a voter's weight, so a table with both is a question for its user. */
export const RIVALS = ["vote, ballot, stimmen", "seat, mp, mandate, sitze"];

/** What was asked for counts only where nothing says what was given. */
export const REQUESTED = "req, requested";

/** Numbers under these words are something else, and stand in for no role. A priority can run either way. */
export const OTHER_THINGS = `id, no, nr, index, rank, order, code, zip, phone, year, date, timestamp, datetime, ts, epoch, time,
  due, deadline, priority, prio, nice, status, state, exit, exitcode, success, mem, memory, ram, rss, disk, energy, limit,
  start, end, finish, wait, note, comment, remark, type, version, group, account, project, department, dept, centre,
  center, room, uid, gid, queue, partition, machine, host, colour, color, age, founded, change, swing`;

/** Dates under these words are no releases. */
export const OTHER_MOMENTS = "due, deadline, end, ended, finish, finished, start, started, begin, updated, completed";

/** The label of a row that sums up the others. */
export const SUM_WORDS =
  "(grand |sub-?)?totals?|totale|totaal|totalt|sum|(gesamt|zwischen)?summe|somme|suma|(ins)?gesamt(ergebnis)?|итого|合计|合計|[Σ∑]";
/** These say so only if the row does hold the sums. */
export const VAGUE_SUM_WORDS = "all|alle|overall|combined|together|everyone|whole|ensemble|tous|todos";

/** What a site is called that tours should start from. */
export const DEPOT =
  "depot, dépôt, warehouse, hub, dc, distribution centre, distribution center, base, source, hq, headquarter, garage, lager";

/** A header's words in lower case, with a space around each. */
const spaced = (label: string) =>
  ` ${label
    .slice(0, 200)
    .normalize("NFKC")
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L})(?=\d)/gu, " ")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")} `;

/** Whether a header holds one of these words or phrases, which have commas between them. */
export function hasWord(label: string, words = ""): boolean {
  const spellings = [spaced(label), spaced(label.toLowerCase())];
  return words.split(/,\s*/).some((word) => {
    const phrase = spaced(word).trim();
    const pattern = new RegExp(` (?:n|num|nb|total|alloc)?${phrase}s? `, "u");
    return phrase !== "" && spellings.some((spelling) => pattern.test(spelling));
  });
}
