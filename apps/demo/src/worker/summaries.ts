import type { GameFile } from "@leastcore/formats";
import type { Game } from "@leastcore/games";
import { edgeObjectOf } from "@leastcore/runtime/internal";
import type { SchedulingGame, Slot } from "@leastcore/scheduling";
import { type Coalition, complement, everyone } from "@leastcore/set-functions";
import { forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";

/** A bar of a Gantt chart: one job, or a run of them. */
export interface Bar {
  readonly lane: string;
  readonly start: number;
  readonly end: number;
  readonly label: string;
  /** Absent for a run of jobs. */
  readonly player?: number;
}

export interface Schedules {
  readonly bars: Bar[];
  /** Some bars stand for runs of jobs. */
  readonly isSummary: boolean;
  readonly machines: number;
  readonly machinesShown: number;
}

const MOST_BARS = 60;
const MOST_MACHINES = 6;

export function schedulesOf(game: Game, file: GameFile, leavers: Coalition): Schedules | undefined {
  if (!("schedule" in game)) return undefined;
  const { schedule, ownerOf } = game as SchedulingGame;
  const jobs = file.jobs as { name?: string }[];
  const groups = { together: everyone(game.size), leavers, "the rest": complement(leavers, game.size) };
  let isSummary = false;
  const barsOf = (lane: string, slots: Slot[]): Bar[] => {
    const run = Math.ceil(slots.length / MOST_BARS);
    isSummary ||= run > 1;
    return everyone(Math.ceil(slots.length / run)).map((k) => {
      const count = Math.min(run, slots.length - k * run);
      const { job, start } = slots[k * run];
      const { end } = slots[k * run + count - 1];
      if (run > 1) return { lane, start, end, label: `${count} jobs` };
      return { lane, start, end, label: String(jobs[job].name ?? job + 1), player: ownerOf?.[job] ?? job };
    });
  };
  const planned = Object.entries(groups).map(([group, members]) => [group, schedule(members)] as const);
  const machines = 1 + planned[0][1].reduce((most, { machine }) => Math.max(most, machine), 0);
  const bars = planned.flatMap(([group, slots]) =>
    [...new Set(slots.map(({ machine }) => machine))]
      .sort((a, b) => a - b)
      .slice(0, MOST_MACHINES)
      .flatMap((machine) => {
        const own = slots.filter((slot) => slot.machine === machine).sort((a, b) => a.start - b.start);
        return barsOf(machines > 1 ? `${group} ${machine + 1}` : group, own);
      }),
  );
  return { bars, isSummary, machines, machinesShown: Math.min(machines, MOST_MACHINES) };
}

export interface GraphNode {
  readonly name: string;
  x: number;
  y: number;
  /** In a cut game, whether it is on the side that would leave. */
  readonly leaves?: boolean;
  /** In a matching game, its share. */
  readonly share?: number;
}

export interface GraphLink {
  readonly source: GraphNode;
  readonly target: GraphNode;
  readonly weight: number;
  /** In a matroid game, the share of the player that holds it. */
  readonly share?: number;
}

export interface Drawing {
  readonly nodes: GraphNode[];
  readonly links: GraphLink[];
  readonly edgeCount: number;
}

const MOST_EDGES = 250;

/** The positions of the edges to draw: all of them, or a connected patch around the first. */
function patchOf(edges: { from: string; to: string }[]): number[] {
  if (edges.length <= MOST_EDGES) return everyone(edges.length);
  const [reached, taken] = [new Set([edges[0].from]), new Set<number>()];
  for (let pass = 0; pass < 12 && taken.size < MOST_EDGES; pass++) {
    const near = everyone(edges.length).filter(
      (k) => !taken.has(k) && (reached.has(edges[k].from) || reached.has(edges[k].to)),
    );
    for (const k of near.slice(0, MOST_EDGES - taken.size)) {
      taken.add(k);
      reached.add(edges[k].from).add(edges[k].to);
    }
  }
  return [...taken];
}

export function drawingOf(game: Game, file: GameFile, allocation: number[], leavers: Coalition): Drawing | undefined {
  if (!Array.isArray(file.edges) || file.edges.length === 0) return undefined;
  const edges = file.edges
    .map((edge): Record<string, unknown> => edgeObjectOf(edge))
    .map(({ from, to, weight = 1, owner }) => ({ from: `${from}`, to: `${to}`, weight: Number(weight), owner }));
  const leaving = game.kind === "cut" ? new Set(leavers.map((i) => game.players[i])) : undefined;
  const shareOf = game.kind === "matching" ? new Map(game.players.map((name, i) => [name, allocation[i]])) : undefined;
  const nodes = new Map<string, GraphNode>();
  const nodeOf = (name: string) => {
    const node = nodes.get(name) ?? {
      name,
      x: Number.NaN,
      y: Number.NaN,
      leaves: leaving?.has(name),
      share: shareOf?.get(name),
    };
    nodes.set(name, node);
    return node;
  };
  const links = patchOf(edges).map((k): GraphLink => {
    const { from, to, weight, owner } = edges[k];
    const share = leaving || shareOf ? undefined : allocation[owner == null ? k : game.players.indexOf(String(owner))];
    return { source: nodeOf(from), target: nodeOf(to), weight, share };
  });
  forceSimulation([...nodes.values()])
    .force("link", forceLink(links))
    .force("charge", forceManyBody().strength(-150))
    .force("x", forceX())
    .force("y", forceY())
    .stop()
    .tick(300);
  return { nodes: [...nodes.values()], links, edgeCount: edges.length };
}
