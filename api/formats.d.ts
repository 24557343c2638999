export {
    FILE_LIMIT,
    type FileFormat,
    GAME_KINDS,
    GUARANTEES,
    type GameFile,
    type GamesReading,
    type KindDescription,
    type LogReading,
    type ReadOptions,
    type Reading,
    type StructureOptions,
    billLog,
    billToCsv,
    defineFormat,
    explainResult,
    formatNumber,
    kinds,
    plainText,
    readAccounts,
    readBill,
    readExtras,
    readGame,
    readGames,
    readGroups,
    readLinks,
    readLog,
    readOptionsOf,
    readRates,
    readResult,
    readShares,
    readUnions,
    readWeights,
    toCsv,
    toJson,
    verifyBill
};
declare function billLog(input: Uint8Array | ArrayBuffer | string | object, options?: ReadOptions & BillOptions): Promise<Bill>;
declare function billToCsv({ rows }: Bill): string;
declare function defineFormat<Takes extends FileFormat["takes"]>(format: FileFormat<Inputs[Takes]> & {
    readonly takes: Takes;
}): FileFormat<Inputs[Takes]>;
declare function explainResult(result: LeastCoreResult | PointResult | RuleResult, unit?: string): string[];
declare const FILE_LIMIT: number;
interface FileFormat<Input = never> {
    readonly name: string;
    readonly takes: "bytes" | "text" | "json";
    readonly endings?: readonly string[];
    detects?(input: Input): boolean;
    read(input: Input, context: FormatContext): FormatContents | Promise<FormatContents>;
}
interface FormatContents {
    readonly file: Record<string, unknown>;
    readonly summary: string;
    readonly placeOf?: (index: number) => string;
}
interface FormatContext {
    readonly options: ReadOptions;
    note(clause: string): void;
    warn(warning: string): void;
}
declare function formatNumber(value: number, digits?: number): string;
declare const GAME_KINDS: readonly string[];
interface GameFile {
    readonly game: string;
    readonly format?: 1;
    readonly [field: string]: unknown;
}
interface GamesReading {
    readonly games: GameList;
    readonly notes: readonly string[];
}
declare const GUARANTEES: Readonly<Record<MethodName, string>>;
type Input = Uint8Array | string;
type Input = Uint8Array | ArrayBuffer | string | object;
interface Inputs {
    bytes: Uint8Array;
    raw: string;
    text: string;
    json: Record<string, unknown>;
}
interface KindDescription extends Pick<Family, "kind" | "meaning" | "value" | "unit" | "settings"> {
    readonly list?: string;
    readonly columns?: ItemList["columns"];
    readonly example: GameFile | null;
}
declare function kinds(kind?: string, options?: WithFamilies): {
    kinds: KindDescription[];
};
interface LogReading {
    readonly jobs: readonly ClusterJob[];
    readonly processors?: number;
    readonly calendar?: Calendar;
    readonly skipped: Readonly<Record<string, number>>;
    readonly notes: readonly string[];
    readonly warnings: readonly string[];
}
declare function plainText(text: string): string;
type Read<Name extends keyof PlayerStructure> = Promise<NonNullable<PlayerStructure[Name]>>;
declare function readAccounts(input: Uint8Array | string, options?: TermOptions): Promise<Account[]>;
declare function readBill(input: Uint8Array | string): Bill;
declare function readExtras(input: Uint8Array | string, options?: TermOptions): Promise<Extra[]>;
declare function readGame(input: Uint8Array | ArrayBuffer | string | object, options?: ReadOptions | (ReadOptions & Readonly<Record<string, unknown>>)): Promise<Reading>;
declare function readGames(input: Uint8Array | string, { each, ...options }: ReadOptions & {
    readonly each: string;
}): Promise<GamesReading>;
declare function readGroups(input: Uint8Array | string): Promise<Groups>;
interface Reading {
    readonly game: Game;
    readonly file: GameFile;
    readonly family: Family;
    readonly notes: readonly string[];
    readonly warnings: readonly string[];
}
declare function readLinks(input: Input, options?: StructureOptions): Read<"links">;
declare function readLog(input: Uint8Array | ArrayBuffer | string | object, options?: ReadOptions & BillOptions): Promise<LogReading>;
interface ReadOptions extends WithFamilies {
    readonly name?: string;
    readonly game?: string;
    readonly formats?: readonly FileFormat[];
    readonly settings?: Readonly<Record<string, unknown>>;
    readonly sense?: Sense;
    readonly order?: TableOrder;
    readonly machines?: number;
    readonly speeds?: readonly number[];
    readonly rank?: number;
    readonly processors?: number;
    readonly quota?: number | string;
    readonly minimum?: number;
    readonly estate?: number;
    readonly players?: string;
    readonly maximize?: boolean;
    readonly minimize?: boolean;
    readonly baseline?: boolean;
    readonly depot?: string;
    readonly zone?: string;
    readonly resource?: string;
    readonly partition?: string;
    readonly from?: string | number;
    readonly to?: string | number;
    readonly format?: string;
    readonly encoding?: string;
    readonly decimal?: string;
    readonly dates?: "dmy" | "mdy";
    readonly sheet?: string;
    readonly columns?: Readonly<Record<string, string>>;
    readonly owner?: string;
    readonly groups?: Groups;
    readonly top?: number;
    readonly listedOnly?: boolean;
}
declare function readOptionsOf(options: object): ReadOptions;
declare function readRates(input: Uint8Array | string, options?: TermOptions): Promise<Rate[]>;
declare function readResult(input: Uint8Array | string): LeastCoreResult | PointResult;
declare function readShares(input: Uint8Array | string, options?: ShareOptions & {
    readonly game?: Game;
}): Promise<Proposal>;
declare function readUnions(input: Input, options?: StructureOptions): Read<"unions">;
declare function readWeights(input: Input, options?: StructureOptions): Read<"weights">;
type ShareOptions = Pick<ReadOptions, "decimal" | "encoding">;
interface StructureOptions extends Pick<ReadOptions, "decimal" | "encoding" | "name"> {
    readonly players?: readonly string[];
    warn?(warning: string): void;
}
type TermOptions = Pick<ReadOptions, "decimal" | "encoding" | "dates"> & {
    warn?(warning: string): void;
};
declare function toCsv(result: BaseResult, alone: ArrayLike<number>): string;
declare function toJson(result: object): string;
declare function verifyBill(log: Uint8Array | ArrayBuffer | string | object, saved: Bill, options?: ReadOptions): Promise<Verification>;
interface WithFamilies {
    readonly families?: readonly Family[];
}
