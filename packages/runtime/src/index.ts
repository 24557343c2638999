export { type Assumption, OPTIMAL_GAP, relativeGap, type Status, type StopReason, statusOf } from "./bounds.js";
export {
  InputError,
  type InputErrorCode,
  type InputErrorDetails,
  LeastCoreError,
  type Place,
  quote,
  SolverError,
  type SolverErrorCode,
} from "./errors.js";
export { descendingOrder } from "./order.js";
export { Random } from "./random.js";
export { firstRepeat } from "./repeats.js";
export { type Awaitable, type Progress, Run, type RunOptions, type Threads } from "./run.js";
export { Sum, sum } from "./sum.js";
