import { InputError, quote } from "@leastcore/runtime";
import { badOption, type ReadOptions } from "../core/read-options.js";
import { advised, ambiguous, badLine, type Context, checkLimit, unreadable } from "../core/reader.js";
import { checkLines, ITEM_LINE_LIMIT, LINE_LIMIT, replaceEach } from "./lines.js";

/** The most bytes that a file may have, also after unpacking. */
export const FILE_LIMIT = 256 * 2 ** 20;

export function checkFileSize(size: number, verb = "is"): void {
  if (size > FILE_LIMIT) throw new InputError("limit-exceeded", `the file ${verb} larger than the limit of 256 MB`);
}

export const startsWith = (bytes: Uint8Array, ...start: number[]) => start.every((byte, k) => bytes[k] === byte);

/** The encoding that a byte-order mark declares, or that the zeros beside ASCII letters give away. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff))
    throw unreadable("the file is UTF-32 text; save it as UTF-8");
  if (startsWith(bytes, 0xef, 0xbb, 0xbf)) return "utf-8";
  if (startsWith(bytes, 0xff, 0xfe)) return "utf-16le";
  if (startsWith(bytes, 0xfe, 0xff)) return "utf-16be";
  const head = bytes.subarray(0, 1024);
  const [even, odd] = [0, 1].map((side) => head.filter((byte, k) => byte === 0 && k % 2 === side).length);
  if (Math.abs(odd - even) <= head.length / 5) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** Names that Windows and Python use, and `TextDecoder` does not know. */
const ALIASES = new Map(
  Object.entries({
    cp932: "shift_jis",
    cp936: "gbk",
    cp949: "euc-kr",
    cp950: "big5",
    "latin-1": "latin1",
    utf16: "utf-16",
    "utf-8-sig": "utf-8",
  }),
);

function decoderOf(encoding: string, fatal: boolean): TextDecoder {
  try {
    return new TextDecoder(ALIASES.get(encoding.toLowerCase()) ?? encoding, { fatal });
  } catch {
    const examples = "utf-8, utf-16le, windows-1252, windows-1251, gbk, shift_jis or euc-kr";
    throw badOption("encoding", encoding, `must be a name such as ${examples}`);
  }
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  const decoder = decoderOf(encoding, true);
  try {
    // Unless it streams, Node 20 takes Windows-1252 for Latin-1, which has no € and no curly quotes.
    return decoder.encoding === "utf-8"
      ? decoder.decode(bytes)
      : decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

/** The number of the line in which `position` lies. */
export function lineAt(text: string, position: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < position; at = text.indexOf("\n", at + 1)) line++;
  return line;
}

function firstBadLine(bytes: Uint8Array, encoding: string): number {
  const text = decoderOf(encoding, false).decode(bytes);
  return lineAt(text, text.indexOf("\uFFFD"));
}

/** Western text has its accents in ones and twos. Other scripts, and UTF-8, turn into runs and odd signs. */
const NOT_WESTERN = /\P{ASCII}{3}|[\x81\x8d\x8f\x90\x9d‚ƒˆ]|[ÂÃ][\xa0-\xbf]/u;

function decodeBytes(bytes: Uint8Array, asked: string | undefined, warn: Context["warn"]): string {
  if (asked !== undefined) decoderOf(asked, true);
  const known = markedEncoding(bytes) ?? asked;
  const text = decodeStrictly(bytes, known ?? "utf-8");
  if (text !== undefined) return text;
  if (known !== undefined) throw badLine(firstBadLine(bytes, known), ` is not valid ${known} text`);
  if (bytes.subarray(0, 1024).includes(0)) throw unreadable("the file is not text, a gzip file or an xlsx workbook");
  const western = decodeStrictly(bytes, "windows-1252");
  if (western === undefined || NOT_WESTERN.test(western)) {
    const remedy =
      "save the file as UTF-8, or name its encoding with --encoding, such as windows-1251, gbk or shift_jis";
    const line = firstBadLine(bytes, "utf-8");
    throw ambiguous(`line ${line} is not UTF-8 text`, { place: { line }, option: "encoding", remedy });
  }
  const sample = quote(/[^\s,;"]{0,12}\P{ASCII}[^\s,;"]{0,12}/u.exec(western)?.[0] ?? "");
  warn(
    ...advised(
      `the file is not UTF-8, and was read as Windows-1252, as in ${sample}`,
      "encoding",
      "if that looks wrong, use --encoding",
    ),
  );
  return western;
}

/** A file's text, without a byte-order mark or a Markdown fence around it, and with `\n` for every line end. */
export function decodeText(
  input: Uint8Array | string,
  { encoding }: ReadOptions = {},
  warn: Context["warn"] = () => {},
): string {
  checkFileSize(input.length);
  let text = (typeof input === "string" ? input : decodeBytes(input, encoding, warn)).replace(/^\uFEFF+/, "");
  if (text.includes("\r")) text = withLineFeeds(text);
  // DOS ended a file with Ctrl-Z.
  if (text.endsWith("\x1a")) text = text.slice(0, -1);
  const fence = /^\s*```\w*/.exec(text)?.[0];
  return fence && text.trimEnd().endsWith("\n```") ? text.trimEnd().slice(fence.length, -3) : text;
}

/** Works in pieces, because one replacement with a hundred million matches would exhaust the memory. */
function withLineFeeds(text: string): string {
  const pieces: string[] = [];
  for (let from = 0, to = 0, lines = 0; from < text.length; from = to) {
    to = from + 2 ** 16;
    if (text[to] === "\n") to++;
    const parts = text.slice(from, to).split(/\r\n?/);
    lines += parts.length - 1;
    checkLimit(lines, LINE_LIMIT, "lines");
    pieces.push(parts.join("\n"));
  }
  return pieces.join("");
}

/** Text in which what looks the same is the same: macOS stores an accent apart, and web pages have no-break spaces. */
export const composed = (text: string) =>
  /[\u0080-\uffff]/.test(text) ? replaceEach(text.normalize(), /\u00a0/g, () => " ") : text;

/** Decoded text within the limits on lines, and composed. Only a list of values in some `order` may be very long. */
export function checkedText(raw: string, { order }: ReadOptions): string {
  checkLines(raw, order ? LINE_LIMIT : ITEM_LINE_LIMIT);
  return composed(raw);
}
