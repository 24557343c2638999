import { formatNumber } from "@leastcore/formats";
import { withoutNoise } from "@leastcore/formats/internal";
import * as Plot from "@observablehq/plot";
import { Card } from "../shared/card.js";
import type { SiteMap } from "../worker/site-map.js";
import { BLUE, Figure, GREEN, GREY, Legend, ORANGE, PAPER, shortened, widthOf } from "./figure.js";

const MOST_LABELS = 20;
const MARGINS = { marginLeft: 44, marginRight: 44, marginTop: 34, marginBottom: 16 };
const HEIGHT = 340;

function captionOf({ isTrip, excess, isPlaced }: SiteMap): string {
  const route = !isTrip
    ? "The lines are the shortest tree."
    : excess === 0
      ? "The line is the shortest round trip."
      : `The line is a round trip that is ${formatNumber(100 * excess, 2)}% longer than the shortest, whose cost is shared.`;
  const placed = isPlaced ? " The file has only distances, so the sites are placed to fit them roughly." : "";
  return `${route} The larger a dot, the larger its share.${placed}`;
}

/** Both axes at one scale, so that distances look as they are. */
function frameOf({ sites }: SiteMap, width: number) {
  const rooms = {
    x: width - MARGINS.marginLeft - MARGINS.marginRight,
    y: HEIGHT - MARGINS.marginTop - MARGINS.marginBottom,
  };
  const endsOf = (axis: "x" | "y") => [Math.min, Math.max].map((pick) => pick(...sites.map((site) => site[axis])));
  const unitsPerPixel = (axis: "x" | "y") => (endsOf(axis)[1] - endsOf(axis)[0]) / rooms[axis];
  const scale = Math.max(unitsPerPixel("x"), unitsPerPixel("y")) || 1;
  const domainOf = (axis: "x" | "y") => {
    const [least, most] = endsOf(axis);
    return [-1, 1].map((side) => (least + most + side * scale * rooms[axis]) / 2);
  };
  const axes = { ...MARGINS, height: HEIGHT, axis: null, x: { domain: domainOf("x") }, y: { domain: domainOf("y") } };
  return { axes, scale };
}

type Site = SiteMap["sites"][number];

/** The sites whose labels have room, where the earlier go first. `scale` is the units of a pixel. */
function withRoom(sites: readonly Site[], labelOf: (site: Site) => string, scale: number): Site[] {
  const collide = (a: Site, b: Site) =>
    Math.abs(a.y - b.y) < 15 * scale && Math.abs(a.x - b.x) < 3.6 * scale * widthOf(labelOf(a) + labelOf(b));
  const kept: Site[] = [];
  for (const site of sites) if (!kept.some((other) => collide(site, other))) kept.push(site);
  return kept;
}

export function MapPicture({ map }: { map: SiteMap }) {
  const { sites, links, isTrip } = map;
  const [source, ...players] = sites;
  const largest = Math.max(...players.map(({ share = 0 }) => Math.abs(share))) || 1;
  const radius = sites.length <= MOST_LABELS ? 11 : sites.length <= 200 ? 7 : 3;
  const shareOf = ({ share = 0 }: Site) => withoutNoise(share, largest);
  const labelOf = (site: Site) =>
    shortened(site.name, 10) + (site === source ? "" : `: ${formatNumber(shareOf(site), 3)}`);
  const byShare = players.length < MOST_LABELS ? players.toSorted((a, b) => shareOf(b) - shareOf(a)) : [];
  const optionsIn = ({ axes, scale }: ReturnType<typeof frameOf>): Plot.PlotOptions => ({
    ...axes,
    r: { type: "identity" },
    color: { type: "identity" },
    marks: [
      Plot.link(links, {
        x1: ({ from }) => sites[from].x,
        y1: ({ from }) => sites[from].y,
        x2: ({ to }) => sites[to].x,
        y2: ({ to }) => sites[to].y,
        stroke: GREY,
        strokeWidth: sites.length <= 200 ? 2.5 : 1,
      }),
      Plot.dot(players, {
        x: "x",
        y: "y",
        r: (site) => radius * Math.max(0.25, Math.sqrt(Math.abs(shareOf(site)) / largest)),
        fill: (site) => (shareOf(site) < 0 ? GREEN : BLUE),
        title: labelOf,
      }),
      Plot.dot([source], { x: "x", y: "y", r: 7, symbol: "square", fill: ORANGE, title: labelOf }),
      Plot.text(withRoom([source, ...byShare], labelOf, scale), {
        x: "x",
        y: "y",
        dy: -19,
        text: labelOf,
        fill: "currentColor",
        stroke: PAPER,
      }),
    ],
  });
  return (
    <Card title="The map">
      <p class="quiet">{captionOf(map)}</p>
      <Legend
        entries={[
          [isTrip ? "depot" : "source", ORANGE],
          ["pays", BLUE, "●"],
          ...(players.some((site) => shareOf(site) < 0) ? [["is paid", GREEN, "●"] as const] : []),
        ]}
      />
      <Figure
        label={`A map of the sites and their ${isTrip ? "round trip" : "tree"}`}
        options={(width) => optionsIn(frameOf(map, width))}
      />
    </Card>
  );
}
