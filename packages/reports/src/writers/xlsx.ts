// The few parts of an xlsx file (ECMA-376) that hold text and numbers. Libraries make an object of every cell:
// write-excel-file took 4 s for 100,000 rows of five, and this takes a quarter of that.
import { strToU8, Zip, ZipDeflate } from "fflate";
import { escaped } from "../model/markup.js";

/** How a cell looks. */
export interface CellStyle {
  /** A number's format, such as `0.0%`. */
  readonly format?: string;
  readonly isBold?: boolean;
  readonly align?: "right" | "wrapped";
}

/** Text is never taken for a formula. */
export type SheetCell = readonly [value: string | number | null, style: CellStyle];

export interface Sheet {
  readonly name: string;
  /** In characters. */
  readonly widths: readonly number[];
  /** The first row stays in view. */
  readonly hasTitles: boolean;
  readonly rows: Iterable<readonly SheetCell[]>;
}

const LONGEST_CELL = 32_767;
const FIRST_OWN_FORMAT = 164;
/** So many characters are compressed at a time. */
const PIECE = 2 ** 18;
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const ALIGNMENTS = { right: 'horizontal="right"', wrapped: 'wrapText="1" vertical="top"' };

const lettersOf = (column: number): string =>
  (column < 26 ? "" : lettersOf(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));

/** Spreadsheets read `_x0041_` as a character, unless its first sign is written that way too. */
const textOf = (text: string) => escaped(text.slice(0, LONGEST_CELL)).replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_");

function* sheetXml({ widths, hasTitles, rows }: Sheet, styles: Map<CellStyle, number>): Generator<string> {
  const letters = widths.map((_, column) => lettersOf(column));
  const pane = hasTitles ? '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>' : "";
  yield `<worksheet ${MAIN}><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>`;
  yield `<sheetViews><sheetView workbookViewId="0">${pane}</sheetView></sheetViews><cols>`;
  yield* widths.map((width, k) => `<col min="${k + 1}" max="${k + 1}" width="${width}" customWidth="1"/>`);
  yield "</cols><sheetData>";
  let number = 0;
  for (const row of rows) {
    let xml = `<row r="${++number}">`;
    for (const [column, [value, style]] of row.entries()) {
      if (value === null || value === "" || (typeof value === "number" && !Number.isFinite(value))) continue;
      if (!styles.has(style)) styles.set(style, styles.size);
      xml += `<c r="${letters[column]}${number}" s="${styles.get(style)}"`;
      xml +=
        typeof value === "number"
          ? `><v>${value}</v></c>`
          : ` t="inlineStr"><is><t xml:space="preserve">${textOf(value)}</t></is></c>`;
    }
    yield `${xml}</row>`;
  }
  yield '</sheetData><pageSetup fitToHeight="0"/></worksheet>';
}

function stylesXml(styles: readonly CellStyle[]): string[] {
  const formats = [...new Set(styles.flatMap(({ format }) => format ?? []))];
  const listOf = (name: string, entries: readonly string[]) =>
    entries.length > 0 ? `<${name} count="${entries.length}">${entries.join("")}</${name}>` : "";
  const entryOf = ({ format, isBold, align }: CellStyle) => {
    const ids = `numFmtId="${format ? FIRST_OWN_FORMAT + formats.indexOf(format) : 0}" fontId="${isBold ? 1 : 0}"`;
    const applied = 'applyNumberFormat="1" applyFont="1" applyAlignment="1"';
    return `<xf ${ids} fillId="0" borderId="0" xfId="0" ${applied}>${align ? `<alignment ${ALIGNMENTS[align]}/>` : ""}</xf>`;
  };
  return [
    `<styleSheet ${MAIN}>`,
    listOf(
      "numFmts",
      formats.map((format, k) => `<numFmt numFmtId="${FIRST_OWN_FORMAT + k}" formatCode="${format}"/>`),
    ),
    listOf(
      "fonts",
      ["", "<b/>"].map((weight) => `<font>${weight}<sz val="11"/><name val="Calibri"/><family val="2"/></font>`),
    ),
    listOf(
      "fills",
      ["none", "gray125"].map((pattern) => `<fill><patternFill patternType="${pattern}"/></fill>`),
    ),
    listOf("borders", ["<border><left/><right/><top/><bottom/><diagonal/></border>"]),
    listOf("cellStyleXfs", ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
    listOf("cellXfs", styles.map(entryOf)),
    listOf("cellStyles", ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
    "</styleSheet>",
  ];
}

function relationsXml(targets: readonly (readonly [type: string, path: string])[]): string[] {
  const entries = targets.map(
    ([type, path], k) => `<Relationship Id="rId${k + 1}" Type="${RELATIONS}/${type}" Target="${path}"/>`,
  );
  return [`<Relationships xmlns="${SCHEMAS}/package/2006/relationships">`, ...entries, "</Relationships>"];
}

/** A workbook's bytes. Cells that look alike should share one style object. */
export async function xlsxOf(sheets: readonly Sheet[]): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  const add = (path: string, pieces: Iterable<string>) => {
    const file = new ZipDeflate(path, { level: 2 });
    // A fixed date makes the same report the same file.
    file.mtime = new Date(2000, 0, 1);
    zip.add(file);
    let waiting = DECLARATION;
    for (const piece of pieces) {
      waiting += piece;
      if (waiting.length < PIECE) continue;
      file.push(strToU8(waiting));
      waiting = "";
    }
    file.push(strToU8(waiting), true);
  };
  const parts = [
    ...sheets.map((_, k) => ["worksheet", `worksheets/sheet${k + 1}.xml`] as const),
    ["styles", "styles.xml"] as const,
  ];
  add("[Content_Types].xml", [
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    ...[["sheet.main", "workbook.xml"], ...parts].map(
      ([type, path]) =>
        `<Override PartName="/xl/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`,
    ),
    "</Types>",
  ]);
  add("_rels/.rels", relationsXml([["officeDocument", "xl/workbook.xml"]]));
  add("xl/_rels/workbook.xml.rels", relationsXml(parts));
  add("xl/workbook.xml", [
    `<workbook ${MAIN} xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>`,
    ...sheets.map(({ name }, k) => `<sheet name="${escaped(name)}" sheetId="${k + 1}" r:id="rId${k + 1}"/>`),
    "</sheets></workbook>",
  ]);
  const styles = new Map<CellStyle, number>([[{}, 0]]);
  for (const [k, sheet] of sheets.entries()) add(`xl/${parts[k][1]}`, sheetXml(sheet, styles));
  add("xl/styles.xml", stylesXml([...styles.keys()]));
  zip.end();
  return new Uint8Array(await new Blob(chunks as BlobPart[]).arrayBuffer());
}
