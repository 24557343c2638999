import { quote } from "@leastcore/runtime";
import { isObject } from "../bytes/json.js";
import type { Contents } from "../core/format.js";
import { badOption } from "../core/read-options.js";
import type { Context } from "../core/reader.js";
import { advised } from "../core/reader.js";
import { DEPOT, hasWord } from "../guesses/synonyms.js";

const MOST_CHOICES = 50;

function depotAmong(names: readonly string[], asked: string): number {
  const alike = [...names.keys()].filter((k) => names[k].toLowerCase() === asked.trim().toLowerCase());
  const found = names.includes(asked) ? names.indexOf(asked) : alike.length === 1 ? alike[0] : -1;
  if (found >= 0) return found;
  const listed = names.slice(0, 12).map(quote).join(", ") + (names.length > 12 ? " and more" : "");
  throw badOption("depot", asked, `the sites are ${listed}`, names.slice(0, MOST_CHOICES));
}

/** The sites with the depot first: the one that the option or the file names. `list` is their field. */
export function withDepotFirst(contents: Contents, list: string, { options, note, warn }: Context): Contents {
  const { file, placeOf } = contents;
  const { [list]: listed = [], distances } = file;
  const rows = Array.isArray(distances) && distances.every(Array.isArray) ? distances : undefined;
  // What is malformed is for the family to refuse.
  if (!Array.isArray(listed) || !listed.every(isObject) || (distances && !rows)) return contents;
  const sites = listed.length > 0 ? listed : (rows ?? []).map((): Record<string, unknown> => ({}));
  if (sites.length === 0 || rows?.some(({ length }) => length !== sites.length || rows.length !== length))
    return contents;
  const names = sites.map(({ name }, k) => String(name ?? k + 1));
  const asked = options.depot ?? contents.depot;
  const depot = asked === undefined ? 0 : depotAmong(names, String(asked));
  note(`the depot is ${quote(names[depot])}`);
  const likelier = names.find((name) => hasWord(name, DEPOT));
  if (asked === undefined && likelier !== undefined && !hasWord(names[0], DEPOT))
    warn(
      ...advised(
        `the depot is the first site, ${quote(names[0])}`,
        "depot",
        `if it is ${quote(likelier)}, say so with --depot`,
      ),
    );
  if (depot === 0) return contents;
  const order = [depot, ...[...names.keys()].filter((k) => k !== depot)];
  const moved = {
    [list]: order.map((k) => ({ ...sites[k], name: sites[k].name ?? names[k] })),
    ...(rows && { distances: order.map((a) => order.map((b) => rows[a][b])) }),
  };
  return { ...contents, file: { ...file, ...moved }, placeOf: (k) => placeOf?.(order[k]) ?? `${list}[${order[k]}]` };
}
