import { InputError, quote, sum } from "@leastcore/runtime";
import { backlogArea } from "../model/backlog.js";
import { checkCapacity, fitCapacity } from "../model/capacity.js";
import { timelineOf } from "../model/timeline.js";
import { type Workload, waitsSuffered, workWithWaits } from "../model/workload.js";
import { type BillRule, PRICE_RULES } from "../prices/rules.js";

/** How the waiting is modelled and priced. */
export interface PriceOptions {
  /** Default `aumann-shapley`. */
  readonly rule?: BillRule;
  /** The capacity. By default it is fitted, so that the model waits as long as the jobs did. */
  readonly processors?: number;
}

/** The jobs, their model and its prices. Without waits or a capacity, there is no model and every price is 0. */
export function pricedLog(workload: Workload, { rule = "aumann-shapley", processors }: PriceOptions) {
  if (!Object.hasOwn(PRICE_RULES, rule))
    throw new InputError(
      "invalid-option",
      `rule is ${quote(rule)}, but must be ${Object.keys(PRICE_RULES).join(" or ")}`,
      { option: "rule", choices: Object.keys(PRICE_RULES) },
    );
  if (processors !== undefined) checkCapacity(processors, "invalid-option");
  const timeline = timelineOf(workload);
  const loggedWait = workWithWaits(workload) > 0 ? sum(waitsSuffered(workload)) : null;
  const capacity = processors ?? (loggedWait ? fitCapacity(timeline, loggedWait * workload.totalWork) : null);
  const modelledWait = capacity === null ? null : backlogArea(timeline, capacity) / (workload.totalWork || 1);
  const prices = capacity === null ? new Float64Array(timeline.times.length) : PRICE_RULES[rule](timeline, capacity);
  return { rule, workload, timeline, loggedWait, capacity, modelledWait, prices };
}

export type PricedLog = ReturnType<typeof pricedLog>;
