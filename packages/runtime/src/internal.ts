// For the other leastcore packages. Nothing here is promised to stay.
export { decimalGridOf, decimalPlacesOf, type Grid, isNearlyWhole } from "./decimal-grid.js";
export { checkedEdgeOf, edgeObjectOf } from "./edges.js";
export { BudgetSpent, badField, messageOf, restated, withArticle } from "./errors.js";
export { lowerGaussPoints } from "./gauss-legendre.js";
export { sideBySide, type Task } from "./side-by-side.js";
export { addTimes, bigDot, dot, subsetSums } from "./vectors.js";
export { areWhole, bigGcd, EXACT_TOTAL, gcd } from "./whole-numbers.js";
