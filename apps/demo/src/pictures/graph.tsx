import { formatNumber } from "@leastcore/formats";
import { withoutNoise } from "@leastcore/formats/internal";
import * as Plot from "@observablehq/plot";
import { Card } from "../parts/card.js";
import type { Drawing, GraphLink } from "../worker/summaries.js";
import { BLUE, Figure, GREEN, GREY, Legend, ORANGE, PAPER, shortened } from "./figure.js";

const ENDS = {
  x1: (link: GraphLink) => link.source.x,
  y1: (link: GraphLink) => link.source.y,
  x2: (link: GraphLink) => link.target.x,
  y2: (link: GraphLink) => link.target.y,
};

/** By what is drawn: a cut, shares on the nodes, or shares on the edges. */
const TEXTS = {
  cut: [
    "The graph and its cut",
    "The group that gains most by leaving is one side of the heaviest cut found, and its gain is the cut's weight.",
  ],
  nodes: ["Who can pair up", "An edge is what two players earn as a pair. The larger a node, the larger its share."],
  edges: ["The network, by share", "The stronger and wider an edge, the larger its player's share."],
};

export function GraphPicture({ drawing: { nodes, links, edgeCount } }: { drawing: Drawing }) {
  const isCut = nodes[0].leaves !== undefined;
  const nodesEarn = nodes[0].share !== undefined;
  const [title, caption] = TEXTS[isCut ? "cut" : nodesEarn ? "nodes" : "edges"];
  const richest = Math.max(...nodes.map(({ share = 0 }) => share)) || 1;
  const isSmall = links.length <= 30;
  const amountOf = (link: GraphLink) => link.share ?? link.weight;
  const largest = Math.max(...links.map((link) => Math.abs(amountOf(link)))) || 1;
  const sizeOf = (link: GraphLink) => Math.abs(amountOf(link)) / largest;
  const colourOf = ({ source, target }: GraphLink) =>
    nodesEarn ? GREY : !isCut ? BLUE : source.leaves === target.leaves ? GREY : GREEN;
  // Parallel edges lie on top of each other, so they share a label.
  const bundles = new Map<string, GraphLink[]>();
  for (const link of isSmall ? links.filter(({ source, target }) => source !== target) : []) {
    const ends = JSON.stringify([link.source.name, link.target.name].sort());
    bundles.set(ends, [...(bundles.get(ends) ?? []), link]);
  }
  const options = (): Plot.PlotOptions => ({
    height: 320,
    margin: 26,
    axis: null,
    color: { type: "identity" },
    r: { type: "identity" },
    opacity: { type: "identity" },
    marks: [
      Plot.link(links, {
        ...ENDS,
        stroke: colourOf,
        strokeLinecap: "round",
        strokeWidth: (link) => 1 + (isSmall ? 5 : 1.5) * sizeOf(link),
        strokeOpacity: (link) => (isCut ? 0.9 : 0.2 + 0.8 * sizeOf(link)),
      }),
      Plot.dot(nodes, {
        x: "x",
        y: "y",
        r: ({ share }) => (isSmall ? 8 : 3) * (share === undefined ? 1 : 0.5 + Math.sqrt(Math.max(0, share) / richest)),
        title: "name",
        stroke: PAPER,
        fill: (node) => (!isCut && !nodesEarn ? GREY : node.leaves ? ORANGE : BLUE),
      }),
      Plot.text(isSmall ? nodes : [], {
        x: "x",
        y: "y",
        dy: nodesEarn ? -20 : -17,
        text: (node) =>
          shortened(node.name, 12) + (nodesEarn ? `: ${formatNumber(withoutNoise(node.share, richest), 3)}` : ""),
        fontWeight: "bold",
        fill: "currentColor",
        stroke: PAPER,
      }),
      Plot.text([...bundles.values()], {
        x: ([{ source, target }]) => 0.55 * source.x + 0.45 * target.x,
        y: ([{ source, target }]) => 0.55 * source.y + 0.45 * target.y,
        text: (bundle: GraphLink[]) => bundle.map((link) => formatNumber(amountOf(link), 3)).join(" + "),
        fill: "currentColor",
        stroke: PAPER,
        strokeWidth: 6,
      }),
    ],
  });
  const part =
    links.length < edgeCount && ` This is a patch of ${links.length} of the ${formatNumber(edgeCount)} edges.`;
  return (
    <Card title={title}>
      <p class="quiet">
        {caption}
        {part}
      </p>
      {isCut && (
        <Legend
          entries={[
            ["leavers", ORANGE, "●"],
            ["the rest", BLUE, "●"],
            ["cut edges", GREEN, "━"],
          ]}
        />
      )}
      <Figure label="The game's graph" options={options} />
    </Card>
  );
}
