import { formatNumber } from "@leastcore/formats";
import * as Plot from "@observablehq/plot";
import { shortened } from "../model/cells.js";
import type { FigureBase } from "../model/figure.js";
import { escaped, xmlText } from "../model/markup.js";

const WIDTH = 720;
/** Below this width, as on a phone, plots do not stand side by side. */
const NARROW = 520;
export const FONT_SIZE = 12;
/** They differ in lightness, so that they also do in grey. */
export const INK = "#1a1a1a";
export const DARK = "#2b5d8c";
export const LIGHT = "#a9c6e2";
export const PALE = "#e9edf2";
export const PAPER = "#fff";
const QUIET = "#555";
const LINE = 16;

const ELEMENT_NODE = 1;

/** About how many pixels some text takes. No font is at hand to say, so this errs on the wide side. */
export function textWidth(text: string, fontSize = FONT_SIZE): number {
  const widthOf = (sign: string) =>
    sign >= "\u2e80" || "MW@%m".includes(sign)
      ? 1
      : " iljt.,:;'|!".includes(sign)
        ? 0.34
        : /\p{Lu}/u.test(sign)
          ? 0.72
          : 0.6;
  return fontSize * [...text].reduce((all, sign) => all + widthOf(sign), 0);
}

/** A name as text of at most so many pixels. */
export function fitted(name: string, room: number, fontSize = FONT_SIZE): string {
  const text = xmlText(name);
  let most = Math.ceil((3 * room) / fontSize);
  while (most > 3 && textWidth(shortened(text, most), fontSize) > room) most--;
  return shortened(text, most);
}

/** Text as lines of at most so many pixels. */
export function wrapped(text: string, room: number, fontSize = FONT_SIZE): string[] {
  const lines: string[] = [];
  for (const word of xmlText(text).split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer, fontSize) < room) lines[lines.length - 1] = longer;
    else lines.push(fitted(word, room, fontSize));
  }
  return lines;
}

/** A name in up to two lines. */
export function inTwoLines(name: string, room: number, fontSize = FONT_SIZE): string[] {
  const [first, ...rest] = wrapped(fitted(name, 4 * room, fontSize), room, fontSize);
  return rest.length > 0 ? [first, fitted(rest.join(" "), room, fontSize)] : [first];
}

/** A number on an axis. */
export function tick(value: number): string {
  const thousands = Math.min(4, Math.floor(Math.log10(Math.abs(value)) / 3));
  if (!(Math.abs(value) >= 1e4)) return formatNumber(value);
  return formatNumber(value / 1000 ** thousands, 10) + ["", "k", "M", "bn", "tn"][thousands];
}

/** Our own writing, since a DOM's is made for HTML and leaves some signs in attributes as they are. */
function markupOf(node: Node): string {
  if (node.nodeType !== ELEMENT_NODE) return escaped(node.textContent ?? "");
  const { localName, attributes, childNodes } = node as Element;
  if (localName === "style") return "";
  const short = (value: string) => value.replace(/(\.\d\d)\d+(?![\de])/g, "$1");
  const stated = Array.from(attributes, ({ name, value }) => ` ${name}="${escaped(short(value))}"`).join("");
  return `<${localName}${stated}>${Array.from(childNodes, markupOf).join("")}</${localName}>`;
}

/** What a legend can show, each in a box of 22 by 12 pixels. */
const KEYS = {
  bar: `<rect width="22" height="12" fill="${LIGHT}"/>`,
  mark: `<path d="M11,-1v14" stroke="${INK}" stroke-width="2.5"/>`,
  arrow: `<path d="M7,2l8,4l-8,4z" fill="${INK}"/>`,
  error: `<path d="M0,6h22M0.5,2v8M21.5,2v8" stroke="${INK}" fill="none"/>`,
  line: `<path d="M0,6h22" stroke="${INK}" stroke-width="1.5"/>`,
  dashes: `<path d="M0,6h22" stroke="${INK}" stroke-width="1.5" stroke-dasharray="5 3"/>`,
  area: `<rect width="22" height="12" fill="${DARK}"/>`,
  dot: `<circle cx="11" cy="6" r="5" fill="${LIGHT}" stroke="${INK}"/>`,
  ring: `<circle cx="11" cy="6" r="5" fill="${PAPER}" stroke="${INK}"/>`,
  square: `<rect x="6" y="1" width="10" height="10" fill="${INK}"/>`,
};

export type Key = keyof typeof KEYS;

/** A figure that grows downwards: its title and caption, then legends and plots. */
export class Canvas {
  readonly width: number;
  readonly isNarrow: boolean;
  readonly #document: Document;
  readonly #title: string;
  readonly #parts: string[] = [];
  #height = 4;

  constructor(document: Document, { title, caption }: FigureBase, width = WIDTH) {
    this.width = width;
    this.isNarrow = width < NARROW;
    this.#document = document;
    this.#title = title;
    for (const line of wrapped(title, width - 10, 16)) {
      this.#write(line, 2, ' font-size="15" font-weight="bold"');
      this.#height += LINE + 3;
    }
    this.#height += 3;
    if (caption) this.say(caption);
  }

  #write(text: string, x: number, attributes = ""): void {
    this.#parts.push(`<text x="${x}" y="${this.#height + FONT_SIZE}"${attributes}>${escaped(text)}</text>`);
  }

  /** Sentences, wrapped at the width. */
  say(sentences: string): void {
    for (const line of wrapped(sentences, this.width)) {
      this.#write(line, 2, ` fill="${QUIET}"`);
      this.#height += LINE;
    }
  }

  /** Names, each after its key or its number. */
  legend(entries: readonly (readonly [key: Key | number, name: string])[]): void {
    let x = 2;
    this.#height += 6;
    for (const [key, whole] of entries) {
      const name = fitted(whole, this.width - 40);
      const indent = typeof key === "number" ? 6 + textWidth(String(key)) : 28;
      if (x > 2 && x + indent + textWidth(name) > this.width) {
        x = 2;
        this.#height += LINE + 2;
      }
      if (typeof key === "number") this.#write(String(key), x, ' font-weight="bold"');
      else this.#parts.push(`<g transform="translate(${x},${this.#height + 2})">${KEYS[key]}</g>`);
      this.#write(name, x + indent);
      x += Math.ceil(indent + textWidth(name)) + 18;
    }
    this.#height += LINE + 4;
  }

  /** Plots side by side. */
  row(plots: readonly (Plot.PlotOptions & { width: number; height: number })[], fontSize = FONT_SIZE): void {
    let x = 0;
    for (const options of plots) {
      const marks = Array.from(Plot.plot({ ...options, document: this.#document }).childNodes, markupOf).join("");
      const place = `transform="translate(${x},${this.#height})"`;
      this.#parts.push(`<g ${place} font-size="${fontSize}" text-anchor="middle">${marks}</g>`);
      x += options.width;
    }
    this.#height += Math.max(...plots.map(({ height }) => height));
  }

  toString(): string {
    const height = Math.ceil(this.#height + 4);
    const size = `width="${this.width}" height="${height}" viewBox="0 0 ${this.width} ${height}"`;
    const font = `font-family="Helvetica, Arial, sans-serif" font-size="${FONT_SIZE}" color="${INK}" fill="${INK}"`;
    return [
      `<svg xmlns="http://www.w3.org/2000/svg" ${size} role="img" ${font}>`,
      `<title>${escaped(this.#title)}</title>`,
      `<rect width="100%" height="100%" fill="${PAPER}"/>`,
      ...this.#parts,
      "</svg>",
    ].join("\n");
  }
}
