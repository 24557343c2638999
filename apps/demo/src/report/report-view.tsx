import type { Block, Figure, Report } from "@leastcore/reports";
import { blocksOf, figureToSvg, headingOf, isFigure } from "@leastcore/reports/internal";
import { type ComponentChildren, Fragment } from "preact";
import { type Job, useAnswer } from "../hooks/use-job.js";
import { useWidth } from "../hooks/use-width.js";
import { Current } from "../parts/card.js";
import { Refusal, Warnings } from "../parts/faults.js";
import type { Shown } from "../worker/shown.js";
import { DataTable } from "./data-table.js";
import { Downloads } from "./downloads.js";

/** A table of more columns needs the whole width, so the figures go below it. */
const MOST_BESIDE = 6;
const WIDEST_FIGURE = 720;

function FigureView({ figure, report }: { figure: Figure; report: Report }) {
  const { holder, width } = useWidth();
  const drawn = useAnswer(async () => {
    if (width === 0) return undefined;
    return { figure, svg: await figureToSvg(figure, report, Math.min(width, WIDEST_FIGURE)) };
  }, [figure, width]);
  const isDrawn = drawn?.figure === figure;
  return (
    <div class="drawn" ref={holder} aria-busy={!isDrawn}>
      <Current isOutdated={!isDrawn}>
        {drawn && <img alt={figure.title} src={`data:image/svg+xml,${encodeURIComponent(drawn.svg)}`} />}
      </Current>
    </div>
  );
}

function BlockView({ block, report }: { block: Exclude<Block, Figure>; report: Report }) {
  if (block.kind === "table") return <DataTable table={block} style={report} />;
  if (block.kind === "code") return <pre>{block.lines.join("\n")}</pre>;
  if (block.kind === "notes") return <p>{block.lines.join(" ")}</p>;
  return (
    <dl class="terms">
      {block.entries.map(([term, text], k) => (
        <Fragment key={k}>
          <dt>{term}</dt>
          <dd>{text}</dd>
        </Fragment>
      ))}
    </dl>
  );
}

/** A report as the command's page has it, but with tables that can be searched. `children` follow the headline. */
export function ReportView({ report, children }: { report: Report; children?: ComponentChildren }) {
  const blocks = blocksOf({ ...report, warnings: [], source: [] });
  const figures = blocks.filter(isFigure);
  const isWide = blocks.some((block) => block.kind === "table" && block.columns.length > MOST_BESIDE);
  return (
    <>
      <p class="answer" role="status">
        {report.headline}
      </p>
      {children}
      <div class={isWide || figures.length === 0 ? "report" : "report halves"}>
        <div>
          {blocks.map(
            (block, k) =>
              !isFigure(block) && (
                <Fragment key={`${k} ${headingOf(block)}`}>
                  {headingOf(block) && <h3>{headingOf(block)}</h3>}
                  <BlockView {...{ block, report }} />
                </Fragment>
              ),
          )}
        </div>
        <div class={isWide ? "halves" : undefined}>
          {figures.map((figure) => (
            <FigureView key={figure.title} {...{ figure, report }} />
          ))}
        </div>
      </div>
    </>
  );
}

/** A job's report with its downloads, or why there is none. `name` is that of its files. */
export function JobReport({ job, name, children }: { job: Job<Shown>; name: string; children?: ComponentChildren }) {
  const { last, fault, isPending, wasStopped } = job;
  return (
    <>
      {!(wasStopped && fault?.code === "stopped") && <Refusal fault={fault} />}
      {last && (
        <Current isOutdated={isPending}>
          <Warnings warnings={last.warnings} />
          <ReportView report={last.report}>
            <Downloads shown={last} name={name}>
              {children}
            </Downloads>
          </ReportView>
        </Current>
      )}
    </>
  );
}
