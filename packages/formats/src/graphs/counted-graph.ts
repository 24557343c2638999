import { PLAYER_LIMIT } from "@leastcore/games";
import { InputError, type InputErrorDetails, quote } from "@leastcore/runtime";
import { numberOf, plainNumber } from "../cells/numbers.js";
import { badLine, type Context, counted, unreadable } from "../core/reader.js";
import type { FileEdge, Graph } from "./graph.js";

function wholeNumber(word: string | undefined, what: string, line: number): number {
  const value = plainNumber(word ?? "");
  if (Number.isInteger(value) && value >= 0) return value;
  throw badLine(line, `: ${what} is ${word === undefined ? "missing" : quote(word)}, but must be a whole number`);
}

/** A count in a header, checked before anything is allocated for it. */
export function promisedCount(word: string | undefined, plural: string, line: number, limit = PLAYER_LIMIT): number {
  const count = wholeNumber(word, `the number of ${plural}`, line);
  if (count <= limit) return count;
  throw new InputError(
    "limit-exceeded",
    `line ${line} promises ${word} ${plural}, above the limit of ${limit.toLocaleString("en-US")}`,
  );
}

/** Each edge may be listed from both of its ends. */
export const ARC_LIMIT = 2 * PLAYER_LIMIT;

export function checkPromise(promised: number, found: number, noun: string, details?: InputErrorDetails): void {
  if (found === promised) return;
  const cause = `the header promises ${counted(promised, noun)}, but the file has`;
  throw unreadable(
    found < promised ? `${cause} only ${found}, so it was cut off; fetch it again` : `${cause} more`,
    details,
  );
}

/** Collects the edges of a format whose header counts the nodes, which are numbered from 1 or from 0. */
export class CountedGraph {
  readonly edges: FileEdge[] = [];
  readonly #lines: number[] = [];
  readonly #nodes: number;
  readonly #context: Context;
  /** One string for each node. */
  readonly #names = new Map<number, string>();

  constructor(nodes: number, context: Context) {
    this.#nodes = nodes;
    this.#context = context;
  }

  weightOf(word: string, line: number): number {
    // Fortran writes its exponents with a D.
    const weight = numberOf(
      word.replace(/(?<=\d)d(?=[+-]?\d)/i, "e"),
      this.#context.options.decimal === "," ? "," : ".",
    );
    const commas = word.includes(",") && this.#context.options.decimal === undefined;
    if (!Number.isNaN(weight) && !commas) return weight;
    throw badLine(
      line,
      `: the weight is ${quote(word)}, but must be a number`,
      commas ? { option: "decimal", choices: [","], remedy: "for decimal commas, use --decimal ," } : {},
    );
  }

  /** Adds the edge `from to` or `from to weight`. Either all edges have a weight or none has. */
  add(
    words: readonly string[],
    line: number,
    weighted = this.edges.length === 0 ? words.length > 2 : "weight" in this.edges[0],
  ): void {
    if (words.length !== (weighted ? 3 : 2))
      throw badLine(
        line,
        ` has ${counted(words.length, "number")}, but an edge here has two nodes and ${weighted ? "a" : "no"} weight`,
      );
    const [from, to] = [this.#nameOf(words[0], line), this.#nameOf(words[1], line)];
    this.edges.push(weighted ? { from, to, weight: this.weightOf(words[2], line) } : { from, to });
    this.#lines.push(line);
  }

  #nameOf(word: string, line: number): string {
    const node = wholeNumber(word, "a node", line);
    const known = this.#names.get(node);
    if (known !== undefined) return known;
    this.#names.set(node, String(node));
    if (node <= this.#nodes && !(this.#names.has(0) && this.#names.has(this.#nodes))) return String(node);
    throw badLine(line, `: node ${node} does not fit the header, which promises ${counted(this.#nodes, "node")}`);
  }

  finish(): Graph {
    const first = this.#names.has(0) ? 0 : 1;
    this.#context.note(`${counted(this.#nodes, "node")} numbered from ${first}`);
    const nodes = () => Array.from({ length: this.#nodes }, (_, k) => String(first + k));
    return { edges: this.edges, nodes, placeOf: (k) => `line ${this.#lines[k]}` };
  }
}
