export {
    type Allowance,
    type CacheOptions,
    type Evaluator,
    type EvaluatorOptions,
    type ProgramOptions,
    type QueueOptions,
    type ServeOptions,
    openModule,
    openProgram,
    serveQueue,
    throughQueue,
    withCache
};
interface Allowance {
    spare: number;
    readonly seconds: number;
}
interface CacheOptions {
    readonly keep?: boolean;
}
interface Evaluator extends GameDefinition {
    readonly games?: readonly (string | number)[];
    readonly code: string;
    readonly data?: string;
    readonly warnings?: readonly string[];
    capacity(): number;
    stuck?(): string | undefined;
    check?(allowance: Allowance): Promise<string[]>;
    confirm?(isLast?: boolean): Promise<void>;
    close(): Promise<void>;
}
interface EvaluatorOptions {
    readonly workers?: number;
    readonly concurrency?: number;
}
declare function openModule(path: string, options?: EvaluatorOptions): Promise<Evaluator>;
declare function openProgram(command: string, options?: ProgramOptions): Promise<Evaluator>;
interface ProgramOptions extends Pick<EvaluatorOptions, "workers"> {
    readonly startLimit?: number;
    readonly valueLimit?: number;
    readonly onOutput?: (line: string) => void;
}
interface QueueOptions {
    readonly checks?: boolean;
    readonly onWarning?: (warning: string) => void;
}
interface ServeOptions {
    readonly signal: AbortSignal;
    readonly onEvent?: (sentence: string) => void;
}
declare function serveQueue(source: Evaluator, address: string, options: ServeOptions): Promise<number>;
declare function throughQueue(source: Evaluator, address: string, options?: QueueOptions): Promise<Evaluator>;
declare function withCache(source: Evaluator, path: string, { keep }?: CacheOptions): Promise<Evaluator>;
