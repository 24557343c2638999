import { InputError, quote } from "@leastcore/runtime";
import { backlogArea } from "./backlog.js";
import type { Profile } from "./timeline.js";

export function checkCapacity(processors: unknown, code: "invalid-game" | "invalid-option"): number {
  if (typeof processors === "number" && processors > 1e-100 && processors < Infinity) return processors;
  throw new InputError(code, `processors is ${quote(processors)}, but must be a number above 0`, {
    option: "processors",
  });
}

/** The capacity at which the backlog has this area, which must be above 0. The area falls as the capacity grows. */
export function fitCapacity(profile: Profile, area: number): number {
  let low = 0;
  let high = profile.demand.reduce((most, demand) => Math.max(most, demand));
  for (let middle = high / 2; low < middle && middle < high; middle = (low + high) / 2) {
    if (backlogArea(profile, middle) > area) low = middle;
    else high = middle;
  }
  return low || high;
}
