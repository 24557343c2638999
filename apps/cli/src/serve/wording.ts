import { type Parameter, VERBS } from "./parameters.js";

const BY_FLAG = new Map(VERBS.flatMap(({ parameters }) => parameters.map((own) => [own.option.long, own] as const)));
/** A flag, and the word after it. */
const FLAG = /(?<![\w-])(--[a-z]+(?:-[a-z]+)*)(?: (?!--)("[^"]*"|'[^']*'|[\w=*/.,+-]*[\w*]|[.,](?=[ ,;]|$)))?/g;
const PROSE =
  /^(is|was|and|or|to|has|does|needs?|cannot|with|for|if|the|a|in|takes|lists|says|names|can|sets|gives|picks|pools|must|only)$/;
const PHRASES: readonly (readonly [RegExp, string])[] = [
  // Data is named like <DataFrame>.csv, so that readers know its format.
  [/(<\w+>)\.csv/g, "$1"],
  [/the module or program has changed/, "the key has changed"],
  [/needs --module or --program/, "needs a leastcore.Game"],
];

/** The Python for a word that follows a flag, if it is the flag's value and not the sentence going on. */
function argumentOf({ shape, option }: Parameter, word: string): string | undefined {
  const text = word.replace(/^(["'])(.*)\1$/, "$2");
  if (shape === "mapping" && text.includes("=")) {
    const [role, header] = text.split(/=(.*)/s);
    return `{${JSON.stringify(role)}: ${JSON.stringify(header.replace(/^(["'])(.*)\1$/, "$2"))}}`;
  }
  if (/^[A-Z][A-Z,]*$/.test(word) || Number.isFinite(Number(word))) return word;
  if (option.argChoices) return option.argChoices.includes(text) ? JSON.stringify(text) : undefined;
  return shape === "number" || PROSE.test(word) ? undefined : JSON.stringify(text);
}

/** A message of the command, with its flags as Python's keyword arguments. */
export function inPython(message: string): string {
  const reworded = PHRASES.reduce((text, [phrase, own]) => text.replace(phrase, own), message);
  return reworded.replace(FLAG, (whole, flag: string, word: string | undefined) => {
    const parameter = BY_FLAG.get(flag);
    if (!parameter) return whole;
    const rest = word === undefined ? "" : ` ${word}`;
    if (parameter.shape === "switch") return `${parameter.name}=True${rest}`;
    const argument = word === undefined ? undefined : argumentOf(parameter, word);
    return argument === undefined ? `${parameter.name}=${rest}` : `${parameter.name}=${argument}`;
  });
}
