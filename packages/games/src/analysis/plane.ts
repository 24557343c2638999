import { type EllipsoidStep, findPoint } from "@leastcore/ellipsoid";
import type { HalfSpace } from "@leastcore/polyhedra";
import { InputError, sum } from "@leastcore/runtime";
import { type Coalition, everyone, membersOfMask, sumOver, tabulate } from "@leastcore/set-functions";
import { checkAllocation } from "../methods/largest-excesses.js";
import { SUM_ERROR } from "../model/accuracy.js";
import { excessOf } from "../model/excess.js";
import type { Game } from "../model/game.js";
import { signOf } from "../model/sense.js";
import { evenedOut, magnitudeOf } from "../model/shares.js";

export type PlanePoint = readonly [x: number, y: number];

/** The line on which a coalition's excess equals the fee. */
export interface Boundary {
  readonly members: Coalition;
  /** The line's point nearest to the origin. */
  readonly through: PlanePoint;
  /** A unit vector across the line, towards where the coalition would leave. */
  readonly outward: PlanePoint;
}

/** One ellipse of the ellipsoid method, and the boundary that its centre lies beyond. */
export interface PlaneStep {
  readonly centre: PlanePoint;
  readonly outline: readonly PlanePoint[];
  readonly cut?: Boundary;
}

/** The allocations of a three-player game that sum to v(N), in coordinates that keep distances. */
export interface Plane {
  pointOf(allocation: ArrayLike<number>): PlanePoint;
  boundaries(fee: number): Boundary[];
  /** The corners, in turn, of the region in which no excess is above the fee. At z* it is the least core. */
  region(fee: number): PlanePoint[];
  /** The ellipsoid method's search for a point of that region, from a disc that holds it. */
  search(fee: number, disc: { centre: PlanePoint; radius: number }): Promise<PlaneStep[]>;
}

const AXES = [[1, -1, 0].map((entry) => entry / Math.SQRT2), [-1, -1, 2].map((entry) => entry / Math.sqrt(6))];
const OUTLINE_POINTS = 72;

type Side = HalfSpace & { readonly normal: PlanePoint; readonly members: Coalition };

function outlineOf({ centre: [x, y], shape: [[a, b], [, c]] }: EllipsoidStep): PlanePoint[] {
  const [across, along] = [Math.sqrt(a), Math.sqrt(Math.max(0, c - (b * b) / a))];
  return everyone(OUTLINE_POINTS + 1).map((k) => {
    const angle = (2 * Math.PI * k) / OUTLINE_POINTS;
    return [x + across * Math.cos(angle), y + (b / across) * Math.cos(angle) + along * Math.sin(angle)];
  });
}

function boundaryOf({ members, normal: [a, b], bound }: Side): Boundary {
  const length = Math.hypot(a, b);
  return {
    members,
    through: [(a * bound) / length ** 2, (b * bound) / length ** 2],
    outward: [a / length, b / length],
  };
}

function crossingsOf(sides: Side[]): PlanePoint[] {
  return sides.flatMap(({ normal: [a, b], bound: e }, k) =>
    sides.slice(0, k).flatMap(({ normal: [c, d], bound: f }): PlanePoint[] => {
      const determinant = a * d - b * c;
      return Math.abs(determinant) < 0.1 ? [] : [[(e * d - b * f) / determinant, (a * f - e * c) / determinant]];
    }),
  );
}

/** The geometry of a three-player game, for drawing. The origin splits evenly what the players lose or gain together. */
export async function threePlayerPlane(game: Game): Promise<Plane> {
  if (game.size !== 3) throw new InputError("invalid-argument", `only three players fit a plane, not ${game.size}`);
  const table = await tabulate(game);
  const origin = evenedOut([table[1], table[2], table[4]], table[7]);
  const sidesAt = (fee: number) =>
    [1, 2, 4, 3, 5, 6].map((mask): Side => {
      const members = membersOfMask(mask);
      const [a, b] = AXES.map((axis) => signOf(game) * sumOver(axis, members));
      return { members, normal: [a, b], bound: fee - excessOf(game, origin, members, table[mask]) };
    });
  const rounding = SUM_ERROR * magnitudeOf(table);
  const beyond = (sides: Side[], [x, y]: readonly number[]) => {
    const depthOf = ({ normal: [a, b], bound }: Side) => a * x + b * y - bound;
    return sides.filter((side) => depthOf(side) > rounding).sort((one, other) => depthOf(other) - depthOf(one));
  };
  return {
    pointOf(allocation) {
      const shares = checkAllocation(game, allocation);
      const [x, y] = AXES.map((axis) => sum(axis.map((entry, i) => entry * (shares[i] - origin[i]))));
      return [x, y];
    },
    boundaries: (fee) => sidesAt(fee).map(boundaryOf),
    region(fee) {
      const sides = sidesAt(fee);
      const inside = crossingsOf(sides).filter((point) => beyond(sides, point).length === 0);
      const corners = inside.filter(([x, y], k) =>
        inside.slice(0, k).every(([p, q]) => Math.hypot(x - p, y - q) > 8 * rounding),
      );
      const middle = [0, 1].map((j) => sum(corners.map((corner) => corner[j])) / corners.length);
      const angleOf = ([x, y]: PlanePoint) => Math.atan2(y - middle[1], x - middle[0]);
      return corners.sort((one, other) => angleOf(one) - angleOf(other));
    },
    async search(fee, disc) {
      const sides = sidesAt(fee);
      const steps: PlaneStep[] = [];
      const onStep = (step: EllipsoidStep) => {
        const cut = step.cut && boundaryOf(step.cut as Side);
        steps.push({ centre: [step.centre[0], step.centre[1]], outline: outlineOf(step), cut });
      };
      await findPoint({ ...disc, oracle: (point) => beyond(sides, point) }, { onStep });
      return steps;
    },
  };
}
