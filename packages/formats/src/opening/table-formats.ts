import { InputError, quote } from "@leastcore/runtime";
import { restated } from "@leastcore/runtime/internal";
import { startsWith } from "../bytes/decode.js";
import { gridsOf } from "../cells/delimited.js";
import { askedReader } from "../core/families.js";
import type { Format } from "../core/format.js";
import { readEdgeList } from "../graphs/edge-list.js";
import { readGrids } from "./read-grids.js";

export const xlsx: Format = {
  name: "xlsx",
  takes: "bytes",
  detects: (bytes) => startsWith(bytes, 0x50, 0x4b, 3, 4),
  unmistakable: true,
  async read(bytes, context) {
    const { sheetsOf } = await import("../cells/workbook.js");
    const { grids, hidden } = await sheetsOf(bytes, context.options.sheet);
    const names = hidden.slice(0, 12).map(quote).join(", ");
    const leftOut = `hidden sheets are left out (${names}), unless --sheet names one`;
    if (hidden.length > 0) context.warn(leftOut);
    try {
      const parsed = readGrids(grids, context);
      return { ...parsed, heeded: [...(parsed.heeded ?? []), "sheet"] };
    } catch (error) {
      if (hidden.length === 0 || !(error instanceof InputError)) throw error;
      throw restated(error, {
        option: "sheet",
        choices: hidden,
        remedy: [error.remedy, leftOut].filter(Boolean).join("; "),
      });
    }
  },
};

/** Any text that no other format takes. */
export const csv: Format = {
  name: "csv",
  aliases: ["tsv"],
  takes: "text",
  resembles: () => true,
  read: (text, context) =>
    askedReader(context.options) === "graph" ? readEdgeList(text, context) : readGrids(gridsOf(text), context),
};
