import { leastCore } from "../../methods/least-core.js";
import type { LeastCoreResult } from "../../model/result.js";
import type { Rule } from "../common/rule.js";
import { verifyBracket } from "./verify-bracket.js";

export const leastCoreRule: Rule<LeastCoreResult> = {
  name: "least-core",
  meaning: "A split in the least core needs the smallest exit fee to keep every group from leaving.",
  takes: ["witness", "method", "oracle", "epsilon", "gap"],
  compute: leastCore,
  verify: verifyBracket,
};
