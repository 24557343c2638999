export {
    type BillReportOptions,
    type Block,
    type Cell,
    type Figure,
    type NumberStyle,
    type Report,
    type ReportColumn,
    type ReportOptions,
    type Statement,
    type Table,
    inWholeCents,
    ledgerOf,
    ledgerToCsv,
    reportOf,
    reportOfBill,
    reportOfEach,
    statementsOf,
    toHtml,
    toLatex,
    toMarkdown,
    toSvg,
    toText,
    toWorkbook
};
interface Bars extends FigureBase {
    readonly kind: "bars";
    readonly labels: readonly string[];
    readonly bars: Series;
    readonly marks?: Series;
    readonly errors?: Series;
    readonly isShare?: boolean;
}
interface BillReportOptions extends NumberStyle {
    readonly total?: number;
    readonly resource?: string;
    readonly statements?: boolean;
    readonly curve?: PriceCurve;
}
type Block = Notes | List | Code | Table | Figure;
interface BlockBase {
    readonly title?: string;
    readonly heading?: string;
    readonly isDetail?: boolean;
}
type Cell = string | number | null | readonly string[];
interface Code extends BlockBase {
    readonly kind: "code";
    readonly lines: readonly string[];
}
type Figure = Bars | Panels | Spans | Lines | Triangle | SiteMap;
interface FigureBase {
    readonly title: string;
    readonly caption?: string;
}
declare function inWholeCents(shares: ArrayLike<number>, total: number, places?: number): number[];
declare function ledgerOf(bill: Bill, { currency }?: Pick<NumberStyle, "currency">): Report;
declare function ledgerToCsv(bill: Bill): string;
interface Lines extends FigureBase {
    readonly kind: "lines";
    readonly times: readonly number[];
    readonly timeAxis?: string;
    readonly axis: string;
    readonly series: readonly Series[];
}
interface List extends BlockBase {
    readonly kind: "list";
    readonly entries: readonly (readonly [
        term: string,
        text: string
    ])[];
    readonly isAligned?: boolean;
}
interface Notes extends BlockBase {
    readonly kind: "notes";
    readonly lines: readonly string[];
}
interface NumberStyle {
    readonly places?: number;
    readonly currency?: string;
}
interface Panels extends FigureBase {
    readonly kind: "panels";
    readonly labels: readonly string[];
    readonly series: readonly Series[];
}
interface Place {
    readonly name: string;
    readonly at: readonly [
        x: number,
        y: number
    ];
}
interface Report extends NumberStyle {
    readonly title: string;
    readonly headline?: string;
    readonly blocks: readonly Block[];
    readonly warnings?: readonly string[];
    readonly source?: List["entries"];
}
interface ReportColumn {
    readonly title: string;
    readonly holds: "text" | "amount" | "money" | "share" | "hours" | "count" | "number" | "error";
    readonly cells: ArrayLike<Cell>;
    readonly places?: number;
    readonly total?: Cell;
    readonly isBare?: boolean;
    readonly startsPart?: boolean;
    readonly isForWorkbook?: boolean;
}
declare function reportOf(game: Game, result: LeastCoreResult | RuleResult | Comparison | Check | Ranges | Inspection | Interactions | Verification, options?: ReportOptions): Promise<Report>;
declare function reportOfBill(bill: Bill, options?: BillReportOptions): Report;
declare function reportOfEach(result: EachResult, options?: NumberStyle): Report;
interface ReportOptions extends NumberStyle, Pick<RunOptions, "seed" | "signal"> {
    readonly timeLimit?: number;
    readonly details?: boolean;
}
interface Series {
    readonly name: string;
    readonly values: ArrayLike<number>;
}
interface SiteMap extends FigureBase {
    readonly kind: "map";
    readonly sites: readonly Place[];
    readonly shares: readonly number[];
    readonly links: readonly (readonly [
        from: number,
        to: number
    ])[];
}
interface Spans extends FigureBase {
    readonly kind: "ranges";
    readonly labels: readonly string[];
    readonly lowest: ArrayLike<number>;
    readonly highest: ArrayLike<number>;
}
interface Statement {
    readonly number: string;
    readonly owner: string;
    readonly report: Report;
}
declare function statementsOf(bill: Bill, options?: Pick<NumberStyle, "currency">): Statement[];
interface Table extends BlockBase {
    readonly kind: "table";
    readonly columns: readonly ReportColumn[];
    readonly sheet?: string;
    readonly mostRows?: number;
    readonly sizes?: ArrayLike<number>;
    readonly whereAll?: string;
    readonly splits?: boolean;
}
declare function toHtml(report: Report): Promise<string>;
declare function toLatex(report: Report): string;
declare function toMarkdown(report: Report): string;
declare function toSvg(report: Report): Promise<string>;
declare function toText(report: Report): Promise<string>;
declare function toWorkbook(report: Report): Promise<Uint8Array>;
interface Triangle extends FigureBase {
    readonly kind: "triangle";
    readonly corners: readonly Place[];
    readonly core: readonly Place["at"][];
    readonly leastCore: readonly Place["at"][];
    readonly points: readonly Place[];
}
