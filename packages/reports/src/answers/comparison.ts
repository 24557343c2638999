import { isSkipped } from "@leastcore/formats/internal";
import type { ComparedRule, Comparison, SkippedRule } from "@leastcore/games";
import { sum } from "@leastcore/runtime";
import { CENTS } from "../model/cells.js";
import type { Panels } from "../model/figure.js";
import type { Block, ReportColumn } from "../model/report.js";
import type { Describer } from "./answer.js";
import { triangleOf } from "./game-figures.js";
import { ALL_PLAYERS, stakeColumns } from "./share-table.js";
import { capitalized, inWords, notes, proofBlock, type Voice } from "./voice.js";

/** Up to so many players stand side by side, with a row for each rule. */
const FEW = 6;
/** Rules agree if their shares differ by no more than this part of all shares' size, and never by half a cent. */
const AGREEMENT = 1e-9;
const HALF_CENT = 0.005;
const MOST_PLACES = 8;

/** Rules with the same shares. The first stands for all. */
interface Group extends ComparedRule {
  readonly names: string[];
  exactAllocation?: readonly string[];
}

function groupsOf(rules: readonly ComparedRule[]): Group[] {
  const groups: Group[] = [];
  for (const row of rules) {
    const slack = Math.min(HALF_CENT, AGREEMENT * sum(row.allocation.map(Math.abs)));
    const agrees = ({ allocation, standardError }: Group) =>
      !standardError &&
      !row.standardError &&
      allocation.every((share, i) => Math.abs(share - row.allocation[i]) <= slack);
    const twin = groups.find(agrees);
    if (!twin) groups.push({ ...row, names: [row.rule] });
    else {
      twin.names.push(row.rule);
      // A least core has many splits, so any other name says more.
      twin.names.sort((a, b) => Number(a === "least-core") - Number(b === "least-core"));
      twin.exactAllocation ??= row.exactAllocation;
      const { largestExcess, inCore } = row;
      if (twin.largestExcess === null && largestExcess !== null) Object.assign(twin, { largestExcess, inCore });
    }
  }
  return groups;
}

const ruleColumn = (groups: readonly Group[], ...more: string[]): ReportColumn => ({
  title: "rule",
  holds: "text",
  cells: [...groups.map(({ names }) => names.map((name, k) => (k > 0 ? `= ${name}` : name))), ...more],
});

/** The decimals that give a usual share four digits, so that columns line up. Money has its own. */
function placesFor(voice: Voice, groups: readonly Group[]): number | undefined {
  const shares = groups.flatMap(({ allocation }) => allocation.map(voice.tidy));
  const places = Math.max(2, 3 - Math.floor(Math.log10(sum(shares.map(Math.abs)) / shares.length)));
  return voice.isMoney || !(places <= MOST_PLACES) || shares.every(Number.isInteger) ? undefined : places;
}

/** Where it `isRoomy`, as on a page, a group can wrap, and so has more of its names. */
function stabilityColumns(voice: Voice, groups: readonly Group[], isRoomy: boolean, places?: number): ReportColumn[] {
  const gains = groups.map(({ largestExcess, closest }) => {
    if (largestExcess === null) return closest ? `at least ${voice.shown(closest.excess, -1)}` : "unknown";
    const gain = voice.tidy(largestExcess);
    return gain > 0 && gain < 10 ** -(places ?? CENTS) ? voice.shown(gain) : gain;
  });
  const leaving = groups.map(({ closest }) =>
    closest ? voice.group(closest.members, isRoomy ? undefined : closest.members.length > 3 ? 1 : 3) : "",
  );
  return [
    { title: "largest gain", holds: "amount", cells: gains, places, startsPart: true },
    {
      title: "in core",
      holds: "text",
      cells: groups.map(({ inCore }) => (inCore === null ? "unknown" : inCore ? "yes" : "no")),
    },
    { title: "closest to leaving", holds: "text", cells: leaving },
  ];
}

function tablesOf(voice: Voice, { players, alone }: Comparison, groups: readonly Group[], isRoomy: boolean): Block[] {
  const shares = groups.map(({ allocation, exactAllocation }) =>
    voice.isMoney ? voice.shares(allocation) : (exactAllocation ?? voice.shares(allocation)),
  );
  const places = placesFor(voice, groups);
  const stability = stabilityColumns(voice, groups, isRoomy, places);
  const table = { kind: "table", splits: true, heading: capitalized(voice.shareOfAll) } as const;
  const own: ReportColumn = stakeColumns(voice)[0] ?? { title: "alone", holds: "amount", cells: alone };
  const leaving = { ...table, heading: "Who would leave", columns: [ruleColumn(groups), ...stability] };
  if (players.length > FEW) {
    const byRule = groups.map(
      ({ names }, k): ReportColumn => ({ title: names[0], holds: "amount", cells: shares[k], places }),
    );
    const columns = [voice.names(), { ...own, total: undefined }, ...byRule];
    return [{ ...table, columns, sizes: groups[0]?.allocation ?? alone, ...ALL_PLAYERS }, leaving];
  }
  const ownCell = (i: number) => (own.holds === "amount" ? own.cells[i] : String(own.cells[i]));
  const byPlayer = players.map(
    (title, i): ReportColumn => ({
      title,
      holds: "amount",
      places,
      cells: [...shares.map((row) => row[i]), ownCell(i)],
      isBare: true,
    }),
  );
  const padded = stability.map((column) => ({ ...column, cells: [...Array.from(column.cells), null], isBare: true }));
  return [{ ...table, columns: [ruleColumn(groups, `(${own.title})`), ...byPlayer, ...padded] }];
}

