import type { Capabilities, ExcessOracle, Witness } from "@leastcore/games";
import { ORACLE_LIMIT } from "@leastcore/games";
import { type Coalition, complement } from "@leastcore/set-functions";

/** The most members, in all, of a witness that is written out. */
const LARGEST_WITNESS = 4e6;

/** A least core value of minus `amount` / `parts`, and the coalitions that prove it, each with the same weight. */
export interface Fee {
  readonly amount: number;
  readonly parts: number;
  /** Each of these players is missing from one coalition that holds all the others. */
  readonly absent: Coalition;
  /** The further coalitions. */
  others(): Coalition[];
}

function witnessOf({ absent, others }: Fee, size: number): Witness {
  const coalitions = [...others(), ...absent.map((i) => complement([i], size))];
  return coalitions.map((members) => ({ weight: 1 / coalitions.length, members }));
}

/** What follows for a game whose nucleolus and least core value are known, and which has an oracle. */
export function closedForms(
  size: number,
  solve: () => { shares: Float64Array; fee: Fee },
  excessOracle: ExcessOracle,
): Capabilities {
  const largest = async (...[shares, run]: Parameters<NonNullable<Capabilities["oracle"]>["find"]>) =>
    (await excessOracle.largest({ shares, count: 1, floor: -Infinity }, run)).coalitions;
  return {
    prenucleolus: () => solve().shares,
    leastCoreAllocation: () => solve().shares,
    // An excess oracle invites rules that need an LP.
    ...(size <= ORACLE_LIMIT ? { excessOracle } : { oracle: { ratio: 1, find: largest } }),
    methods: {
      async auto(bracket) {
        const { shares, fee } = solve();
        const value = -fee.amount / fee.parts;
        bracket.method = "closed-form";
        bracket.raiseLower(value, fee.absent.length * size <= LARGEST_WITNESS ? () => witnessOf(fee, size) : undefined);
        if (bracket.game.whole) bracket.settle(BigInt(-fee.amount), BigInt(fee.parts), shares);
        else bracket.reduceUpper(value, shares);
      },
    },
  };
}
