// The writers of files. They are an entry of their own, so that a run without --out never loads their libraries.
export { toHtml, toLatex, toMarkdown, toSvg, toWorkbook } from "@leastcore/reports";
