export {
    type Arithmetic,
    type BanzhafResult,
    type BaseResult,
    type Boundary,
    Bracket,
    COMMON_COLUMNS,
    type Capabilities,
    type Check,
    type Claim,
    type Closure,
    type CoalitionExcess,
    type CoalitionValue,
    type CoalitionsDefinition,
    type Column,
    type CompareOptions,
    type ComparedRule,
    type Comparison,
    type CoreCheck,
    type CoreOptions,
    type CoverageCurveOptions,
    type CoveragePoint,
    type DirectedQuestion,
    type Direction,
    type Dividend,
    type EachGame,
    type EachOptions,
    type EachResult,
    type EachRule,
    type EstimateOptions,
    type ExcessAnswer,
    type ExcessOptions,
    type ExcessOracle,
    type ExcessQuestion,
    type Excesses,
    type Exchangeable,
    type Explanation,
    type FailedGame,
    FalseShapeError,
    type Family,
    type FileItem,
    type Game,
    type GameDefinition,
    type GameLimits,
    type GameList,
    type GamesDefinition,
    type Groups,
    InputError,
    type InspectOptions,
    type Inspection,
    type InteractionOptions,
    type Interactions,
    type Item,
    type ItemList,
    LeastCoreError,
    type LeastCoreOptions,
    type LeastCoreResult,
    type Level,
    METHODS,
    type Method,
    type MethodName,
    type NucleolusOptions,
    type NucleolusResult,
    type NumberWords,
    ORACLES,
    ORACLE_LIMIT,
    type OracleName,
    type OwnRule,
    type OwnWorking,
    type Ownership,
    PLAYER_LIMIT,
    type Plane,
    type PlanePoint,
    type PlaneStep,
    type PlayerStructure,
    type PointOptions,
    type PointResult,
    type Presentation,
    type Proposal,
    type Ranges,
    type RangesOptions,
    type ResultInput,
    type RuleDefinition,
    type RuleResult,
    SENSE_SETTING,
    type SampledOptions,
    type Sense,
    type Setting,
    type ShapleyOptions,
    type ShareOptions,
    type SiteLayout,
    type SkippedRule,
    SolverError,
    type Step,
    type TableDefinition,
    type Tangent,
    type Traits,
    type Verification,
    type VerifyOptions,
    type ViolationOracle,
    type Way,
    type WithBaseline,
    type Witness,
    addAlong,
    amountsOf,
    bestSums,
    check,
    checkCore,
    checkItems,
    checkSense,
    compare,
    coverageCurve,
    defineFamily,
    defineGame,
    defineGames,
    defineRule,
    describeCoalition,
    describeCounterexample,
    directedOracle,
    excessAt,
    exchangeOracle,
    explain,
    fieldOf,
    fieldWarnings,
    fittingMethods,
    groupPlayers,
    inspect,
    interactions,
    itemsFrom,
    itemsOf,
    largestExcesses,
    leastCore,
    listedGame,
    nameOf,
    namedItems,
    narrow,
    nucleolus,
    ownershipOf,
    playerNames,
    poolItems,
    prenucleolus,
    ranges,
    sampledLeastCore,
    shapley,
    share,
    shareEach,
    signOf,
    standaloneValues,
    summable,
    tableGame,
    threePlayerPlane,
    verify
};
declare const addAlong: (a: number, b: number, modulus: number) => number;
declare function amountsOf<T>(items: readonly T[], list: string, field: keyof T & string, fallback?: number): Float64Array;
interface Arithmetic {
    of(amounts: Float64Array): Fraction[];
    ratio(numerator: bigint, denominator: bigint): Fraction;
}
interface BanzhafResult extends RuleResult<"banzhaf"> {
    readonly raw: number[];
    readonly rawStandardError?: readonly number[];
}
interface BaseResult {
    readonly format: 1;
    readonly game: string;
    readonly sense: Sense;
    readonly players: readonly string[];
    readonly baseline?: number;
    readonly total: number;
    readonly allocation: number[];
    readonly method: string;
    readonly way?: Way;
    readonly input: ResultInput;
    readonly warnings?: readonly string[];
}
declare function bestSums(gains: Float64Array, { outside: { weights, modulus }, count }: DirectedQuestion): Coalition[];
interface Boundary {
    readonly members: Coalition;
    readonly through: PlanePoint;
    readonly outward: PlanePoint;
}
declare class Bracket extends BracketOf<Game> {
}
declare class BracketOf<G extends {
    readonly sense: Sense;
    readonly size: number;
    readonly traits?: {
        readonly valueError?: number;
    };
    value(members: Coalition, run?: Run): Awaitable<number>;
}> {
    #private;
    readonly game: G;
    readonly run: Run;
    readonly options: LeastCoreOptions;
    readonly total: number;
    readonly alone: Float64Array;
    method: string;
    shapeAssumptions: readonly Assumption[];
    get lower(): number;
    get upper(): number;
    get allocation(): Float64Array;
    get assumes(): readonly Assumption[];
    get exact(): string | undefined;
    get epsilon(): number;
    get rounding(): number;
    get closed(): boolean;
    get lacksWitness(): boolean;
    witness(): Witness;
    raiseLower(value: number, witness?: () => Witness): void;
    raiseLowerBySplit(value: number, members: Coalition | (() => Coalition)): void;
    trySplit(members: Coalition): Promise<number>;
    reduceUpper(value: number, allocation: Float64Array, assumes?: readonly Assumption[]): void;
    lowerUpper(value: number, allocation: Float64Array, assumes?: readonly Assumption[]): void;
    propose(allocation: Float64Array): void;
    settle(numerator: bigint, denominator: bigint, allocation: Float64Array, assumes?: readonly Assumption[]): void;
}
interface Capabilities {
    readonly excessOracle?: ExcessOracle;
    readonly oracle?: ViolationOracle;
    readonly closure?: Closure;
    readonly methods?: Readonly<Partial<Record<MethodName | (string & {}), Method>>>;
    readonly rules?: readonly OwnRule[];
    readonly types?: readonly Coalition[];
    standalone?(): Float64Array;
    leastCoreAllocation?(): Float64Array;
    grouped?(groups: Required<Pick<Ownership, "players" | "ownerOf">>): Game;
    shapley?(): Float64Array;
    exactShapley?(run: Run): Awaitable<Float64Array>;
    banzhaf?(run: Run): Awaitable<Float64Array>;
    readonly shortcuts?: Readonly<Partial<Record<string, (run: Run) => Awaitable<Float64Array>>>>;
    readonly byHand?: OwnWorking;
    dividends?(): readonly {
        readonly members: Coalition;
        readonly value: number;
    }[];
    prenucleolus?(): Float64Array;
    readonly shifted?: {
        readonly base: Game;
        readonly shift: Float64Array;
    };
    spareOracle?(): ExcessOracle;
}
declare function check(game: Game, proposal: Proposal, options?: PointOptions): Promise<Check>;
interface Check extends Omit<BaseResult, "method"> {
    readonly concept: "check";
    readonly imbalance: number;
    readonly largestExcess: number | null;
    readonly inCore: boolean | null;
    readonly inPrekernel: boolean | null;
    readonly closest: CoalitionExcess[];
    readonly assumes?: Game["assumes"];
}
declare function checkCore(game: Game, allocation: ArrayLike<number>, options?: CoreOptions): Promise<CoreCheck>;
declare function checkItems(items: readonly unknown[], list: string): void;
declare function checkSense(sense: unknown): Sense;
interface Claim {
    readonly claim: "game" | "total" | "allocation" | "witness" | "lower" | "upper" | "exact" | "status" | "nucleolus" | "prenucleolus" | "shapley" | (string & {});
    readonly detail: string;
    readonly coalition?: Coalition;
}
interface Closure {
    tangent(numerator: number, denominator: number, run: Run): Awaitable<Tangent>;
    decompose?(numerator: number, denominator: number, run: Run): Awaitable<Witness>;
    readonly relaxed?: boolean;
    readonly scale?: number;
    readonly costly?: boolean;
}
interface CoalitionExcess {
    readonly members: Coalition;
    readonly value: number;
    readonly excess: number;
}
interface CoalitionsDefinition extends WithBaseline {
    readonly sense: Sense;
    readonly coalitions: readonly CoalitionValue[];
    readonly players?: readonly (string | number)[];
}
interface CoalitionValue {
    readonly members: readonly (string | number)[];
    readonly value: number;
}
interface Column {
    readonly type: "text" | "amount" | "number" | "time" | "names" | "numbers";
    readonly required?: boolean;
    readonly keepsDigits?: boolean;
    readonly default?: number;
    readonly also?: readonly string[];
    readonly rarely?: readonly string[];
}
declare const COMMON_COLUMNS: {
    readonly owner: Column;
    readonly weight: Column;
    readonly edge: Readonly<Record<"from" | "to" | "weight" | "name", Column>>;
    readonly job: Readonly<Record<"name" | "duration" | "release", Column>>;
};
declare function compare(given: Game, options?: CompareOptions): Promise<Comparison>;
interface ComparedRule extends Pick<Check, "allocation" | "largestExcess" | "inCore" | "warnings"> {
    readonly rule: string;
    readonly status: string;
    readonly standardError?: readonly number[];
    readonly exactAllocation?: readonly string[];
    readonly closest?: CoalitionExcess;
}
interface CompareOptions extends PointOptions, Pick<ShareOptions, "samples" | "precision" | "exact" | keyof PlayerStructure> {
    readonly rules?: readonly (string | RuleDefinition)[];
}
interface Comparison extends Omit<BaseResult, "allocation" | "method"> {
    readonly concept: "comparison";
    readonly alone: number[];
    readonly rules: (ComparedRule | SkippedRule)[];
    readonly assumes?: Game["assumes"];
}
interface CoreCheck {
    readonly inCore: boolean | null;
    readonly covers: boolean;
    readonly objection?: CoalitionExcess;
}
interface CoreOptions extends PointOptions {
    readonly alpha?: number;
}
declare function coverageCurve(game: Game, options?: CoverageCurveOptions): Promise<CoveragePoint[]>;
interface CoverageCurveOptions extends Pick<RunOptions, "timeLimit" | "signal"> {
    readonly points?: number;
}
interface CoveragePoint {
    readonly coverage: number;
    readonly bound: number;
}
declare function defineFamily<File>(family: Family<File>): Family<File>;
declare function defineGame(definition: GameDefinition, limits?: GameLimits): Game;
declare function defineGames(definition: GamesDefinition, limits?: GameLimits): Promise<GameList>;
declare function defineRule(rule: RuleDefinition): RuleDefinition;
declare function describeCoalition(players: readonly string[], members: Coalition, shown?: number): string;
declare function describeCounterexample(players: readonly string[], { base, first, second, values }: Counterexample): string;
declare function directedOracle(sense: Sense, spread: number, find: (question: DirectedQuestion, run: Run) => Awaitable<readonly Coalition[]>): ExcessOracle;
interface DirectedQuestion extends Pick<ExcessQuestion, "shares" | "count"> {
    readonly outside: Direction;
}
interface Direction {
    readonly weights: Float64Array;
    readonly modulus: number;
}
interface Dividend {
    readonly members: Coalition;
    readonly value: number;
}
type EachGame = (Result & {
    readonly name: string;
}) | FailedGame;
interface EachOptions extends Omit<ShareOptions, "onProgress"> {
    readonly onGame?: (game: EachGame, index: number) => void;
}
interface EachResult {
    readonly format: 1;
    readonly concept: "each";
    readonly players: readonly string[];
    readonly games: readonly EachGame[];
    readonly summary: Readonly<Record<"sum" | "mean" | "lowest" | "highest", readonly number[]>>;
    readonly input?: ResultInput;
    readonly warnings?: readonly string[];
}
type EachRule = string | RuleDefinition | ((game: Game, options: ShareOptions) => Promise<Result>);
interface EstimateOptions {
    readonly samples?: number;
    readonly precision?: number;
}
interface ExcessAnswer {
    readonly coalitions: readonly Coalition[];
    readonly bound?: number;
}
declare function excessAt(game: Game, allocation: ArrayLike<number>, coalition: Coalition | readonly string[]): Promise<CoalitionExcess>;
interface Excesses {
    readonly coalitions: CoalitionExcess[];
    readonly proved: "all" | "first" | "none";
}
interface ExcessOptions extends PointOptions {
    readonly count?: number;
    readonly candidates?: readonly Coalition[];
}
interface ExcessOracle {
    largest(question: ExcessQuestion, run: Run): Awaitable<ExcessAnswer>;
    readonly slow?: boolean;
    guess?(question: ExcessQuestion, run: Run): Awaitable<readonly Coalition[]>;
    start?(run: Run): Awaitable<Float64Array>;
    readonly tolerance?: number;
    readonly restsOnShape?: boolean;
    readonly assumes?: readonly Assumption[];
}
interface ExcessQuestion {
    readonly shares: Float64Array;
    readonly count: number;
    readonly floor: number;
    readonly outside?: Direction;
    readonly pair?: readonly [
        inside: number,
        without: number
    ];
    readonly anchor?: Coalition;
    readonly hurried?: boolean;
    onBound?(bound: number): void;
}
interface Exchangeable extends Pick<Game, "size" | "sense"> {
    value(members: Coalition): number;
    best(shares: Float64Array, run: Run): Awaitable<Coalition>;
    extended?(members: Coalition, others: Coalition): ArrayLike<number>;
}
declare function exchangeOracle(game: Exchangeable): ExcessOracle;
declare function explain<Result extends BaseResult>(game: Game, result: Result, options?: ExcessOptions): Promise<Result & Explanation>;
interface Explanation {
    readonly alone: number[];
    readonly closest: {
        readonly members: Coalition;
        readonly excess: number;
    }[];
}
interface FailedGame {
    readonly name: string;
    readonly error: Pick<LeastCoreError, "code" | "message"> & Pick<InputError, "place" | "option" | "choices">;
}
declare class FalseShapeError extends InputError {
    name: string;
    readonly counterexample: Counterexample;
    constructor(players: readonly string[], shape: Shape, counterexample: Counterexample);
}
interface Family<File = never> {
    readonly kind: string;
    readonly meaning: string;
    readonly value?: string;
    readonly unit?: string;
    readonly items?: ItemList;
    readonly settings?: Readonly<Record<string, Setting>>;
    readonly methods?: readonly {
        readonly name: string;
        readonly guarantee: string;
    }[];
    readonly rules?: readonly {
        readonly name: string;
        readonly meaning: string;
    }[];
    build(file: File, warn: (warning: string) => void): Game | Promise<Game>;
    readonly example: Readonly<Record<string, unknown>> | null;
    readonly story?: readonly [
        title: string,
        text: string,
        link?: string
    ];
}
declare function fieldOf<T>(items: readonly T[], field: keyof T & string): readonly unknown[];
declare function fieldWarnings(items: readonly unknown[], list: string, columns: Readonly<Record<string, Column>>): string[] | undefined;
type FileItem = Readonly<Record<string, unknown>>;
declare function fittingMethods(game: Game): MethodName[];
interface Game extends SetFunction, Capabilities {
    readonly kind: string;
    readonly sense: Sense;
    readonly players: readonly string[];
    readonly shape?: Shape;
    readonly shapeDeclared?: boolean;
    readonly whole?: boolean;
    readonly decimals?: number;
    readonly traits?: Traits;
    readonly table?: Float64Array;
    readonly input?: ResultInput;
    readonly unit?: string;
    readonly presentation?: Presentation;
    readonly assumes?: readonly Assumption[];
    baseline?(): number | undefined;
    readonly warnings?: readonly string[];
    evaluations?(): number;
    allowance?(): {
        readonly left: number;
        readonly known: number;
    };
}
interface GameDefinition extends Pick<Capabilities, "oracle" | "excessOracle" | "closure">, WithBaseline {
    readonly sense: Sense;
    readonly players: number | readonly (string | number)[];
    value(members: number[]): Awaitable<number>;
    readonly shape?: Shape;
    cursor?(): Cursor;
    readonly storedValues?: {
        readonly size: number;
        get(members: Coalition): number | undefined;
    };
}
interface GameLimits {
    readonly budget?: number;
}
interface GameList {
    readonly names: readonly string[];
    at(index: number): Awaitable<Game>;
    readonly sharesValues?: boolean;
    readonly input?: ResultInput;
    readonly warnings?: readonly string[];
}
interface GamesDefinition extends Pick<GameDefinition, "sense" | "players" | "shape" | "baseline"> {
    readonly games?: readonly (string | number)[];
    value(members: number[]): Awaitable<ArrayLike<number>>;
    readonly storedValues?: {
        readonly size: number;
        get(members: Coalition): ArrayLike<number> | undefined;
    };
}
declare function groupPlayers(game: Game, groups: Groups): Game;
type Groups = Readonly<Record<string, string>>;
declare function inspect(game: Game, options?: InspectOptions): Promise<Inspection>;
interface Inspection extends Omit<BaseResult, "allocation" | "method"> {
    readonly concept: "inspection";
    readonly supermodular: boolean | null;
    readonly submodular: boolean | null;
    readonly counterexamples: Readonly<Partial<Record<Shape, Counterexample>>>;
    readonly coreEmpty: boolean | null;
    readonly alpha: number | null;
    readonly dividends?: readonly Dividend[];
    readonly assumes: readonly Assumption[];
}
interface InspectOptions extends PointOptions {
    readonly dividends?: boolean;
}
interface InteractionOptions extends PointOptions, EstimateOptions {
}
declare function interactions(given: Game, options?: InteractionOptions): Promise<Interactions>;
interface Interactions extends Omit<BaseResult, "allocation"> {
    readonly concept: "interactions";
    readonly status: "optimal" | "estimate";
    readonly pairs: {
        readonly members: [
            number,
            number
        ];
        readonly value: number;
        readonly standardError?: number;
    }[];
    readonly assumes?: readonly Assumption[];
}
interface Item {
    readonly name?: string | number;
    readonly owner?: string | number;
    readonly weight?: number;
}
interface ItemList {
    readonly list: string;
    readonly reader?: "rows" | "graph" | "log" | "sites" | "coalitions";
    readonly noun?: string;
    readonly unless?: string;
    readonly columns: Readonly<Record<string, Column>>;
    readonly unused?: Readonly<Record<string, Column>>;
    readonly byColumn?: boolean;
    workOf?(item: FileItem): number;
    readonly flat?: {
        readonly columns?: Readonly<Record<string, Column>>;
        readonly settings?: Readonly<Record<string, Setting>>;
        fieldsOf(rows: readonly FileItem[], settings: Readonly<Record<string, unknown>>): Record<string, unknown>;
    };
}
declare function itemsFrom(fields: string, ...rows: unknown[][]): FileItem[];
declare function itemsOf({ players, ownerOf }: Ownership, members: Coalition): Coalition;
declare function largestExcesses(game: Game, allocation: ArrayLike<number>, options?: ExcessOptions): Promise<Excesses>;
declare function leastCore(game: Game, options?: LeastCoreOptions): Promise<LeastCoreResult>;
interface LeastCoreOptions extends RunOptions {
    readonly method?: MethodName | (string & {});
    readonly oracle?: OracleName | ViolationOracle;
    readonly epsilon?: number;
    readonly witness?: boolean;
}
interface LeastCoreResult extends BaseResult {
    readonly concept: "least-core";
    readonly lower: number;
    readonly upper: number | null;
    readonly exact?: string;
    readonly status: Status;
    readonly assumes: readonly Assumption[];
    readonly evaluations: number;
    readonly witness?: Witness;
    readonly sampled?: {
        readonly excess: number;
        readonly violation: number;
        readonly confidence: number;
    };
}
interface Level {
    readonly excess: number;
    readonly coalitions: readonly {
        readonly weight: number;
        readonly members: Coalition;
        readonly atLimit?: true;
    }[];
    readonly settles?: number;
}
declare function listedGame(given: CoalitionsDefinition): Promise<Game>;
type Method = (bracket: Bracket) => Promise<void>;
type MethodName = (typeof METHODS)[number];
declare const METHODS: readonly [
    "auto",
    "cutting-planes",
    "coverage",
    "dynamic-program",
    "fptas",
    "fixed-allocation",
    "ellipsoid",
    "ellipsoid-exact",
    "goemans-williamson",
    "branch-and-bound"
];
declare function namedItems(items: readonly Pick<Item, "name">[], list: string, columns: Readonly<Record<string, Column>>): Ownership;
declare function nameOf(name: unknown, list: string, index: number): string;
declare function narrow(bracket: Bracket, by: "cutting-planes" | "search" | "closure", start?: ArrayLike<number>): Promise<void>;
declare function nucleolus(game: Game, options?: PointOptions): Promise<PointResult>;
declare function nucleolus(game: Game, options: NucleolusOptions): Promise<NucleolusResult>;
interface NucleolusOptions extends PointOptions, Pick<RunOptions, "onProgress"> {
    readonly witness?: boolean;
    readonly exact?: boolean;
    readonly working?: boolean;
    readonly partial?: boolean;
}
interface NucleolusResult<Concept extends string = "nucleolus" | "prenucleolus"> extends RuleResult<Concept> {
    readonly witness?: readonly Level[];
    readonly exactAllocation?: readonly string[];
}
interface NumberWords {
    amount(value: number): string;
    number(value: number): string;
}
declare const ORACLE_LIMIT = 2000;
type OracleName = (typeof ORACLES)[number];
declare const ORACLES: readonly [
    "exact",
    "local-search",
    "smooth-local-search",
    "double-greedy",
    "derandomized"
];
interface Ownership {
    readonly players: readonly string[];
    readonly ownerOf?: Int32Array;
    readonly warnings?: readonly string[];
}
declare function ownershipOf(items: readonly Item[], list: string, columns?: Readonly<Record<string, Column>>): Ownership;
interface OwnRule {
    readonly name: string;
    readonly meaning: string;
    readonly onRequest?: boolean;
    shares(run: Run): Awaitable<Float64Array>;
}
type OwnWorking = Readonly<Partial<Record<string, (arithmetic: Arithmetic, run: Run) => Awaitable<WorkedTerms | undefined>>>>;
interface Plane {
    pointOf(allocation: ArrayLike<number>): PlanePoint;
    boundaries(fee: number): Boundary[];
    region(fee: number): PlanePoint[];
    search(fee: number, disc: {
        centre: PlanePoint;
        radius: number;
    }): Promise<PlaneStep[]>;
}
type PlanePoint = readonly [
    x: number,
    y: number
];
interface PlaneStep {
    readonly centre: PlanePoint;
    readonly outline: readonly PlanePoint[];
    readonly cut?: Boundary;
}
declare const PLAYER_LIMIT = 5000000;
declare function playerNames(players: number | readonly (string | number | undefined)[], list?: string): string[];
interface PlayerStructure {
    readonly unions?: Readonly<Record<string, string | readonly string[]>>;
    readonly weights?: Readonly<Record<string, number | {
        readonly weight: number;
        readonly rank?: number;
    }>>;
    readonly links?: readonly (readonly [
        string | number,
        string | number
    ])[];
}
type PointOptions = Omit<RunOptions, "gap" | "onProgress">;
interface PointResult extends RuleResult<"nucleolus" | "prenucleolus" | "shapley"> {
    readonly status: "optimal" | "estimate";
}
declare function poolItems(itemGame: Omit<Game, "players">, ownership: Ownership, fixed?: Float64Array): Game;
declare function prenucleolus(game: Game, options?: PointOptions): Promise<PointResult>;
declare function prenucleolus(game: Game, options: NucleolusOptions): Promise<NucleolusResult>;
interface Presentation {
    opening(total: number, words: NumberWords): string;
    readonly player?: string;
    readonly share?: string;
    readonly stake?: {
        readonly name: string;
        readonly values: ArrayLike<number>;
        readonly isCount?: boolean;
    };
    layout?(run: Run): Awaitable<SiteLayout | undefined>;
}
type Proposal = Readonly<Record<string, number>> | ReadonlyMap<string, number> | readonly number[];
declare function ranges(given: Game, options?: RangesOptions): Promise<Ranges>;
interface Ranges extends Omit<BaseResult, "allocation" | "method"> {
    readonly concept: "ranges";
    readonly fee: number;
    readonly lowest: number[];
    readonly highest: number[];
    readonly vertices?: number[][];
    readonly assumes?: readonly Assumption[];
}
interface RangesOptions extends PointOptions {
    readonly fee?: number;
    readonly vertices?: boolean;
}
type Result = LeastCoreResult | RuleResult;
interface ResultInput {
    readonly fingerprint?: string;
    readonly options: Readonly<Record<string, unknown>>;
}
interface RuleDefinition {
    readonly name: string;
    readonly meaning: string;
    unfit?(game: Game, run: Run): Awaitable<string | undefined>;
    shares(game: Game, run: Run): Awaitable<ArrayLike<number>>;
}
interface RuleResult<Concept extends string = string> extends BaseResult {
    readonly concept: Concept;
    readonly status: "optimal" | "estimate" | StopReason;
    readonly assumes?: readonly Assumption[];
    readonly standardError?: readonly number[];
    readonly exactAllocation?: readonly string[];
    readonly working?: readonly Step[];
}
declare function sampledLeastCore(given: Game, options: SampledOptions): Promise<LeastCoreResult>;
interface SampledOptions extends Omit<LeastCoreOptions, "method" | "oracle" | "epsilon" | "gap"> {
    readonly samples: number;
}
type Sense = "cost" | "profit";
declare const SENSE_SETTING: Setting;
interface Setting {
    readonly type: "number" | "numbers" | "text" | "data";
    readonly meaning: string;
    readonly required?: boolean;
    readonly unless?: string;
    readonly choices?: readonly string[];
    readonly usage?: string;
}
declare function shapley(game: Game, options?: ShapleyOptions): Promise<PointResult>;
interface ShapleyOptions extends PointOptions, Pick<EstimateOptions, "precision"> {
    readonly samples?: number;
    readonly exact?: boolean;
    readonly working?: boolean;
}
declare function share(game: Game, rule: string | RuleDefinition, options?: ShareOptions): Promise<LeastCoreResult | RuleResult>;
declare function shareEach(given: GameList | readonly Game[], rule: EachRule, { onGame, ...options }?: EachOptions): Promise<EachResult>;
interface ShareOptions extends LeastCoreOptions, EstimateOptions, PlayerStructure {
    readonly exact?: boolean;
    readonly partial?: boolean;
    readonly working?: boolean;
}
declare function signOf({ sense }: {
    readonly sense: Sense;
}): 1 | -1;
interface SiteLayout {
    readonly title: string;
    readonly caption?: string;
    readonly sites: readonly {
        readonly name: string;
        readonly at: readonly [
            x: number,
            y: number
        ];
    }[];
    readonly links: readonly (readonly [
        from: number,
        to: number
    ])[];
}
interface SkippedRule {
    readonly rule: string;
    readonly skipped: string;
}
declare function standaloneValues(game: Game, { run }?: WorkOptions): Promise<Float64Array>;
interface Step {
    readonly title: string;
    readonly text: string;
    readonly columns: readonly {
        readonly title: string;
        readonly cells: readonly (string | number)[];
        readonly exact?: readonly string[];
    }[];
}
declare function summable(amounts: Float64Array): Float64Array;
interface TableDefinition extends WithBaseline {
    readonly sense: Sense;
    readonly values: ArrayLike<number>;
    readonly order: TableOrder;
    readonly players?: readonly (string | number)[];
}
declare function tableGame(given: TableDefinition | CoalitionsDefinition): Game;
interface Tangent {
    readonly intercept: number;
    readonly gradient: Float64Array;
}
declare function threePlayerPlane(game: Game): Promise<Plane>;
interface Traits {
    readonly work?: number;
    readonly costly?: boolean;
    readonly shared?: boolean;
    readonly valueError?: number;
}
interface Verification {
    readonly format: 1;
    readonly concept: "verification";
    readonly holds: boolean;
    readonly proved: Claim[];
    readonly refuted: Claim[];
    readonly unchecked: Claim[];
    readonly warnings?: readonly string[];
}
declare function verify(game: Game, result: LeastCoreResult | RuleResult, options?: VerifyOptions): Promise<Verification>;
interface VerifyOptions extends PointOptions {
    readonly rules?: readonly RuleDefinition[];
}
interface ViolationOracle {
    readonly ratio: number;
    find(allocation: Float64Array, run: Run): Awaitable<readonly Coalition[]>;
    findExact?(numerators: readonly bigint[], denominator: bigint, run: Run): Awaitable<Coalition>;
}
type Way = "table" | "oracle" | "values";
interface WithBaseline {
    readonly baseline?: boolean;
}
type Witness = readonly {
    readonly weight: number;
    readonly members: Coalition;
}[];
interface WorkedTerms {
    readonly shares: readonly Fraction[];
    readonly text: string;
    readonly terms: Readonly<Record<string, readonly Fraction[]>>;
}
