export { InputError, LeastCoreError, SolverError } from "@leastcore/runtime";
export { type Check, check, type Proposal } from "./analysis/check.js";
export {
  type ComparedRule,
  type CompareOptions,
  type Comparison,
  compare,
  type SkippedRule,
} from "./analysis/compare.js";
export { type CoreCheck, type CoreOptions, checkCore } from "./analysis/core.js";
export { type CoverageCurveOptions, type CoveragePoint, coverageCurve } from "./analysis/coverage-curve.js";
export type { Dividend } from "./analysis/dividends.js";
export {
  type EachGame,
  type EachOptions,
  type EachResult,
  type EachRule,
  type FailedGame,
  shareEach,
} from "./analysis/each.js";
export { type Explanation, explain } from "./analysis/explain.js";
export { type Inspection, type InspectOptions, inspect } from "./analysis/inspect.js";
export { type InteractionOptions, type Interactions, interactions } from "./analysis/interactions.js";
export { type Boundary, type Plane, type PlanePoint, type PlaneStep, threePlayerPlane } from "./analysis/plane.js";
export { type Ranges, type RangesOptions, ranges } from "./analysis/ranges.js";
export { type Verification, type VerifyOptions, verify } from "./analysis/verify.js";
export { fittingMethods } from "./methods/choose-method.js";
export { type Excesses, type ExcessOptions, excessAt, largestExcesses } from "./methods/largest-excesses.js";
export { leastCore } from "./methods/least-core.js";
export { listedGame } from "./methods/listed-game.js";
// The kit: what a family is built from, beside `defineFamily`, `ownershipOf`, `amountsOf` and `poolItems`.
export { narrow } from "./methods/narrow.js";
export { type SampledOptions, sampledLeastCore } from "./methods/sampled.js";
export type { WithBaseline } from "./model/baseline.js";
export type { Closure, Tangent } from "./model/closure.js";
export type { CoalitionValue } from "./model/coalition-table.js";
export type { Column } from "./model/columns.js";
export { fieldWarnings } from "./model/columns.js";
export { COMMON_COLUMNS } from "./model/common-columns.js";
export { defineGame, type GameDefinition, type GameLimits } from "./model/define-game.js";
export { type CoalitionExcess, standaloneValues } from "./model/excess.js";
export { defineFamily, type Family, type FileItem, type ItemList, itemsFrom, type Setting } from "./model/family.js";
export type { OwnRule } from "./model/game.js";
export { Bracket, type Capabilities, type Game, type Method, type Traits } from "./model/game.js";
export { defineGames, type GameList, type GamesDefinition } from "./model/game-list.js";
export { type Groups, groupPlayers } from "./model/groups.js";
export { amountsOf, checkItems, type Item, itemsOf, namedItems, type Ownership, ownershipOf } from "./model/items.js";
export { fieldOf } from "./model/items-by-column.js";
export {
  type EstimateOptions,
  type LeastCoreOptions,
  METHODS,
  type MethodName,
  ORACLES,
  type OracleName,
  type PointOptions,
} from "./model/options.js";
export type { Direction, ExcessAnswer, ExcessOracle, ExcessQuestion, ViolationOracle } from "./model/oracle.js";
export { ORACLE_LIMIT } from "./model/oracle.js";
export type { Arithmetic, OwnWorking } from "./model/own-working.js";
export { checkSense, describeCoalition, nameOf, PLAYER_LIMIT, playerNames } from "./model/players.js";
export { poolItems } from "./model/pool-items.js";
export type { NumberWords, Presentation, SiteLayout } from "./model/presentation.js";
export type {
  BaseResult,
  LeastCoreResult,
  Level,
  NucleolusResult,
  PointResult,
  ResultInput,
  RuleResult,
  Step,
  Way,
  Witness,
} from "./model/result.js";
export type { Sense } from "./model/sense.js";
export { signOf } from "./model/sense.js";
export { describeCounterexample, FalseShapeError } from "./model/shape-check.js";
export { summable } from "./model/shares.js";
export type { PlayerStructure } from "./model/structure.js";
export { SENSE_SETTING } from "./model/table-family.js";
export type { CoalitionsDefinition } from "./model/table-game.js";
export { type TableDefinition, tableGame } from "./model/table-game.js";
export { addAlong, bestSums, type DirectedQuestion, directedOracle } from "./oracles/directed.js";
export { type Exchangeable, exchangeOracle } from "./oracles/exchange.js";
export type { BanzhafResult } from "./rules/banzhaf/banzhaf.js";
export { defineRule, type RuleDefinition } from "./rules/common/define-rule.js";
export type { ShareOptions } from "./rules/common/rule.js";
export { type NucleolusOptions, nucleolus, prenucleolus } from "./rules/nucleolus/nucleolus.js";
export { share } from "./rules/rules.js";
export { type ShapleyOptions, shapley } from "./rules/shapley/shapley.js";
export type { Claim } from "./verify/claims.js";