function panelsOf(voice: Voice, { players }: Comparison, groups: readonly Group[]): Panels {
  const names = groups.map(({ names: [rule, ...more] }) => (more.length > 0 ? `${rule} +${more.length}` : rule));
  const shares = groups.map(({ allocation }) => voice.shares(allocation));
  const caption = groups.some(({ names }) => names.length > 1)
    ? "The number after a rule counts those that agree with it."
    : undefined;
  const figure = { kind: "panels", title: "The rules side by side", caption } as const;
  if (players.length > FEW)
    return { ...figure, labels: players, series: names.map((name, k) => ({ name, values: shares[k] })) };
  return {
    ...figure,
    labels: names,
    series: players.map((name, i) => ({ name, values: shares.map((row) => row[i]) })),
  };
}

function remarksOn(row: ComparedRule | SkippedRule): string[] {
  if (isSkipped(row)) return [`was skipped: ${row.skipped}`];
  const status = row.status === "estimate" ? "is an estimate" : "ended before the fee was proved to be the least";
  return [
    ...(row.status === "optimal" ? [] : [status]),
    ...(row.warnings ?? []).map((warning) => `has a warning: ${warning}`),
  ];
}

/** Each remark once, with all the rules that it is about. */
function remarksOf(rules: Comparison["rules"]): string[] {
  const about = new Map<string, string[]>();
  for (const row of rules)
    for (const remark of remarksOn(row)) about.set(remark, [...(about.get(remark) ?? []), row.rule]);
  return [...about].map(([remark, names]) => `${names.length > 1 ? `Each of ${inWords(names)}` : names[0]} ${remark}.`);
}

/** Rows that differ, though each is in the least core, would look like a contradiction. */
function tiesOf(voice: Voice, { rules }: Comparison, groups: readonly Group[]): Block[] {
  const least = rules.find((row): row is ComparedRule => row.rule === "least-core" && !isSkipped(row));
  if (least?.status !== "optimal" || least.largestExcess === null) return [];
  const fee = least.largestExcess;
  const total = sum(least.allocation);
  const tied = groups.filter(
    ({ largestExcess, allocation }) =>
      largestExcess !== null && voice.tidy(largestExcess - fee) === 0 && voice.tidy(sum(allocation) - total) === 0,
  );
  if (tied.length < 2) return [];
  const names = inWords(tied.map(({ names: [name] }) => name));
  const line = `The splits of ${names} are different points of the least core: under each, the largest gain is as small as it can be. The rule least-core gives any one such point.`;
  return [{ kind: "notes", isDetail: true, lines: [line] }];
}

function headlineOf(groups: readonly Group[]): string {
  const count = sum(groups.map(({ names }) => names.length));
  if (count === 0) return "No rule gave an answer.";
  const stable = groups.filter(({ inCore }) => inCore).flatMap(({ names }) => names);
  const splits = `${count === 1 ? "One rule gives" : `${count} rules give`} ${groups.length === 1 ? "one split" : `${groups.length} different splits`}`;
  if (stable.length === count) return `${splits}, and no group would rather leave.`;
  if (stable.length > 0)
    return `${splits}. No group would rather leave under ${stable.length > 4 ? `${stable.length} of the rules` : inWords(stable)}.`;
  return `${splits}, and none is ${groups.some(({ inCore }) => inCore === null) ? "proved to keep" : "able to keep"} every group in without an exit fee.`;
}

export const describeComparison: Describer<Comparison> = async (comparison, { game, voice, run, hasDetails }) => {
  const { total, rules, assumes } = comparison;
  const groups = groupsOf(rules.filter((row): row is ComparedRule => !isSkipped(row)));
  const splits = groups.map(({ names, allocation }) => ({ name: names.join(", "), allocation }));
  const figures =
    hasDetails && groups.length > 0
      ? [...(await triangleOf(game, total, splits, run)), panelsOf(voice, comparison, groups)]
      : [];
  const key = "The largest gain is the most that any group gains by leaving. If none gains, the split is in the core.";
  return {
    title: "Sharing rules compared",
    headline: headlineOf(groups),
    blocks: [
      notes(voice.opening, key),
      ...tablesOf(voice, comparison, groups, hasDetails),
      ...tiesOf(voice, comparison, groups),
      notes(...voice.rounding, ...remarksOf(rules)),
      ...figures,
      proofBlock(
        ["A split is exact up to rounding, and its largest gain is proved, unless it is marked otherwise."],
        assumes,
      ),
    ],
  };
};
