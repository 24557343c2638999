// For the other leastcore packages. Nothing here is promised to stay.
export { minimizeExactly } from "./exact-simplex.js";
export { IntegerProgram, type IntegerSearch } from "./integer/integer-program.js";
export { type ExactRow, nearestExactly, violationOf } from "./nearest-exactly.js";
export { nearestPoint } from "./nearest-point.js";
