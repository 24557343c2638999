import { firstRepeat, quote } from "@leastcore/runtime";
import { advised, type Context, counted } from "../core/reader.js";

/** The names, with the position for an empty one, and "a (2)" for the second "a". */
export function distinctNames(given: readonly string[], { warn }: Context): readonly string[] {
  const names = given.includes("") ? given.map((name, k) => name || String(k + 1)) : given;
  if (firstRepeat(names) < 0) return names;
  const taken = new Set(names);
  const lastNumber = new Map<string, number>();
  const numbered = names.map((name) => {
    let number = (lastNumber.get(name) ?? 0) + 1;
    while (number > 1 && taken.has(`${name} (${number})`)) number++;
    lastNumber.set(name, number);
    return number === 1 ? name : `${name} (${number})`;
  });
  const example = numbered.find((name, k) => name !== names[k]);
  warn(
    ...advised(
      `numbered ${counted(names.length - taken.size, "repeated name")}, as in ${quote(example)}`,
      "owner",
      "to make one player of each name, give its column to --owner",
    ),
  );
  return numbered;
}
