import { quote } from "@leastcore/runtime";
import { refuseDashedNames } from "./dashed-names.js";
import { asBound, Draft, type DraftRow, faultAt, unsupportedAt } from "./draft.js";
import { type Token, Tokens } from "./lp-tokens.js";

type Section = "rows" | "bounds" | "binaries" | "generals" | "end";

const spelt = <T>(meaning: T, spellings: string) => spellings.split(",").map((words) => [words, meaning] as const);

const SECTIONS = new Map<string, Section>([
  ...spelt<Section>("rows", "subject to,such that,st,s.t.,st.,lazy constraints,user cuts"),
  ...spelt<Section>("bounds", "bounds,bound"),
  ...spelt<Section>("binaries", "binaries,binary,bin"),
  ...spelt<Section>("generals", "generals,general,gen,integers,integer,ints,int"),
  ["end", "end"],
]);

const UNSUPPORTED = new Map([
  ...spelt("SOS constraints", "sos,sos1,sos2"),
  ...spelt("semi-continuous variables", "semi,semis"),
  ...spelt("general constraints, such as indicators, MIN and ABS,", "general constraints,general constraint,gencons"),
  ...spelt("piecewise-linear objectives", "pwlobj,pwl"),
  ...spelt("scenarios", "scenario"),
]);

const ofLpSolve = (line: number, start: string) =>
  faultAt(line, `"${start}" starts lp_solve's own format; convert the file with lp_solve -wfmps`);

const isInfinity = ({ type, text }: Token) => type === "name" && /^inf(inity)?$/i.test(text);

/** Sets the side of `range` that "range RELATION value" states, or "value RELATION range" if `isMirrored`. */
function limit(range: { lower: number; upper: number }, relation: Token, value: number, isMirrored = false): void {
  if (!relation.text.includes(isMirrored ? ">" : "<")) range.lower = asBound(value);
  if (!relation.text.includes(isMirrored ? "<" : ">")) range.upper = asBound(value);
}

/** The CPLEX LP format, with the dialects of PuLP, Pyomo, linopy, JuMP, GLPK, Gurobi and HiGHS. */
class LpReader {
  readonly #draft = new Draft();
  readonly #tokens: Tokens;

  constructor(text: string) {
    this.#tokens = new Tokens(text);
  }

