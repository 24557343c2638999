// The figures that need more of a game than a result holds.
import { type CoalitionExcess, excessAt, type Game, type PlanePoint, threePlayerPlane } from "@leastcore/games";
import { LeastCoreError, type Run } from "@leastcore/runtime";
import type { Figure } from "../model/figure.js";

/** A figure must not cost a finished answer, so one that cannot be had in time is left out. */
async function ifPossible(run: Run, work: () => Promise<Figure | undefined>): Promise<Figure[]> {
  try {
    const figure = await run.complete(work);
    return figure ? [figure] : [];
  } catch (error) {
    if (error instanceof LeastCoreError) return [];
    throw error;
  }
}

/** For three players: the core, the least core, and some named splits. */
export async function triangleOf(
  game: Game,
  total: number,
  splits: readonly { name: string; allocation: readonly number[] }[],
  run: Run,
): Promise<Figure[]> {
  if (game.size !== 3) return [];
  return ifPossible(run, async () => {
    const even = [0, 1, 2].map(() => total / 3);
    const singles: CoalitionExcess[] = [];
    const pairs: CoalitionExcess[] = [];
    for (const i of [0, 1, 2]) {
      singles.push(await excessAt(game, even, [i]));
      pairs.push(await excessAt(game, even, [0, 1, 2].toSpliced(i, 1)));
    }
    // Three players have five minimal balanced collections, and the least core value is their largest mean excess.
    const balanced = [singles, pairs, ...singles.map((single, i) => [single, pairs[i]])];
    const means = balanced.map((groups) => groups.reduce((mean, { excess }) => mean + excess / groups.length, 0));
    if (!means.every(Number.isFinite)) return undefined;
    const plane = await threePlayerPlane(game);
    const alone = singles.map(({ value }) => value);
    const rest = total - alone[0] - alone[1] - alone[2];
    // Whatever the game, the triangle stands on its base.
    const upright = ([x, y]: PlanePoint): PlanePoint => (rest < 0 ? [-x, -y] : [x, y]);
    const core = plane.region(0).map(upright);
    const isGain = (game.sense === "cost" ? -rest : rest) >= 0;
    const corner = isGain ? "gets all that is gained together" : "bears all that is lost together";
    return {
      kind: "triangle",
      title: "The core and the least core",
      caption: `Each point is a split. At a corner, that player ${corner}, and the others are as well off as alone.${core.length > 0 ? "" : " The core is empty."}`,
      corners: game.players.map((name, i) => ({ name, at: upright(plane.pointOf(alone.with(i, alone[i] + rest))) })),
      core,
      leastCore: plane.region(Math.max(...means)).map(upright),
      points: splits.map(({ name, allocation }) => ({ name, at: upright(plane.pointOf(allocation)) })),
    };
  });
}

/** For a family with sites: the shares on its map. */
export async function mapOf({ presentation }: Game, shares: readonly number[], run: Run): Promise<Figure[]> {
  if (!presentation?.layout) return [];
  return ifPossible(run, async () => {
    const layout = await presentation.layout?.(run);
    return layout && { kind: "map", ...layout, shares };
  });
}
