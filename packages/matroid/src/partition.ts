import type { Item } from "@leastcore/games";
import { quote } from "@leastcore/runtime";
import { badField } from "@leastcore/runtime/internal";
import { checkCount, checkObjects, isName, type Matroid, refuse } from "./matroid.js";
import { limitedMatroid } from "./nested-limits.js";

/** An element of a partition matroid. */
export interface BlockElement extends Item {
  readonly block: string | number;
}

/** Any `rank` elements are independent, and no more. */
export function uniformMatroid(elements: readonly Item[], rank: number): Matroid {
  const limitOf = new Int32Array(checkObjects(elements, "elements").length);
  const capacity = Float64Array.of(checkCount(rank, "rank"));
  return limitedMatroid("uniform-matroid", elements, { limitOf, parent: Int32Array.of(-1), capacity });
}

/** A set is independent if it has no more elements of any block than the block's capacity. */
export function partitionMatroid(
  elements: readonly BlockElement[],
  capacities: Readonly<Record<string, number>>,
): Matroid {
  const limitOf = new Int32Array(checkObjects(elements, "elements").length);
  if (typeof capacities !== "object" || capacities === null || Array.isArray(capacities))
    refuse("capacities", capacities, "an object with a number for each block");
  const blocks = Object.keys(capacities);
  const capacity = Float64Array.from(blocks, (block) => checkCount(capacities[block], `capacities[${quote(block)}]`));
  const indexOf = new Map(blocks.map((block, at) => [block, at]));
  for (let e = 0; e < elements.length; e++) {
    const { block } = elements[e];
    if (!isName(block)) refuse(`elements[${e}].block`, block, "the name of a block");
    limitOf[e] = indexOf.get(String(block)) ?? -1;
    if (limitOf[e] < 0) throw badField(`elements[${e}].block`, `is ${quote(block)}, but capacities has no such block`);
  }
  const parent = new Int32Array(blocks.length).fill(-1);
  return limitedMatroid("partition-matroid", elements, { limitOf, parent, capacity });
}
