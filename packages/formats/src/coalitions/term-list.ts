import type { Grid } from "../cells/cells.js";
import { listOf } from "../core/families.js";
import { ambiguous, type Context, type Parsed } from "../core/reader.js";
import { listedCoalitions } from "./coalition-list.js";

/** A list of any coalitions, each with an amount. */
export function readTermList(grids: readonly Grid[], game: string, context: Context): Parsed {
  const { values, members, sense, summary, placeOf } = listedCoalitions(grids, game, context);
  if (!members) throw ambiguous(`no coalition column was found, and a ${game} game needs one`);
  const terms = values.map((value, k) => ({ members: members.at(k), value }));
  const file = {
    game,
    ...(sense && { sense }),
    ...(members.players && { players: members.players }),
    [listOf(game, context.options)]: terms,
  };
  return { file, summary, heeded: ["columns", "decimal"], placeOf };
}
