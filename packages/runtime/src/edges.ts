import { badField } from "./errors.js";

/** An edge with named fields, from `[from, to, weight]`. Anything but a list is returned as it is. */
export function edgeObjectOf<Edge>(edge: Edge): Exclude<Edge, readonly unknown[]> {
  return (Array.isArray(edge) ? { from: edge[0], to: edge[1], weight: edge[2] } : edge) as never;
}

/** As {@link edgeObjectOf}, but refuses a list of another length. `list` and `index` name the edge in the error. */
export function checkedEdgeOf<Edge>(edge: Edge, list: string, index: number): Exclude<Edge, readonly unknown[]> {
  if (!Array.isArray(edge) || edge.length === 2 || edge.length === 3) return edgeObjectOf(edge);
  throw badField(`${list}[${index}]`, `has ${edge.length} entries, but must be [from, to, weight]`);
}
