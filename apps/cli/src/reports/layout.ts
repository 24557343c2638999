import { formatNumber, plainText } from "@leastcore/formats";
import type { BaseResult } from "@leastcore/games";

const LONGEST_CELL = 70;

/** The columns that text takes in a terminal. The library is slow to load, and plain letters do not need it. */
function stringWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  return (require("string-width") as typeof import("string-width")).default(text);
}

function shortened(text: string): string {
  const characters = [...plainText(text.slice(0, 4 * LONGEST_CELL))];
  return characters.length > LONGEST_CELL ? `${characters.slice(0, LONGEST_CELL - 1).join("")}…` : characters.join("");
}

/** Names to the left, and numbers to the right. A number that is already text is shown as it is. */
export function table(header: string[], rows: [name: string, ...cells: (number | string)[]][]): string[] {
  const shown = (cell: number | string) => (typeof cell === "number" ? formatNumber(cell) : shortened(cell));
  const cells = [header, ...rows].map((row) => row.map(shown));
  const widths = header.map((_, column) => Math.max(...cells.map((row) => stringWidth(row[column]))));
  const padded = (cell: string, column: number) => {
    const padding = " ".repeat(widths[column] - stringWidth(cell));
    return column === 0 ? cell + padding : padding + cell;
  };
  return cells.map((row) => `  ${row.map(padded).join("   ")}`.trimEnd());
}

/** Two columns of text. */
export function glossary(rows: readonly (readonly [term: string, meaning: string])[]): string[] {
  const width = Math.max(...rows.map(([term]) => term.length));
  return rows.map(([term, meaning]) => `  ${term.padEnd(width)}   ${meaning}`);
}

export const withUnit = (value: number, unit?: string) => formatNumber(value) + (unit ? ` ${unit}` : "");

function wrapped(line: string): string {
  return line.startsWith(" ")
    ? line
    : plainText(line)
        .replace(/(.{1,100})(?: |$)/gu, "$1\n")
        .trimEnd();
}

/** Blocks of lines, set apart. A line that does not start with a space is wrapped. */
export function paragraphs(...blocks: string[][]): string {
  const filled = blocks.filter((lines) => lines.length > 0);
  return `${filled.map((lines) => lines.map(wrapped).join("\n")).join("\n\n")}\n`;
}

export const whatIsShared = (
  { players, sense, total }: Pick<BaseResult, "players" | "sense" | "total">,
  unit?: string,
) => `${formatNumber(players.length)} players share a ${sense} of ${withUnit(total, unit)}.`;
