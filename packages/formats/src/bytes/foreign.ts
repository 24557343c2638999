import { type Format, refused } from "../core/format.js";
import { startsWith } from "./decode.js";
import { xmlRoot } from "./xml.js";

const MARKS: [start: number[], cause: string][] = [
  [[0xd0, 0xcf, 0x11, 0xe0], "an old or password-protected Excel workbook; save it as xlsx or CSV"],
  [[0x42, 0x5a, 0x68, 0x39], "packed with bzip2; unpack it first"],
  [[0xfd, 0x37, 0x7a, 0x58], "packed with xz; unpack it first"],
  [[0x28, 0xb5, 0x2f, 0xfd], "packed with Zstandard; unpack it first"],
  [[0x25, 0x50, 0x44, 0x46, 0x2d], "a PDF document, which is not read"],
  [[0x50, 0x41, 0x52, 0x31, 0x15], "a Parquet table, which is not read; save it as CSV"],
  [[0x93, 0x4e, 0x55, 0x4d, 0x50, 0x59], "a NumPy array, which is not read; save it with numpy.savetxt"],
  [[0x80, 0x04, 0x95], "a Python pickle, which is not read; save its data as CSV or JSON"],
  [[0x80, 0x05, 0x95], "a Python pickle, which is not read; save its data as CSV or JSON"],
];

const ROOTS: [root: string, cause: string][] = [
  ["gexf", "a graph in GEXF, which is not read; export it as GraphML or GML"],
  ["Workbook", "an Excel 2003 XML workbook; save it as xlsx or CSV"],
  ["html", "a web page, which is not read; if it was downloaded, fetch the raw file"],
];

const isTar = (bytes: Uint8Array) => startsWith(bytes.subarray(257), 0x75, 0x73, 0x74, 0x61, 0x72) && bytes[99] === 0;

/** Archives and documents, which are refused by their names. */
export const FOREIGN: readonly Format[] = [
  ...MARKS.map(([start, cause]) => refused("bytes", cause, (bytes) => startsWith(bytes, ...start))),
  refused("bytes", "a tar archive; unpack it first", isTar),
  ...ROOTS.map(([root, cause]) => refused("raw", cause, (text) => xmlRoot(text) === root.toLowerCase())),
  refused("raw", "XML of a kind that is not read; of XML, only GraphML is", (text) =>
    /^\s*<(!doctype|\?xml)/i.test(text) ? xmlRoot(text) !== "graphml" : false,
  ),
].map((format) => ({ ...format, unmistakable: true }));
