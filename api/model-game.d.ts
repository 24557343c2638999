export {
    type CoalitionModel,
    LinearModel,
    type ModelCapabilities,
    type ModelDefinition,
    ModelRow,
    ModelVariable,
    modelCapabilities,
    modelGame
};
interface CoalitionModel extends LinearModel {
    readonly sense: Sense;
    readonly players: readonly string[];
    readonly joins: readonly number[];
    readonly constant?: number;
    start?(): Float64Array;
    value?(members: Coalition): Awaitable<number>;
    readonly isTight?: boolean;
}
declare function modelCapabilities(kind: string, given: CoalitionModel): ModelCapabilities;
type ModelCapabilities = Pick<Game, "kind" | "sense" | "players" | "size" | "value"> & Required<Pick<Game, "excessOracle" | "grouped">> & Pick<Game, "assumes" | "traits" | "evaluations">;
interface ModelDefinition {
    readonly model: string;
    readonly players?: string;
    readonly names?: readonly string[];
    readonly sense?: Sense;
    readonly maximize?: boolean;
    readonly minimize?: boolean;
}
declare function modelGame({ model, players: pattern, names, sense: asked, maximize, minimize, }: ModelDefinition): Promise<Game>;
