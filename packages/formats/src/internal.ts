// For the command and the demo. Nothing here is promised to stay.

export { billOf } from "./bill-log.js";
export { FAMILIES, withBuiltIns } from "./built-in/families.js";
export { numberInField } from "./cells/field-number.js";
export { perCent, withDecimals, withoutNoise } from "./core/digits.js";
export { flagsOf, readerOf, settingFrom } from "./core/families.js";
export { flagOf } from "./core/read-options.js";
export type { Advice } from "./core/reader.js";
export { joinLogs } from "./join-logs.js";
export { describeSkipped } from "./logs/select-jobs.js";
export { assumedKind, type Glance, glance } from "./opening/glance.js";
export { type Fit, fitsOf, previewOf, type TablePreview } from "./opening/preview.js";
export { type OpenLog, openLog } from "./read-log.js";
export { openShares, sharesFor } from "./read-shares.js";
export { describeAssumption, type Phrasing, sentencesOf } from "./results/explain.js";
export { asText } from "./results/saved-bill.js";
export { type Unit, unitOf } from "./results/units.js";
export { csvOf, jsonPieces } from "./results/write-result.js";
export {
  comparisonToCsv,
  eachHeader,
  eachToCsv,
  eachToRows,
  interactionsToCsv,
  isSkipped,
  rangesToCsv,
} from "./results/write-tables.js";
