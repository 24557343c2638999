import type { MethodName } from "@leastcore/games";
import { GENERAL_METHODS } from "@leastcore/games/internal";
import { FAMILIES } from "../built-in/families.js";

const ALL_METHODS = [...GENERAL_METHODS, ...FAMILIES.flatMap(({ methods = [] }) => methods)];

/** What each method proves if it runs to its end, in a few words. ρ is the oracle's ratio, and 1 for an exact one. */
export const GUARANTEES = Object.fromEntries(ALL_METHODS.map(({ name, guarantee }) => [name, guarantee])) as Readonly<
  Record<MethodName, string>
>;
