export { type CacheOptions, withCache } from "./cache/with-cache.js";
export type { Allowance, Evaluator, EvaluatorOptions } from "./evaluator.js";
export { openModule } from "./module/open-module.js";
export { openProgram, type ProgramOptions } from "./program/open-program.js";
export { type ServeOptions, serveQueue } from "./queue/serve-queue.js";
export { type QueueOptions, throughQueue } from "./queue/through-queue.js";
