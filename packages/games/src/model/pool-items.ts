import { type Coalition, type Cursor, everyone, sumOver } from "@leastcore/set-functions";
import type { Closure } from "./closure.js";
import { derive } from "./derive.js";
import type { Game } from "./game.js";
import { itemsOf, type Ownership } from "./items.js";
import { summable } from "./shares.js";
import { shiftedBy } from "./shift.js";

function pooledCursor(cursor: Cursor, holdings: readonly Coalition[]): Cursor {
  const flip = (player: number) => {
    for (const item of holdings[player]) cursor.flip(item);
  };
  const gain = (player: number) => {
    let total = 0;
    for (const item of holdings[player]) {
      total += cursor.gain(item);
      cursor.flip(item);
    }
    flip(player);
    return total;
  };
  return { gain, flip };
}

const byPlayer = (amounts: Float64Array, holdings: readonly Coalition[]) =>
  Float64Array.from(holdings, (items) => sumOver(amounts, items));

/** A bound on every set of items also bounds those that players pool, but it need not touch them. */
function pooledClosure(closure: Closure, holdings: readonly Coalition[]): Closure {
  return {
    relaxed: true,
    scale: closure.scale,
    async tangent(numerator, denominator, run) {
      const { intercept, gradient } = await closure.tangent(numerator, denominator, run);
      return { intercept, gradient: byPlayer(gradient, holdings) };
    },
  };
}

/**
 * The game among the players, from the game among their items. Pooling keeps the shape and the cursor, and turns a
 * closure into a bound. `fixed` is what each item adds to `itemGame`'s value in every coalition.
 */
export function poolItems(itemGame: Omit<Game, "players">, ownership: Ownership, fixed?: Float64Array): Game {
  const { players, ownerOf, warnings } = ownership;
  if (fixed) summable(fixed);
  if (!ownerOf)
    return fixed ? shiftedBy({ warnings, ...itemGame, players }, fixed) : { warnings, ...itemGame, players };
  const holdings = everyone(players.length).map((): number[] => []);
  for (const [item, player] of ownerOf.entries()) holdings[player].push(item);
  const pooled = (members: Coalition) => (members.length === 1 ? holdings[members[0]] : itemsOf(ownership, members));
  const { allowance, cursor, closure } = itemGame;
  const game = derive(itemGame, "pool", {
    // The values at hand need not be those of whole players.
    allowance: allowance && (() => ({ ...allowance(), known: 0 })),
    warnings: itemGame.warnings ?? warnings,
    players,
    size: players.length,
    value: (members, run) => itemGame.value(pooled(members), run),
    cursor: cursor && (() => pooledCursor(cursor.call(itemGame), holdings)),
    closure: closure && pooledClosure(closure, holdings),
  });
  return fixed ? shiftedBy(game, byPlayer(fixed, holdings)) : game;
}
