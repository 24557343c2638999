import type { Family, FileItem } from "@leastcore/games";
import { type Game, PLAYER_LIMIT } from "@leastcore/games";
import { strayFields, unknownField } from "@leastcore/games/internal";
import { InputError, quote } from "@leastcore/runtime";
import { checkedEdgeOf, withArticle } from "@leastcore/runtime/internal";
import { readerOf } from "../core/families.js";
import type { GameFile, Warn } from "../core/game-file.js";
import { fingerprintOf } from "./fingerprint.js";
import type { FirstKind } from "./first-kinds.js";
import { FIRST_KINDS } from "./first-kinds.js";

function withItems(file: GameFile, family: Family): GameFile {
  if (!family.items) return file;
  const { list, unless } = family.items;
  if (file[list] === undefined && unless && file[unless] !== undefined) return { ...file, [list]: [] };
  const items = file[list];
  if (!Array.isArray(items)) {
    const found = items === undefined ? "missing" : quote(items);
    throw new InputError(
      "invalid-game",
      `${list} is ${found}, but ${withArticle(file.game)} game needs a list of them`,
    );
  }
  if (items.length > PLAYER_LIMIT) {
    throw new InputError("limit-exceeded", `there are ${items.length} ${list}, above the limit of ${PLAYER_LIMIT}`);
  }
  return readerOf(family) === "graph"
    ? { ...file, [list]: items.map((edge, k) => checkedEdgeOf(edge, list, k)) }
    : file;
}

/** Refuses a field that one of the first kinds has and another would have to ignore. */
function refuseForeign(
  place: string,
  field: string,
  kind: string,
  fieldsOf: (kind: FirstKind) => readonly unknown[],
): void {
  const users = [...FIRST_KINDS].flatMap(([name, first]) => (fieldsOf(first).includes(field) ? [name] : []));
  if (users.length === 0 || !FIRST_KINDS.has(kind)) return;
  const cause = `${place} has the field ${quote(field)}, which a ${kind} game would have to ignore`;
  throw new InputError("invalid-game", `${cause}; remove it, or use ${users.join(", ")}`);
}

/** Warns of each field that the family does not know, which may be a note or a typo. */
function checkFields(file: GameFile, family: Family, warn: Warn): void {
  const { kind, settings = {}, items } = family;
  const known = ["game", "format", ...Object.keys(settings), ...(items ? [items.list] : [])];
  for (const field of strayFields([file], known).keys()) {
    refuseForeign("the file", field, kind, (first) => [...first.settings, first.list]);
    warn(unknownField(field, "the file", Object.fromEntries(known.map((name) => [name, {}]))));
  }
  if (!items) return;
  const { list, columns, unused = {} } = items;
  for (const [field, k] of strayFields(file[list] as FileItem[], Object.keys(columns))) {
    const isLeftToBuild = Object.hasOwn(unused, field);
    // A job's game has a reason of its own, and takes a value that changes nothing.
    if (!(isLeftToBuild && readerOf(family) === "log"))
      refuseForeign(`${list}[${k}]`, field, kind, (first) => first.columns);
    if (!isLeftToBuild) warn(unknownField(field, `${list}[${k}]`, { ...columns, ...unused }));
  }
}

/** The file, once its list is known to be one and its unknown fields have had their warnings. */
export function checkedFile(given: GameFile, family: Family, warn: Warn): GameFile {
  const file = withItems(given, family);
  checkFields(file, family, warn);
  return file;
}

/** The game of a parsed game file, with its fingerprint. */
export async function buildGame(given: GameFile, family: Family, warn: Warn): Promise<Game> {
  const file = checkedFile(given, family, warn);
  const game = await family.build(file as never, warn);
  for (const warning of game.warnings ?? []) warn(warning);
  const input = { fingerprint: await fingerprintOf(game, family, file), options: {} };
  return { ...game, unit: game.unit ?? family.unit, input };
}
