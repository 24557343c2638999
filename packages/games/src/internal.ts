// For the other leastcore packages. Nothing here is promised to stay.

export { oneOfMany } from "./analysis/each.js";
export { aloneInTime, closestTo } from "./analysis/explain.js";
export { verifyEach } from "./analysis/verify-each.js";
export { GENERAL_METHODS } from "./methods/choose-method.js";
export { watchedLeastCore } from "./methods/least-core.js";
export { FILE_TABLE_LIMIT, maskOfMembers, tableOfMasks } from "./model/coalition-table.js";
export { EDGE_COLUMNS, strayFields, unknownField } from "./model/columns.js";
export { cannotForm } from "./model/excess.js";
export { GAME_LIMIT, playersOfAll } from "./model/game-list.js";
export { groupWarnings, partitionBy } from "./model/groups.js";
export { builtItems, fieldsBehind, itemsByColumn } from "./model/items-by-column.js";
export { isSlow } from "./model/oracle.js";
export { baseOf } from "./model/shift.js";
export { tableFamily } from "./model/table-family.js";
export { ValueFailure } from "./model/value-failure.js";
export { isAskedAbout } from "./oracles/ask.js";
export { forcedTo, isCostly } from "./oracles/planner.js";
export { byOracle } from "./rules/nucleolus/find-nucleolus.js";
export { RULES, rulesOf } from "./rules/rules.js";
export { GAME_TASKS } from "./tasks.js";
