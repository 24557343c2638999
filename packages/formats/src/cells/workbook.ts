import { LeastCoreError, quote } from "@leastcore/runtime";
import { strFromU8, strToU8, Unzip, type UnzipFileInfo, UnzipInflate, unzipSync, zipSync } from "fflate";
import readXlsxFile from "read-excel-file/universal";
import { checkFileSize, composed } from "../bytes/decode.js";
import { PACKED_STEP } from "../bytes/gzip.js";
import { replaceEach } from "../bytes/lines.js";
import { badOption } from "../core/read-options.js";
import { checkLimit, unreadable } from "../core/reader.js";
import { type Cell, type Grid, isBlank, PREVIEW_ROWS, type Row } from "./cells.js";
import { cellsIn, forEachStored, mergesIn, withUncalculatedMarked } from "./sheet-xml.js";

/** The library fills in every cell up to the last that is used, so the whole rectangle counts. */
const CELL_LIMIT = 30_000_000;
const DAY = 86_400_000;

/** Measures what the parts really unpack to, which need not be what they claim, without keeping any of it. */
function checkUnpackedSize(bytes: Uint8Array): void {
  let size = 0;
  let failure: unknown;
  const unzip = new Unzip((part) => {
    part.ondata = (error, piece) => {
      failure ??= error;
      size += piece?.length ?? 0;
    };
    part.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += PACKED_STEP) {
    unzip.push(bytes.subarray(at, at + PACKED_STEP), at + PACKED_STEP >= bytes.length);
    checkFileSize(size, "unpacks to something");
    if (failure) throw failure;
  }
}

function xmlParts(bytes: Uint8Array): [string, string][] {
  let claimed = 0;
  const addClaim = ({ originalSize }: UnzipFileInfo) => {
    claimed += originalSize;
    return false;
  };
  unzipSync(bytes, { filter: addClaim });
  checkFileSize(claimed, "unpacks to something");
  checkUnpackedSize(bytes);
  const filter = ({ name }: UnzipFileInfo) => /\.(xml|rels)$/.test(name);
  return Object.entries(unzipSync(bytes, { filter })).map(([name, part]) => [name, strFromU8(part)]);
}

/** The XML of each sheet, and whether it is hidden, in the workbook's order. */
function sheetParts(workbook: string, parts: ReadonlyMap<string, string>) {
  const links = parts.get("xl/_rels/workbook.xml.rels")?.match(/<(?:\w+:)?Relationship\s[^<>]*>/g) ?? [];
  const paths = new Map(
    links.map((link) => [/\sId="([^"]*)/.exec(link)?.[1], /\sTarget="(?:\/xl\/)?([^"]*)/.exec(link)?.[1]]),
  );
  const sheets = workbook.match(/<(?:\w+:)?sheet\s[^<>]*>/g) ?? [];
  return sheets.map((sheet) => ({
    xml: parts.get(`xl/${paths.get(/:id="([^"]*)/.exec(sheet)?.[1])}`) ?? "",
    hidden: /\sstate=["'](veryH|h)idden/.test(sheet),
  }));
}

/** A sheet keeps a duration as a moment soon after its first day. Both become the text that a CSV file would have. */
function timeText(elapsed: number, firstDay: number): string {
  if (Number.isNaN(elapsed) || elapsed < 0) return "#####";
  const whole = Math.round(elapsed);
  if (whole > 3650 * DAY) return new Date(firstDay + whole).toJSON() ?? "#####";
  // Days are kept as fractions, so whole milliseconds come back slightly off.
  const microseconds = Math.abs(elapsed - whole) < 1e-8 * elapsed ? 1000 * whole : Math.round(1000 * elapsed);
  const minutes = Math.floor(microseconds / 6e7);
  const padded = (amount: number) => (amount < 10 ? `0${amount}` : amount);
  return `${Math.floor(minutes / 60)}:${padded(minutes % 60)}:${padded((microseconds % 6e7) / 1e6)}`;
}

/** The library cuts times down to milliseconds, so they are taken again from the days that the sheet stores. */
function restoreTimes(data: unknown[][], xml: string, firstDay: number): void {
  if (!data.some((row) => row.some((value) => value instanceof Date))) return;
  forEachStored(xml, (stored, row, column) => {
    if (data[row]?.[column] instanceof Date && !Number.isNaN(Number(stored)))
      data[row][column] = timeText(Number(stored) * DAY, firstDay);
  });
}

