export {
    type BlockElement,
    type Edge,
    type EdgeTuple,
    type IndependentSet,
    type Limit,
    type Matroid,
    type MatroidDefinition,
    type SlotElement,
    type VectorElement,
    defineMatroid,
    graphicMatroid,
    heaviestBasis,
    heaviestIndependentSet,
    isIndependent,
    laminarMatroid,
    linearMatroid,
    matroidGame,
    partitionMatroid,
    rank,
    transversalMatroid,
    uniformMatroid
};
interface BlockElement extends Item {
    readonly block: string | number;
}
declare function defineMatroid(definition: MatroidDefinition): Matroid;
interface Edge extends Item {
    readonly from: string | number;
    readonly to: string | number;
}
type EdgeTuple = readonly [
    from: string | number,
    to: string | number,
    weight?: number
];
declare function graphicMatroid(edges: readonly (Edge | EdgeTuple)[]): Matroid;
declare function heaviestBasis(matroid: Matroid, weights?: ArrayLike<number>): Coalition;
declare function heaviestIndependentSet(matroid: Matroid, weights?: ArrayLike<number>): Coalition;
interface IndependentSet {
    tryAdd(element: number): boolean;
    admits?(element: number): boolean;
    clear(): void;
}
declare function isIndependent(matroid: Matroid, members: readonly number[]): boolean;
declare function laminarMatroid(elements: readonly Item[], limits: readonly Limit[]): Matroid;
interface Limit {
    readonly members: readonly (string | number)[];
    readonly capacity: number;
}
declare function linearMatroid(elements: readonly VectorElement[]): Matroid;
interface Matroid {
    readonly kind: string;
    readonly elements: readonly Item[];
    emptySet(): IndependentSet;
}
type MatroidDefinition = {
    readonly elements: readonly Item[];
} & ({
    isIndependent(members: Coalition): boolean;
} | {
    emptySet(): IndependentSet;
});
declare function matroidGame(matroid: Matroid): Game;
declare function partitionMatroid(elements: readonly BlockElement[], capacities: Readonly<Record<string, number>>): Matroid;
declare function rank(matroid: Matroid, members?: readonly number[]): number;
interface SlotElement extends Item {
    readonly slots: readonly (string | number)[];
}
declare function transversalMatroid(elements: readonly SlotElement[]): Matroid;
declare function uniformMatroid(elements: readonly Item[], rank: number): Matroid;
interface VectorElement extends Item {
    readonly vector: readonly (number | bigint)[];
}
