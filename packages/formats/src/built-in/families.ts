import { CLAIMS_FAMILIES } from "@leastcore/claims/internal";
import { clusterFamily } from "@leastcore/cluster/internal";
import { cutFamily } from "@leastcore/cut-game/internal";
import type { Family } from "@leastcore/games";
import { tableFamily } from "@leastcore/games/internal";
import { MATROID_FAMILIES } from "@leastcore/matroid/internal";
import { modelFamily } from "@leastcore/model-game/internal";
import { NETWORK_FAMILIES } from "@leastcore/network/internal";
import { SCHEDULING_FAMILIES } from "@leastcore/scheduling/internal";
import { votingFamily } from "@leastcore/voting/internal";
import { familiesOf, type WithFamilies } from "../core/families.js";

/** Every family that a file can name. A new one is one more line here. */
export const FAMILIES: readonly Family[] = [
  tableFamily,
  ...SCHEDULING_FAMILIES,
  ...MATROID_FAMILIES,
  cutFamily,
  clusterFamily,
  votingFamily,
  ...CLAIMS_FAMILIES,
  ...NETWORK_FAMILIES,
  modelFamily,
];

/** The values that a game file's `game` field can have. */
export const GAME_KINDS: readonly string[] = FAMILIES.map(({ kind }) => kind);

/** The options with the families that they bring, and then ours. */
export const withBuiltIns = <Options extends WithFamilies>(options: Options) => ({
  ...options,
  families: [...familiesOf(options), ...FAMILIES],
});