function gridOf(sheet: string, data: unknown[][], xml: string, firstDay: number): Grid {
  restoreTimes(data, xml, firstDay);
  const cellOf = (value: unknown): Cell => {
    if (value instanceof Date) return timeText(value.getTime() - firstDay, firstDay);
    return typeof value === "number" ? value : composed(String(value ?? ""));
  };
  const merges = mergesIn(xml).map((merge) => ({ ...merge, cell: cellOf(data[merge.top - 1]?.[merge.left]) }));
  const preview: Row[] = [];
  for (let k = 0; k < data.length && preview.length < PREVIEW_ROWS; k++) {
    const cells = data[k].map(cellOf);
    if (!cells.every(isBlank)) preview.push({ cells, line: k + 1 });
  }
  const forEachRow: Grid["forEachRow"] = (visit) => {
    for (const [k, row] of data.entries()) visit(row.map(cellOf), k + 1);
  };
  return { description: `the sheet ${quote(sheet)}`, sheet, preview, merges, mostRows: () => data.length, forEachRow };
}

/** A cell that holds a date or time as ISO text, up to the end of that text. */
const ISO_CELL = / t="d"([^<>]*>(?:<f[^<>]*>(?:[^<]*<\/f>)?)?<v>)([^<]*)/g;

function isoCell([, between, value]: string[]): string {
  if (!/^\d{4}-/.test(value)) return ` t="str"${between}${value}`;
  return ` t="d"${between}${value}${/T[\d:.]+$/.test(value) ? "Z" : ""}`;
}

/**
 * The library fails on a sheet that is only a chart and on an ISO time without a date. It would take an ISO date for
 * local time, and an error such as #DIV/0! for an empty cell.
 */
function mended(name: string, xml: string, zeroIsStandIn: boolean): string {
  if (name === "xl/_rels/workbook.xml.rels") return xml.replaceAll(/\/(chart|dialog)sheet"/g, '/worksheet"');
  if (/^xl\/(chart|dialog)sheets\/[^/]*$/.test(name)) return "<worksheet><sheetData/></worksheet>";
  const marked = name.startsWith("xl/worksheets/") ? withUncalculatedMarked(xml, zeroIsStandIn) : xml;
  return replaceEach(replaceEach(marked, ISO_CELL, isoCell), / t="e"/g, () => ' t="str"');
}

type Sheet = Grid & { readonly hidden: boolean };

async function readSheets(bytes: Uint8Array): Promise<Sheet[]> {
  const parts = xmlParts(bytes);
  const workbook = parts.find(([name]) => name === "xl/workbook.xml")?.[1];
  if (parts.some(([name]) => name === "META-INF/manifest.xml"))
    throw unreadable("the file is an OpenDocument workbook (ods), which is not read; save it as xlsx or CSV");
  if (workbook === undefined)
    throw unreadable("the file is a zip archive, but no xlsx workbook; unpack it, or save it as xlsx or CSV");
  checkLimit(
    parts.reduce((cells, [, xml]) => cells + cellsIn(xml), 0),
    CELL_LIMIT,
    "cells",
  );
  const firstDay = /date1904=["'](1|true)/.test(workbook) ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const zeroIsStandIn = /fullCalcOnLoad=["'](1|true)/.test(workbook);
  // The library gets only what was checked, and unpacked.
  const checked = parts.map(([name, xml]) => [name, strToU8(mended(name, xml, zeroIsStandIn))]);
  const sheets = await readXlsxFile(zipSync(Object.fromEntries(checked), { level: 0 }).buffer as ArrayBuffer);
  const sources = sheetParts(workbook, new Map(parts));
  return sheets.map(({ sheet, data }, k) => {
    const { xml, hidden } = sources.length === sheets.length ? sources[k] : { xml: "", hidden: false };
    return { ...gridOf(sheet, data, xml, firstDay), hidden };
  });
}

/**
 * A workbook's visible sheets, or the one that is asked for by name or by position from 1. `hidden` names those that
 * hold something, and were left out only because they are hidden.
 */
export async function sheetsOf(
  bytes: Uint8Array,
  asked: string | undefined,
): Promise<{ grids: Grid[]; hidden: string[] }> {
  const sheets = await readSheets(bytes).catch((error) => {
    if (error instanceof LeastCoreError) throw error;
    throw unreadable(`the workbook is damaged or cut off (${quote(error?.message)}); save it again`);
  });
  if (asked === undefined)
    return {
      grids: sheets.filter(({ hidden }) => !hidden),
      hidden: sheets.flatMap(({ hidden, preview, sheet = "" }) => (hidden && preview.length > 0 ? [sheet] : [])),
    };
  const named = sheets.find(({ sheet }) => sheet?.trim().toLowerCase() === asked.trim().toLowerCase());
  const chosen = named ?? sheets[Number(asked) - 1];
  if (chosen) return { grids: [chosen], hidden: [] };
  const names = sheets.map(({ sheet = "" }) => sheet);
  throw badOption("sheet", asked, `the sheets are ${names.map(quote).join(", ")}`, names);
}
