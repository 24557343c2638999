export {
    type Constraint,
    type CuttingPlaneOptions,
    type CuttingPlaneProblem,
    EdgeColouring,
    ExactEquations,
    type HalfSpace,
    type LinearModel,
    LinearProgram,
    type LinearResult,
    type ModelRow,
    type ModelVariable,
    type Optimum,
    type Relaxation,
    type SeparationOracle,
    cuttingPlanes,
    exactFraction,
    greedyOptimum,
    greedyVertex,
    nearestDouble,
    optimalValueFunction,
    overCommonDenominator
};
interface Constraint extends HalfSpace {
    readonly equality?: boolean;
}
interface CuttingPlaneOptions<Cut extends Constraint = Constraint> extends WorkOptions {
    readonly onRelaxation?: (relaxation: Relaxation<Cut>) => void;
}
interface CuttingPlaneProblem<Cut extends Constraint = Constraint> {
    readonly objective: ArrayLike<number>;
    readonly constraints: readonly Cut[];
    readonly cuts?: readonly Cut[];
    readonly oracle: SeparationOracle<number, Cut>;
}
declare function cuttingPlanes<Cut extends Constraint>({ objective, constraints, cuts, oracle }: CuttingPlaneProblem<Cut>, { run, onRelaxation }?: CuttingPlaneOptions<Cut>): Promise<Relaxation<Cut> | {
    readonly status: "infeasible";
} | {
    readonly status: "unbounded";
}>;
declare class EdgeColouring {
    #private;
    constructor(colours: number);
    add(left: number, right: number): void;
    leftEnds(colour: number): number[];
}
declare class ExactEquations {
    #private;
    readonly dimension: number;
    constructor(dimension: number);
    get free(): number[];
    add(normal: readonly bigint[], value: Fraction | bigint): "added" | "implied" | "contradicted";
    solve(freeValues: readonly Fraction[]): Fraction[];
}
declare function exactFraction(value: number): Fraction;
declare function greedyOptimum(v: SetFunction, weights: ArrayLike<number>, options?: WorkOptions): Promise<Float64Array>;
declare function greedyVertex(v: SetFunction, order?: ArrayLike<number>, { run }?: WorkOptions): Promise<Float64Array>;
interface HalfSpace<Scalar = number> {
    readonly normal: ArrayLike<Scalar>;
    readonly bound: Scalar;
}
interface LinearModel {
    readonly variables: readonly ModelVariable[];
    readonly rows: readonly ModelRow[];
    violatedRows?(point: Float64Array): readonly ModelRow[];
}
declare class LinearProgram {
    #private;
    private constructor();
    static create(objective: ArrayLike<number>): Promise<LinearProgram>;
    addRows(constraints: readonly Constraint[]): void;
    removeRows(positions: readonly number[]): void;
    solve({ run }?: WorkOptions): Promise<LinearResult>;
    dispose(): void;
}
type LinearResult = Optimum | {
    readonly status: "infeasible";
} | {
    readonly status: "unbounded";
};
interface ModelRow {
    readonly columns: readonly number[];
    readonly coefficients: readonly number[];
    readonly lower?: number;
    readonly upper?: number;
}
interface ModelVariable {
    readonly name?: string;
    readonly cost?: number;
    readonly lower?: number;
    readonly upper?: number;
    readonly integer?: boolean;
}
declare function nearestDouble({ s, n, d }: Fraction): number;
declare function optimalValueFunction(u: SetFunction, weights: ArrayLike<number>): SetFunction;
interface Optimum {
    readonly status: "optimal";
    readonly point: number[];
    readonly value: number;
    readonly multipliers: Float64Array;
}
declare function overCommonDenominator(fractions: readonly Fraction[]): {
    numerators: bigint[];
    denominator: bigint;
};
interface Relaxation<Cut extends Constraint = Constraint> {
    readonly status: "optimal";
    readonly point: number[];
    readonly value: number;
    readonly rows: readonly Cut[];
    readonly multipliers: Float64Array;
}
type SeparationOracle<Scalar = number, Cut extends HalfSpace<Scalar> = HalfSpace<Scalar>> = (point: readonly Scalar[]) => Awaitable<readonly Cut[]>;
