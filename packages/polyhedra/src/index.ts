export { exactFraction, nearestDouble } from "./base/rounding.js";
export { greedyOptimum, greedyVertex } from "./base-polytope.js";
export {
  type CuttingPlaneOptions,
  type CuttingPlaneProblem,
  cuttingPlanes,
  type Relaxation,
} from "./cutting-planes.js";
export { EdgeColouring } from "./edge-colouring.js";
export { ExactEquations, overCommonDenominator } from "./exact-equations.js";
export type { LinearModel, ModelRow, ModelVariable } from "./integer/linear-model.js";
export { type Constraint, LinearProgram, type LinearResult, type Optimum } from "./linear-program.js";
export { optimalValueFunction } from "./optimal-value-function.js";
export type { HalfSpace, SeparationOracle } from "./separation.js";
