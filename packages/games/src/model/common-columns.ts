import { type Column, EDGE_COLUMNS, OWNER, WEIGHT } from "./columns.js";
import { JOB_DURATION, JOB_NAME, JOB_RELEASE } from "./job-columns.js";

/** Columns that several families have, with the headers that people give them. */
export const COMMON_COLUMNS: {
  readonly owner: Column;
  readonly weight: Column;
  readonly edge: Readonly<Record<"from" | "to" | "weight" | "name", Column>>;
  readonly job: Readonly<Record<"name" | "duration" | "release", Column>>;
} = {
  owner: OWNER,
  weight: WEIGHT,
  edge: EDGE_COLUMNS,
  job: { name: JOB_NAME, duration: JOB_DURATION, release: JOB_RELEASE },
};
