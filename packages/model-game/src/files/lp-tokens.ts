import { quote } from "@leastcore/runtime";
import { faultAt, unsupportedAt } from "./draft.js";

export interface Token {
  readonly type: "number" | "name" | "label" | "sign" | "relation" | "end";
  readonly text: string;
  readonly line: number;
  readonly startsLine: boolean;
}

/** An index in brackets, as Gurobi writes it, or in parentheses, as linopy does, may hold dashes and colons. */
const INDEX = String.raw`\[[^[\]\n\\]{0,255}\]|\([^\s()<>=\\]{0,255}\)`;
const NAME = String.raw`[^\s\d+\-<>=:\\*^[\]](?:${INDEX}|[^\s+\-<>=:\\*^[\]]){0,999}`;
/** A row's name may also start with a digit, or hold a dash, if it starts its line. No part of it is matched twice. */
const LOOSE_LABEL = new RegExp(String.raw`(?=([^\s+\-<>=:\\](?:${INDEX}|[^\s<>=:\\]){0,999}))\1(?=:(?!:))`, "y");
/** Pyomo prints a NumPy array of one number as it is. */
const LONE_ARRAY = /\[ *([+-]?)((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?) *\]/y;
const TOKEN = new RegExp(
  String.raw`((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)|(<?->)|([+-])|(<=?|>=?|=[<>=]?)|(${NAME})([ \t]*::?)?`,
  "y",
);

/** The tokens of an LP file, without its comments. */
export class Tokens {
  readonly #text: string;
  readonly #ahead: Token[] = [];
  #position = 0;
  #line = 1;
  #lastLine = 0;

  constructor(text: string) {
    this.#text = text;
  }

  #skipBlanks(): void {
    const text = this.#text;
    for (let inComment = false; this.#position < text.length; this.#position++) {
      const character = text[this.#position];
      if (character === "\n") this.#line++;
      inComment = character === "\\" || (inComment && character !== "\n");
      if (!inComment && character.trim() !== "") return;
    }
  }

  #match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#position;
    const match = pattern.exec(this.#text);
    if (match) this.#position = pattern.lastIndex;
    return match;
  }

  #read(): Token {
    this.#skipBlanks();
    const line = this.#line;
    const startsLine = line > this.#lastLine;
    const token = (type: Token["type"], text: string) => ({ type, text, line, startsLine });
    if (this.#position >= this.#text.length) return { ...token("end", ""), line: Math.max(1, this.#lastLine) };
    this.#lastLine = line;
    const label = startsLine && this.#match(LOOSE_LABEL);
    if (label) {
      this.#position++;
      return token("label", label[0]);
    }
    const array = this.#match(LONE_ARRAY);
    if (array) return token("number", array[1] + array[2]);
    const match = this.#match(TOKEN);
    if (!match) {
      const character = this.#text[this.#position];
      if (/^\[[\d\s.,+e-]+\]/.test(this.#text.slice(this.#position, this.#position + 200)))
        throw faultAt(line, "an array in brackets stands where one number must, as on a right-hand side");
      if ("[^".includes(character)) throw unsupportedAt(line, "quadratic terms");
      const hint = character === "*" ? "; write 3 x for 3 * x. Quadratic terms are not supported" : "";
      throw faultAt(line, `${quote(character)} cannot stand here${hint}`);
    }
    const [text, number, arrow, sign, relation, name, colons] = match;
    if (arrow) throw unsupportedAt(line, "indicator constraints");
    if (colons?.endsWith("::")) throw unsupportedAt(line, "SOS constraints");
    if (name) return token(colons ? "label" : "name", name);
    return token(number ? "number" : sign && !relation ? "sign" : "relation", text);
  }

  peek(distance = 0): Token {
    while (this.#ahead.length <= distance) this.#ahead.push(this.#read());
    return this.#ahead[distance];
  }

  take(): Token {
    return this.#ahead.shift() ?? this.#read();
  }
}
