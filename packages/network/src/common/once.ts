import { Run } from "@leastcore/runtime";

/** Remembers a table once it is complete. A stopped run leaves nothing behind. */
export function once(fill: (run: Run) => Promise<Float64Array>): (run?: Run) => Promise<Float64Array> {
  let table: Float64Array | undefined;
  return async (run) => {
    table ??= await fill(run instanceof Run ? run : Run.unlimited());
    return table;
  };
}
