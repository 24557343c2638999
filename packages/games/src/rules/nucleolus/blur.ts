// What rounding, and an oracle's tolerance, may have done to a search for a nucleolus.
import type { Problem } from "../../levels/levels.js";
import { toleranceOf } from "../../levels/levels.js";
import type { Advance } from "../../levels/lexicographic.js";
import { LAST_DIGITS, RERUN_ERROR } from "../../model/accuracy.js";
import { magnitudeOf } from "../../model/shares.js";
import { tooWide } from "../../oracles/spread.js";

/** How many times larger than the shares a round's numbers may be. */
const TRUSTED_SPREAD = 1e7;
/** A feature of the answer must be this many times the error, to be sure that it is one. */
const CLEARLY_ABOVE = 1e3;
/** Above this, small shares beside a round's numbers are more likely data than rounding. */
const COARSE = 2 ** 32;

/** A search whose answer a table should replace, if one can be had. */
export interface Blur {
  /** What to do otherwise: it throws if the shares are worthless, and else gives a warning if they deserve one. */
  conclude(): string | undefined;
}

/** How the shares of a finished search are in doubt, if they are. */
export function blurOf(
  { game, oracle, alone }: Pick<Problem, "game" | "oracle" | "alone">,
  { shares, magnitude }: Advance,
): Blur | undefined {
  const size = magnitudeOf(shares);
  if (magnitude > TRUSTED_SPREAD * size && (magnitude > COARSE || size > RERUN_ERROR * magnitude)) {
    return {
      conclude() {
        throw tooWide(`its excesses involve amounts of ${magnitude.toPrecision(2)}`);
      },
    };
  }
  const error = toleranceOf(oracle, [magnitude]);
  const features = shares
    .map((share, i) => Math.abs(share - alone[i]))
    .filter((part) => part > LAST_DIGITS * magnitude);
  const places = game.whole ? 0 : game.decimals;
  const finest = features.reduce((a, b) => Math.min(a, b), places === undefined ? Infinity : 10 ** -places);
  if (finest > CLEARLY_ABOVE * error) return undefined;
  const cause = `beside amounts of ${magnitude.toPrecision(2)}, the game's oracle cannot tell smaller differences apart`;
  const warning = `each share may be off by about ${error.toPrecision(1)}: ${cause}`;
  return { conclude: () => (features.some((part) => part < 10 * error) ? warning : undefined) };
}
