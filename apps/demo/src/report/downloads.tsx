import { toHtml, toLatex, toMarkdown, toSvg, toWorkbook } from "@leastcore/reports";
import type { ComponentChildren } from "preact";
import { Download } from "../parts/buttons.js";
import type { Shown } from "../worker/shown.js";

/** The files of the command's `--out`, by their endings. */
const FORMATS = [
  { ending: "html", label: "Page", write: toHtml },
  { ending: "xlsx", label: "Workbook", write: toWorkbook },
  { ending: "csv", label: "CSV" },
  { ending: "json", label: "JSON" },
  { ending: "md", label: "Markdown", write: toMarkdown },
  { ending: "tex", label: "LaTeX", write: toLatex },
  { ending: "svg", label: "Figure", write: toSvg },
];

export function Downloads({
  shown: { report, data },
  name,
  children,
}: {
  shown: Shown;
  name: string;
  children?: ComponentChildren;
}) {
  return (
    <div class="buttons downloads">
      Download
      {FORMATS.filter(({ ending, write }) => write || data[ending]).map(({ ending, label, write }) => (
        <Download
          key={ending}
          name={`${name}.${ending}`}
          contents={async () => (write ? new Blob([(await write(report)) as BlobPart]) : data[ending])}
        >
          {label}
        </Download>
      ))}
      {children}
    </div>
  );
}
