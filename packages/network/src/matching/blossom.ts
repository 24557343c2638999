/** An edge with a direction. */
export type Link = readonly [from: number, to: number];

/** A node, or an odd ring of blossoms in which all nodes but the base are matched with each other. */
export interface Blossom {
  base: number;
  readonly nodes: readonly number[];
  /** The first holds the base. */
  ring: Blossom[];
  /** The k-th leads from the k-th of the ring to the next. Those at odd places are matched. */
  links: Link[];
  /** Its dual at time 0, if that has always changed as it does now. */
  dual: number;
  /** How the duals of its nodes change with time. */
  side: Side;
  /** The edge by which the tree reaches an inner blossom. */
  entry?: Link;
}

/** In an alternating tree, outer blossoms are an even number of steps from the root, and inner ones an odd number. */
export const OUTER = -1;
export const INNER = 1;
export const APART = 0;
export type Side = typeof OUTER | typeof INNER | typeof APART;

export const SINGLE = -1;

export const reversed = ([from, to]: Link): Link => [to, from];

/** The path of even length around a ring, from the part that holds `node` to the first: every second link of it. */
export function pathToBase({ ring, links }: Blossom, node: number) {
  const start = ring.findIndex(({ nodes }) => nodes.includes(node));
  const steps: { from: Blossom; link: Link; to: Blossom }[] = [];
  if (start % 2 === 0)
    for (let k = start - 2; k >= 0; k -= 2) steps.push({ from: ring[k + 1], link: reversed(links[k]), to: ring[k] });
  else
    for (let k = start + 1; k < ring.length; k += 2)
      steps.push({ from: ring[k], link: links[k], to: ring[(k + 1) % ring.length] });
  return { start, steps };
}

/** Matches a blossom's nodes anew, so that `node` is the one left over. */
export function rebase(blossom: Blossom, node: number, mates: Int32Array): void {
  if (blossom.base === node) return;
  const { ring, links } = blossom;
  const { start, steps } = pathToBase(blossom, node);
  rebase(ring[start], node, mates);
  for (const { from, link, to } of steps) {
    rebase(from, link[0], mates);
    rebase(to, link[1], mates);
    mates[link[0]] = link[1];
    mates[link[1]] = link[0];
  }
  blossom.ring = [...ring.slice(start), ...ring.slice(0, start)];
  blossom.links = [...links.slice(start), ...links.slice(0, start)];
  blossom.base = node;
}
