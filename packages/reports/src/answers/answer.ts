import type { Excesses, Game } from "@leastcore/games";
import type { Run } from "@leastcore/runtime";
import type { Report } from "../model/report.js";
import type { Voice } from "./voice.js";

/** What a result is described from. */
export interface Setting {
  readonly game: Game;
  readonly voice: Voice;
  /** The time for what is found out along the way. */
  readonly run: Run;
  /** Whether anything but the terminal will show the report. */
  readonly hasDetails: boolean;
  /** Each player's value alone; NaN where it could not be had. */
  alone(): Promise<ArrayLike<number>>;
  /** The groups that are closest to leaving under the result's shares. */
  closest(): Promise<Excesses>;
}

/** The part of a report that depends on the sort of result. */
export type Answer = Pick<Report, "title" | "headline" | "blocks">;

/** Describes the results of one `concept`. */
export type Describer<Result> = (result: Result, setting: Setting) => Promise<Answer>;
