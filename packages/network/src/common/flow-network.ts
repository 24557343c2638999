/** Less than this is no flow. */
export const NO_FLOW = 1e-10;

/** A small, sparse network for many cuts, by shortest augmenting paths. Arc k ^ 1 is the reverse of arc k. */
export class FlowNetwork {
  readonly #arcsAt: number[][];
  readonly #heads: number[] = [];
  readonly #capacities: number[] = [];

  constructor(size: number) {
    this.#arcsAt = Array.from({ length: size }, () => []);
  }

  add(from: number, to: number, forth: number, back: number): void {
    this.#arcsAt[from].push(this.#heads.push(to) - 1);
    this.#arcsAt[to].push(this.#heads.push(from) - 1);
    this.#capacities.push(forth, back);
  }

  /** The largest flow, and the least `side` of a smallest cut, with the sink first. A flow that is `enough` has none. */
  cut(source: number, sink: number, enough = Infinity): { flow: number; side: number[] } {
    const heads = this.#heads;
    const room = this.#capacities.slice();
    let flow = 0;
    while (flow < enough) {
      const onward = new Map<number, number>([[sink, -1]]);
      for (const node of onward.keys()) {
        if (onward.has(source)) break;
        for (const arc of this.#arcsAt[node])
          if (room[arc ^ 1] > NO_FLOW && !onward.has(heads[arc])) onward.set(heads[arc], arc ^ 1);
      }
      if (!onward.has(source)) return { flow, side: [...onward.keys()] };
      const path: number[] = [];
      for (let arc = onward.get(source) ?? -1; arc >= 0; arc = onward.get(heads[arc]) ?? -1) path.push(arc);
      const more = Math.min(...path.map((arc) => room[arc]));
      for (const arc of path) {
        room[arc] -= more;
        room[arc ^ 1] += more;
      }
      flow += more;
    }
    return { flow, side: [] };
  }
}
