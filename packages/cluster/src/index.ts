export { bill } from "./bills/bill.js";
export { type PriceCurve, type PriceCurveOptions, priceOverTime } from "./bills/price-curve.js";
export type { PriceOptions } from "./bills/priced-log.js";
export type { Bill, BillLine, BillRow } from "./bills/saved.js";
export type { Account, BillOptions, Extra, Rate } from "./bills/terms.js";
export type { Calendar } from "./calendar/calendar.js";
export { type ClusterOptions, clusterGame } from "./game/cluster-game.js";
export type { ClusterJob } from "./model/workload.js";
export type { BillRule } from "./prices/rules.js";
