/** Since NumPy 2, its scalars print as `np.float64(2.5)`. */
const withoutNumpy = (text: string) => text.replace(/\b(?:np|numpy)\.\w+\(([^()]*)\)/g, "$1");

/** Splits at the separators that stand outside brackets, and outside the quotes within those. */
export function pythonWords(text: string, separator: RegExp, quotesCount = false): string[] {
  const words: string[] = [];
  let depth = 0;
  let from = 0;
  for (let at = 0; at < text.length; at++) {
    const sign = text[at];
    if ((depth > 0 || quotesCount) && (sign === "'" || sign === '"')) {
      for (at++; at < text.length && text[at] !== sign; at++) if (text[at] === "\\") at++;
    } else if ("([{".includes(sign)) depth++;
    else if (")]}".includes(sign)) depth = Math.max(0, depth - 1);
    else if (depth === 0 && separator.test(sign)) {
      words.push(text.slice(from, at));
      from = at + 1;
    }
  }
  return [...words, text.slice(from)].map((word) => withoutNumpy(word.trim())).filter((word) => word !== "");
}
