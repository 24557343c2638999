export {
    type Vote,
    votingGame
};
interface Vote {
    readonly voters: readonly {
        readonly name?: string | number;
        readonly weight?: number | string;
    }[];
    readonly quota?: number | string;
    readonly minimum?: number;
}
declare function votingGame({ voters, quota, minimum }: Vote): Game;
