export {
    type Account,
    type Bill,
    type BillLine,
    type BillOptions,
    type BillRow,
    type BillRule,
    type Calendar,
    type ClusterJob,
    type ClusterOptions,
    type Extra,
    type PriceCurve,
    type PriceCurveOptions,
    type PriceOptions,
    type Rate,
    bill,
    clusterGame,
    priceOverTime
};
interface Account {
    readonly owner: string;
    readonly class?: string;
    readonly allowance?: number;
    readonly details?: Readonly<Record<string, string>>;
}
declare function bill(jobs: readonly ClusterJob[], options?: BillOptions): Bill;
interface Bill {
    readonly format: 1;
    readonly concept: "bill";
    readonly rule: BillRule;
    readonly total: number;
    readonly input?: {
        readonly source: string;
        readonly fingerprint: string;
        readonly options: Readonly<Record<string, unknown>>;
    };
    readonly period?: {
        readonly name?: string;
        readonly from: Moment;
        readonly to: Moment;
        readonly zone?: string;
    };
    readonly resource?: string;
    readonly hours?: Readonly<Record<"read" | "billed" | "outside" | "free", number>>;
    readonly pools?: readonly BillPool[];
    readonly congestion: number;
    readonly processors: number | null;
    readonly fitted: boolean;
    readonly loggedWait: number | null;
    readonly modelledWait: number | null;
    readonly agreement: number | null;
    readonly rows: readonly BillRow[];
    readonly skipped: Readonly<Record<string, number>>;
    readonly warnings: readonly string[];
}
type BillLine = RatedLine | TextLine;
interface BillOptions extends PriceOptions {
    readonly total?: number;
    readonly rates?: readonly Rate[];
    readonly combine?: "sum" | "max";
    readonly congestion?: number | "auto";
    readonly period?: string;
    readonly calendar?: Calendar;
    readonly freeStates?: readonly string[];
    readonly accounts?: readonly Account[];
    readonly extras?: readonly Extra[];
    readonly pools?: readonly (readonly string[])[];
    readonly byUser?: boolean;
    readonly perJob?: boolean;
    readonly resource?: string;
}
interface BillPool {
    readonly partitions: readonly string[];
    readonly congestion: number;
    readonly processors: number | null;
    readonly loggedWait: number | null;
    readonly modelledWait: number | null;
    readonly agreement: number | null;
    readonly doubts: readonly string[];
}
interface BillRow {
    readonly owner: string;
    readonly job?: string;
    readonly user?: string;
    readonly partition?: string;
    readonly release?: Moment;
    readonly start?: Moment;
    readonly end?: Moment;
    readonly class?: string;
    readonly details?: Readonly<Record<string, string>>;
    readonly jobs: number;
    readonly processorHours: number;
    readonly useShare: number;
    readonly congestionShare: number;
    readonly waitCaused: number;
    readonly waitSuffered: number;
    readonly amount: number;
    readonly lines?: readonly BillLine[];
    readonly adjustment?: number;
    readonly free?: readonly {
        readonly job: string;
        readonly state: string;
        readonly hours: number;
    }[];
    readonly parts?: readonly BillRow[];
}
type BillRule = "aumann-shapley" | "least-core";
interface Calendar {
    readonly epoch: number;
    readonly zone?: string;
}
declare function clusterGame(jobs: readonly ClusterJob[], { processors }?: ClusterOptions): Game;
interface ClusterJob {
    readonly name?: string | number;
    readonly owner?: string | number;
    readonly release?: number;
    readonly duration: number;
    readonly processors?: number;
    readonly wait?: number;
    readonly partition?: string | number;
    readonly user?: string | number;
    readonly qos?: string | number;
    readonly state?: string;
    readonly resources?: Readonly<Record<string, number>>;
}
interface ClusterOptions {
    readonly processors?: number;
}
interface Extra {
    readonly owner: string;
    readonly text: string;
    readonly amount: number;
}
type Moment = string | number;
interface PriceCurve {
    readonly start: number;
    readonly step: number;
    readonly processors: number | null;
    readonly price: readonly number[];
    readonly demand: readonly number[];
    readonly backlog: readonly number[];
    readonly loggedBacklog: readonly number[] | null;
}
interface PriceCurveOptions extends PriceOptions {
    readonly points?: number;
}
interface PriceOptions {
    readonly rule?: BillRule;
    readonly processors?: number;
}
declare function priceOverTime(jobs: readonly ClusterJob[], options?: PriceCurveOptions): PriceCurve;
interface Rate {
    readonly resource: string;
    readonly rate: number;
    readonly partition?: string;
    readonly qos?: string;
    readonly class?: string;
    readonly from?: string | number;
}
interface RatedLine {
    readonly partition: string;
    readonly resource: string;
    readonly hours: number;
    readonly rate: number;
    readonly amount: number;
}
interface TextLine {
    readonly text: string;
    readonly amount: number;
}
