/** A journey's arrows come first, since its channels may have any of the others in their names. */
const SEPARATORS = [" > ", "->", "→", "+", ",", ";", "|", " & ", " and "];
/** These also stand in names such as `age>65` and `x^2`. */
const RARE_SEPARATORS = [">", "^"];

/** A list without its brackets, or the `frozenset(…)` or `v(…)` around it. */
export function bare(cell: string): string {
  const last = cell.charAt(cell.length - 1);
  // Millions of cells come by, so the usual ones go without a regular expression.
  if (last === "}" && cell[0] === "{" && cell.length > 5) return cell.slice(1, -1).trim();
  if (!"})]∅Ø".includes(last)) return cell.trim();
  // In "(Other),(Direct)" the outer brackets are no pair.
  if (/^\([^()]*\)./.test(cell)) return cell.trim();
  return cell
    .replace(/^(?:(?:frozen)?set|[vc])\((.*)\)$/s, "$1")
    .replace(/^[{([](.*)[})\]]$/s, "$1")
    .replace(/^[∅Ø]$/, "")
    .trim();
}

export function separatorOf(texts: readonly string[]): string | undefined {
  const isUsed = (separator: string) => texts.some((text) => text.includes(separator));
  const joinsNames = (separator: string) =>
    isUsed(separator) &&
    !texts.some((text) => text.includes(separator) && /[>^] ?(=|[\d.]+($|[ >^])|$)/.test(text) && /\p{L}/u.test(text));
  return SEPARATORS.find(isUsed) ?? RARE_SEPARATORS.find(joinsNames);
}

export function partsOf(text: string, separator: string | RegExp): string[] {
  return text
    .split(separator)
    .map((part) =>
      part
        .trim()
        .replace(/^np\.\w+\((.*)\)$/s, "$1")
        .replace(/^(["'])(.*)\1$/s, "$2"),
    )
    .filter((part) => part !== "");
}

/**
 * Cells such as `A+B`, `A B` or `{A,B}` as lists of names. A column has one main separator, so a name may hold the
 * others, and spaces. Such a name is split too only if each of its parts stands alone in some cell.
 */
export function splitLists(cells: readonly string[]): string[][] {
  const texts = cells.map(bare);
  const main = separatorOf(texts) ?? /\s/;
  const parts = texts.map((text) => partsOf(text, main));
  // A cell such as "(Other)" keeps its brackets, if they are part of a name in a longer list.
  const bracketed = new Set(
    parts.flatMap((list) => (list.length > 1 ? list.filter((name) => name.endsWith(")") || name.endsWith("]")) : [])),
  );
  const lists = parts.map((list, k) => (bracketed.has(cells[k]) ? [cells[k]] : list));
  const alone = new Set(lists.flatMap((list) => (list.length === 1 ? list : [])));
  const further = new Map<string, string[]>();
  for (const name of alone) {
    const parts = partsOf(name, /[\s,;|&]/);
    further.set(name, parts.length > 1 && parts.every((part) => alone.has(part)) ? parts : [name]);
  }
  // One string for each name, however often it is listed.
  return lists.map((list) => list.flatMap((name) => further.get(name) ?? name));
}
