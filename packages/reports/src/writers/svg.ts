import type { Figure } from "../model/figure.js";
import { isFigure } from "../model/grid.js";
import { escaped } from "../model/markup.js";
import type { NumberStyle, Report } from "../model/report.js";
import { toText } from "./text.js";

const FONT_SIZE = 12;
const LINE = 16;
const MARGIN = 12;

/** What has no figure is a picture of its text. */
async function textPicture(report: Report): Promise<string> {
  const lines = (await toText(report)).trimEnd().split("\n");
  const width =
    Math.ceil(0.61 * FONT_SIZE * lines.reduce((most, { length }) => Math.max(most, length), 0)) + 2 * MARGIN;
  const height = LINE * lines.length + 2 * MARGIN;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="monospace" font-size="${FONT_SIZE}">`,
    `<title>${escaped(report.title)}</title>`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...lines.map(
      (line, k) =>
        `<text x="${MARGIN}" y="${MARGIN + FONT_SIZE + LINE * k}" xml:space="preserve">${escaped(line)}</text>`,
    ),
    "</svg>",
  ].join("\n");
}

/** Any figure as SVG, of so many pixels across. */
export async function figureToSvg(figure: Figure, style: NumberStyle, width?: number): Promise<string> {
  return (await import("../drawing/draw.js")).draw(figure, style, width);
}

/** A report's main figure, which is its first, as an SVG file. */
export async function toSvg(report: Report): Promise<string> {
  const figure = report.blocks.find(isFigure);
  const picture = figure ? figureToSvg(figure, report) : textPicture(report);
  return `${await picture}\n`;
}
