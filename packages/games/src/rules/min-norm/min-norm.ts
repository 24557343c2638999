import { sum } from "@leastcore/runtime";
import { PROJECTION_ERROR } from "../../model/accuracy.js";
import { evenedOut, rounded } from "../../model/shares.js";
import { formulaRule, UnfitRule } from "../common/formula-rule.js";
import { nearestIn, regionsOf } from "../common/region.js";
import { minNormByHand } from "./by-hand.js";

function minNormRule(name: string, set: "core" | "least core", appliesTo?: string) {
  return formulaRule({
    name,
    meaning: `The split in the ${set} that is nearest to equal shares.`,
    appliesTo,
    method: "active-set",
    byHand: { hand: minNormByHand(set === "core"), isStepless: true },
    tolerance: PROJECTION_ERROR,
    async shares(terms) {
      const { total, shift, run } = terms;
      const { leastFee, at } = await regionsOf(terms, `the rule ${name}`);
      const region = await at(set === "core" ? 0 : leastFee);
      if (!region)
        throw new UnfitRule(
          name,
          `the core is empty: some group always gains ${rounded(leastFee)} or more; min-norm-least-core applies`,
        );
      const equal = (total + sum(shift)) / shift.length;
      return evenedOut(
        await nearestIn(
          region,
          shift.map((taken) => equal - taken),
          run,
        ),
        total,
      );
    },
  });
}

export const minNormCoreRule = minNormRule("min-norm-core", "core", "games whose core is not empty");
export const minNormLeastCoreRule = minNormRule("min-norm-least-core", "least core");