  #expected(what: string): Error {
    const { type, text, line } = this.#tokens.peek();
    if (type === "end") return faultAt(line, "the file stops without End, so it may have been cut short");
    return faultAt(line, `expected ${what}, but found ${quote(type === "label" ? `${text}:` : text)}`);
  }

  #take(type: Token["type"], what: string): Token {
    if (this.#tokens.peek().type !== type) throw this.#expected(what);
    return this.#tokens.take();
  }

  /** The words of the heading that comes next, if one does. A variable may be called `bin` or `end`. */
  #heading(): string | undefined {
    const first = this.#tokens.peek();
    if (first.type !== "name" || !first.startsLine) return undefined;
    const word = first.text.toLowerCase();
    if (word === "end" && !this.#draft.has(first.text)) return word;
    const second = this.#tokens.peek(1);
    const words = `${word} ${second.text.toLowerCase()}`;
    if (!second.startsLine && (SECTIONS.has(words) || UNSUPPORTED.has(words))) return words;
    if (!SECTIONS.has(word) && !UNSUPPORTED.has(word)) return undefined;
    const isVariable = this.#draft.has(first.text) || (!second.startsLine && second.type === "relation");
    return isVariable && second.type !== "end" ? undefined : word;
  }

  #sign(): number {
    let sign = 1;
    while (this.#tokens.peek().type === "sign") if (this.#tokens.take().text === "-") sign = -sign;
    return sign;
  }

  #number(): number {
    const sign = this.#sign();
    if (!isInfinity(this.#tokens.peek())) return sign * Number(this.#take("number", "a number").text);
    this.#tokens.take();
    return sign * Infinity;
  }

  #startsWithLimit(): boolean {
    const skipped = Number(this.#tokens.peek().type === "sign");
    const first = this.#tokens.peek(skipped);
    return (first.type === "number" || isInfinity(first)) && this.#tokens.peek(skipped + 1).type === "relation";
  }

  /** Adds a sum's terms to a row or the objective, and returns its constant. */
  #sum(row?: DraftRow): number {
    const tokens = this.#tokens;
    const atName = () => tokens.peek().type === "name" && !this.#heading();
    let constant = 0;
    let hasTerm = atName() || tokens.peek().type === "number";
    while (hasTerm || tokens.peek().type === "sign") {
      const sign = this.#sign();
      const number = tokens.peek().type === "number" ? tokens.take() : undefined;
      const coefficient = sign * Number(number?.text ?? 1);
      const { line, text } = tokens.peek();
      if (atName()) this.#draft.addTerm(row, tokens.take().text, coefficient, line);
      else if (!number) throw this.#expected("a number or a variable");
      else if (Number.isFinite(coefficient)) constant += coefficient;
      else throw faultAt(number.line, `the number before ${quote(text)} is too large`);
      hasTerm = false;
    }
    return constant;
  }

  #objective(): void {
    const tokens = this.#tokens;
    const { text, line } = tokens.peek();
    if (/^\/[/*]?/.test(text)) throw ofLpSolve(line, "/*");
    if (!/^(min|max)(imi[sz]e|imum)?$/i.test(text)) throw this.#expected("Minimize or Maximize");
    if (tokens.take().type === "label") throw ofLpSolve(line, `${text}:`);
    this.#draft.maximizes = /^max/i.test(text);
    if (tokens.peek().text === "multi" && tokens.peek(2).text === "objectives")
      throw unsupportedAt(line, "several objectives");
    if (tokens.peek().type === "label") tokens.take();
    this.#draft.constant = this.#sum();
  }

  #row(): void {
    if (this.#tokens.peek().type === "label") this.#tokens.take();
    const row = this.#draft.addRow();
    const left = this.#startsWithLimit() ? { value: this.#number(), relation: this.#tokens.take() } : undefined;
    // A row without terms, such as 0 >= -1, is followed by the next row.
    const constant = left && this.#isLoneNumber() ? this.#number() : this.#sum(row);
    if (left) limit(row, left.relation, left.value - constant, true);
    if (left && this.#tokens.peek().type !== "relation") return;
    const relation = this.#take("relation", "+, -, <=, >= or =");
    limit(row, relation, this.#number() - constant);
    const { startsLine, type, line, text } = this.#tokens.peek();
    if (!startsLine && type !== "label" && type !== "end")
      throw faultAt(line, `${quote(text)} follows the right-hand side, which must be one number`);
  }

  #isLoneNumber(): boolean {
    const skipped = Number(this.#tokens.peek().type === "sign");
    return this.#tokens.peek(skipped).type === "number" && this.#tokens.peek(skipped + 1).startsLine;
  }

  #bound(): void {
    const tokens = this.#tokens;
    const left = this.#startsWithLimit() ? { value: this.#number(), relation: tokens.take() } : undefined;
    const variable = this.#draft.variable(this.#take("name", "a variable").text);
    if (left) limit(variable, left.relation, left.value, true);
    if (left && tokens.peek().type !== "relation") return;
    if (tokens.peek().text.toLowerCase() === "free") {
      tokens.take();
      Object.assign(variable, { lower: -Infinity, upper: Infinity });
    } else limit(variable, this.#take("relation", "<=, >=, = or free"), this.#number());
  }

  read(): Draft {
    const tokens = this.#tokens;
    const binaries: string[] = [];
    this.#objective();
    for (let section: Section | undefined; section !== "end"; ) {
      const heading = this.#heading();
      if (heading) {
        const { line } = tokens.take();
        if (heading.includes(" ")) tokens.take();
        // CPLEX and Gurobi give lazy rows a level.
        if (
          heading === "lazy constraints" &&
          tokens.peek().type === "number" &&
          !tokens.peek().startsLine &&
          tokens.peek(1).startsLine
        )
          tokens.take();
        if (heading === "semi" && tokens.peek().text === "-" && tokens.take()) tokens.take();
        section = SECTIONS.get(heading);
        // Some writers give every heading, even with nothing under it.
        if (!section && !this.#heading()) throw unsupportedAt(line, UNSUPPORTED.get(heading) as string);
      } else if (!section) throw this.#expected("+, - or Subject To");
      else if (section === "rows") this.#row();
      else if (section === "bounds") this.#bound();
      else {
        const { text } = this.#take("name", "a variable");
        this.#draft.variable(text).integer = true;
        if (section === "binaries") binaries.push(text);
      }
    }
    for (const variable of binaries.map((name) => this.#draft.variable(name))) {
      variable.lower = Math.max(variable.lower, 0);
      variable.upper = Math.min(variable.upper, 1);
    }
    return this.#draft;
  }
}

export function readLp(text: string): Draft {
  const draft = new LpReader(text).read();
  refuseDashedNames(text);
  // GLPK writes the objective's constant only in a comment.
  draft.constant += Number(/^\\\* constant term = ([\d.e+-]+) \*\\/m.exec(text)?.[1]) || 0;
  return draft;
}
