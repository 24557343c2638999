import { quote } from "@leastcore/runtime";
import { faultAt } from "./draft.js";

/** Comments, indices and the names of rows, in all of which a dash is no minus. */
const ASIDE = /\\.*|\[[^[\]\n]*\]|\([^\s()]*\)|^[ \t]*\S+:/gm;
const WORD = /(?<![\p{L}\d_.])\d*\.?\d*(?:e[+-]?\d+)?([\p{L}_][\p{L}\d_.]*)((?:-[\p{L}\d_.]+)*)/giu;

/**
 * Refuses a name with a dash, such as `gas_2031-03`, which the format reads as a difference. It shows by never coming
 * apart: its pieces stand nowhere else, and it is written twice, ends in a number such as 03, or is a player's.
 */
export function refuseDashedNames(text: string): void {
  if (!/[\p{L}_][\d.]*-[\p{L}\d]/u.test(text.replace(/\de-\d/gi, ""))) return;
  const plain = text.replace(ASIDE, " ");
  const alone = new Set<string>();
  const dashed = new Map<string, { count: number; index: number }>();
  for (const { 0: found, 1: name, 2: tail, index } of plain.matchAll(WORD)) {
    // In "x-3 y" and "x-3y", the number is the next term's.
    const isDifference =
      /^\d+(\.\d*)?e$/i.test(found.split("-")[0]) ||
      (/-[\d.]+$/.test(tail) && /^[ \t]+[\p{L}_]/u.test(plain.slice(index + found.length, index + found.length + 9)));
    if (tail === "" || isDifference) alone.add(name);
    else
      dashed.set(name + tail, {
        count: (dashed.get(name + tail)?.count ?? 0) + 1,
        index: dashed.get(name + tail)?.index ?? index,
      });
  }
  const piecesOf = (word: string) =>
    word.split("-").map((piece, k) => (k === 0 ? piece : piece.replace(/^[\d.]+/, "")));
  const heads = new Set([...dashed.keys()].map((word) => piecesOf(word)[0]));
  const tails = new Set([...dashed.keys()].flatMap((word) => piecesOf(word).slice(1)));
  for (const [word, { count, index }] of dashed) {
    const [head, ...rest] = piecesOf(word);
    const comesApart =
      alone.has(head) ||
      tails.has(head) ||
      rest.some((piece) => alone.has(piece) || heads.has(piece) || /^join/.test(piece));
    if (comesApart || !(count > 1 || /-0\d/.test(word) || (/^join_/.test(word) && rest[0] !== ""))) continue;
    const cause = `the dash in ${quote(word)} would be read as a minus`;
    throw faultAt(
      plain.slice(0, index).split("\n").length,
      `${cause}; write _ within a name, and spaces around a minus`,
    );
  }
}
