import { condor } from "./condor.js";
import { gridEngine } from "./grid-engine.js";
import { jobCompletion } from "./job-completion.js";
import { lsf } from "./lsf.js";
import { pbs } from "./pbs.js";

/** The schedulers' own logs, beside sacct's output. */
export const SCHEDULER_LOGS = [pbs, gridEngine, lsf, jobCompletion, condor];
