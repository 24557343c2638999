import { FAMILIES } from "@leastcore/formats/internal";
import type { Family } from "@leastcore/games";

/** Stands where a kind of game would, for a log that is to be billed. */
export const BILL = "bill";

/** A bill reads the jobs of the `cluster` game. */
export const familyOf = (kind: string | undefined): Family | undefined =>
  FAMILIES.find((family) => family.kind === (kind === BILL ? "cluster" : kind));
