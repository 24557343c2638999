export {
    type Assumption,
    type Awaitable,
    InputError,
    type InputErrorCode,
    type InputErrorDetails,
    LeastCoreError,
    OPTIMAL_GAP,
    type Place,
    type Progress,
    Random,
    Run,
    type RunOptions,
    SolverError,
    type SolverErrorCode,
    type Status,
    type StopReason,
    Sum,
    type Threads,
    descendingOrder,
    firstRepeat,
    quote,
    relativeGap,
    statusOf,
    sum
};
type Assumption = {
    readonly code: "declared-shape";
} | {
    readonly code: "solver-tolerance";
} | {
    readonly code: "random";
    readonly failureProbability: number;
};
type Awaitable<T> = T | PromiseLike<T>;
declare function descendingOrder(keys: ArrayLike<number>): Int32Array;
declare function firstRepeat(names: readonly string[]): number;
declare class InputError extends LeastCoreError<InputErrorCode> {
    name: string;
    readonly problem: string;
    readonly remedy?: string;
    readonly place?: Place;
    readonly option?: string;
    readonly choices?: readonly string[];
    constructor(code: InputErrorCode, problem: string, details?: InputErrorDetails);
}
type InputErrorCode = "invalid-argument" | "invalid-game" | "invalid-option" | "unreadable-file" | "ambiguous-file" | "limit-exceeded" | "unfit-method" | "false-shape" | "bad-value" | "no-imputation";
interface InputErrorDetails extends ErrorOptions {
    readonly place?: Place;
    readonly option?: string;
    readonly choices?: readonly string[];
    readonly remedy?: string;
}
declare class LeastCoreError<Code extends string = InputErrorCode | SolverErrorCode> extends Error {
    name: string;
    readonly code: Code;
    partial?: object;
    constructor(code: Code, message: string, options?: ErrorOptions);
}
declare const OPTIMAL_GAP = 1e-9;
interface Place {
    readonly line?: number;
    readonly column?: number;
    readonly field?: string;
    readonly other?: string;
}
interface Progress {
    readonly lower: number;
    readonly upper: number | null;
    readonly elapsed: number;
    readonly method: string;
    readonly settled?: {
        readonly count: number;
        readonly of: number;
    };
}
declare function quote(value: unknown): string;
declare class Random {
    #private;
    constructor(seed?: number);
    next(): number;
    below(bound: number): number;
    normal(): number;
    permutation(size: number): Int32Array;
}
declare function relativeGap(lower: number, upper: number | null, rounding?: number): number;
declare class Run {
    #private;
    readonly gap: number;
    readonly timeLimit: number;
    readonly seed: number;
    readonly threads?: Threads;
    readonly random: Random;
    readonly plannedSeconds: number;
    readonly assumes: Assumption[];
    way?: string;
    constructor(options?: RunOptions);
    static unlimited(): Run;
    get concurrency(): number;
    get elapsed(): number;
    get remaining(): number;
    get stopReason(): StopReason | undefined;
    get due(): boolean;
    assume(assumptions?: readonly Assumption[]): void;
    part(share?: number, mostSeconds?: number): RunOptions;
    checkpoint(): Promise<void>;
    report(lower: number, upper: number | null, method: string, settled?: Progress["settled"]): void;
    gather(count: number, job: (index: number) => Awaitable<number>): Promise<Float64Array>;
    attempt(work: () => Awaitable<unknown>): Promise<StopReason | undefined>;
    complete<T>(work: () => Awaitable<T>): Promise<T>;
}
interface RunOptions {
    readonly gap?: number;
    readonly timeLimit?: number;
    readonly seed?: number;
    readonly concurrency?: number;
    readonly capacity?: () => number;
    readonly threads?: Threads;
    readonly signal?: AbortSignal;
    readonly onProgress?: (progress: Progress) => void;
    readonly partOf?: {
        readonly whole: Run;
        readonly plannedSeconds: number;
    };
}
declare class SolverError extends LeastCoreError<SolverErrorCode> {
    name: string;
}
type SolverErrorCode = "solver-failed" | "out-of-memory" | "stopped";
type Status = "optimal" | "gap-reached" | "method-limit" | StopReason;
declare function statusOf(gap: number, wantedGap: number, stopReason?: StopReason): Status;
type StopReason = "time-limit" | "aborted" | "budget-limit";
declare function sum(terms: ArrayLike<number>): number;
declare class Sum {
    #private;
    add(term: number): void;
    get value(): number;
}
interface Threads {
    readonly count: number;
    run(task: string, input: unknown, isBeside?: boolean): Promise<unknown>;
    copies?(game: object): boolean;
}
