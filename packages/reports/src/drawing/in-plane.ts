// The figures whose two axes have one scale.
import * as Plot from "@observablehq/plot";
import type { Place, SiteMap, Triangle } from "../model/figure.js";
import type { NumberStyle } from "../model/report.js";
import { amountText } from "./by-label.js";
import { type Canvas, DARK, FONT_SIZE, fitted, INK, LIGHT, PALE, PAPER, textWidth } from "./canvas.js";

type Point = Place["at"];

/** Rules' points that span less of the triangle than this are also shown enlarged. */
const CROWDED = 0.25;
const LONGEST_LABEL = 150;
const MOST_LABELS = 300;

function spansOf(points: readonly Point[]) {
  return [0, 1].map((axis) => {
    const values = points.map((point) => point[axis]);
    return { least: Math.min(...values), most: Math.max(...values) };
  });
}

const extentOf = (points: readonly Point[]) => Math.max(...spansOf(points).map(({ least, most }) => most - least));

/** A view of at most this size that holds the points within a margin. `scale` is the units of a pixel. */
function viewOf(points: readonly Point[], width: number, tallest: number, margin: Point) {
  const [across, up] = spansOf(points);
  const scale =
    Math.max(
      (across.most - across.least) / (width - 2 * margin[0]),
      (up.most - up.least) / (tallest - 2 * margin[1]),
    ) || 1;
  const height = Math.ceil((up.most - up.least) / scale + 2 * margin[1]);
  const scaleOf = ({ least, most }: typeof up, pixels: number) => ({
    domain: [-1, 1].map((side) => (least + most + side * scale * pixels) / 2),
    axis: null,
  });
  return { scale, frame: { width, height, margin: 0, x: scaleOf(across, width), y: scaleOf(up, height) } };
}

const at = { x: ({ at }: Place) => at[0], y: ({ at }: Place) => at[1] };
const HALO = { fill: INK, stroke: PAPER, strokeWidth: 3 };

/** The labels that have room, each above its place or else below. The earlier go first. */
function labelMarks(places: readonly Place[], scale: number, lift: number, fontSize = FONT_SIZE): Plot.Markish[] {
  const kept: Place[] = [];
  const collide = (a: Place, b: Place) =>
    Math.abs(a.at[1] - b.at[1]) < 1.1 * fontSize * scale &&
    2 * Math.abs(a.at[0] - b.at[0]) < scale * (textWidth(a.name + b.name, fontSize) + 4);
  for (const { name, at } of places) {
    const spots = [lift, -lift].map((dy): Place => ({ name, at: [at[0], at[1] + dy * scale] }));
    const free = spots.find((spot) => !kept.some((other) => collide(spot, other)));
    if (free) kept.push(free);
  }
  return [Plot.text(kept, { ...at, text: "name", fontSize, ...HALO })];
}

const distance = (a: Point, b: Point) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** Each point's number, at the nearest spot that is clear of all points and other numbers, with a line to it. */
function numberMarks(numbered: readonly Place[], all: readonly Point[], scale: number): Plot.Markish[] {
  const taken = [...all];
  const labels = numbered.map(({ name, at }) => {
    const spots = [15, 28, 41, 54].flatMap((radius) =>
      [0, 6, 3, 9, 1, 5, 7, 11, 2, 4, 8, 10].map((hour): Point => {
        const angle = (hour * Math.PI) / 6;
        return [at[0] + radius * scale * Math.cos(angle), at[1] + radius * scale * Math.sin(angle)];
      }),
    );
    const spot = spots.find((free) => taken.every((other) => distance(free, other) > 14 * scale)) ?? spots[0];
    taken.push(spot);
    return { name, at: spot, from: at };
  });
  return [
    Plot.link(labels, {
      x1: ({ from }) => from[0],
      y1: ({ from }) => from[1],
      x2: at.x,
      y2: at.y,
      stroke: INK,
      strokeWidth: 0.6,
    }),
    Plot.text(labels, { ...at, text: "name", fontWeight: "bold", ...HALO, strokeWidth: 6 }),
  ];
}

/** The points that are not far from the most central one. */
function crowdOf(points: readonly Place[]): Place[] {
  const medianFrom = ({ at }: Place) =>
    points.map((other) => distance(at, other.at)).sort((a, b) => a - b)[points.length >> 1];
  const [centre] = points.toSorted((a, b) => medianFrom(a) - medianFrom(b));
  return points.filter(({ at }) => distance(at, centre.at) <= 3 * medianFrom(centre));
}

/** A polygon, which may be only a line or a point. */
function regionMarks(corners: readonly Point[], fill: string, strokeWidth: number): Plot.Markish {
  if (corners.length === 1) return Plot.dot(corners, { r: 8, fill });
  return Plot.line(corners, { curve: "linear-closed", fill, stroke: fill, strokeWidth });
}

export function drawTriangle(canvas: Canvas, { corners, core, leastCore, points }: Triangle): void {
  const outline = corners.map(({ at }) => at);
  const spots = points.map(({ at }) => at);
  const all = [...outline, ...core, ...leastCore, ...spots];
  const numbered = points.map(({ at }, k) => ({ name: String(k + 1), at }));
  const crowd = crowdOf(numbered);
  const inner = crowd.map(({ at }) => at);
  const isEnlarged =
    !canvas.isNarrow &&
    crowd.length > 2 &&
    extentOf(inner) > 1e-6 * extentOf(all) &&
    extentOf(inner) < CROWDED * extentOf(all);
  const marksAt = (scale: number, labelled: readonly Place[]): Plot.Markish[] => [
    Plot.line(outline, { curve: "linear-closed", fill: PALE }),
    regionMarks(core, LIGHT, core.length > 2 ? 1 : 9),
    Plot.line(outline, { curve: "linear-closed", stroke: INK }),
    regionMarks(leastCore, DARK, 5),
    ...numberMarks(labelled, spots, scale),
    Plot.dot(points, { ...at, r: 3.5, fill: PAPER, stroke: INK }),
  ];
  canvas.legend([...(core.length > 0 ? [["bar", "the core"] as const] : []), ["area", "the least core"]]);
  if (points.length > 0) canvas.legend(points.map(({ name }, k) => [k + 1, name] as const));
  const whole = viewOf(all, isEnlarged ? 0.56 * canvas.width : canvas.width, 340, [LONGEST_LABEL / 3, 30]);
  const middle = outline.reduce((sum, [, y]) => sum + y / 3, 0);
  const cornerMarks = corners.map((corner) =>
    Plot.text([corner], {
      ...at,
      text: ({ name }) => fitted(name, isEnlarged ? (2 * LONGEST_LABEL) / 3 : LONGEST_LABEL),
      dy: corner.at[1] > middle ? -14 : 14,
      ...HALO,
    }),
  );
  const apart = numbered.filter((point) => !(isEnlarged && crowd.includes(point)));
  const plots = [{ ...whole.frame, marks: [...marksAt(whole.scale, apart), ...cornerMarks] }];
  if (isEnlarged) {
    const { frame, scale } = viewOf(inner, 0.44 * canvas.width - 2, whole.frame.height, [60, 60]);
    const [x1, x2] = frame.x.domain;
    const [y1, y2] = frame.y.domain;
    const dashed = { stroke: INK, strokeDasharray: "3 3" };
    plots[0].marks.push(Plot.rect([0], { x1, x2, y1, y2, ...dashed }));
    const within = marksAt(scale, crowd).map((mark) => Object.assign(mark as Plot.RenderableMark, { clip: "frame" }));
    plots.push({ ...frame, marks: [...within, Plot.frame(dashed)] });
  }
  canvas.row(plots);
}

export function drawMap(canvas: Canvas, { sites, shares, links }: SiteMap, style: NumberStyle): void {
  const isCrowded = sites.length > 30;
  const fontSize = isCrowded ? 9.5 : FONT_SIZE;
  const largest = shares.reduce((most, share) => Math.max(most, Math.abs(share)), 0) || 1;
  const radius = sites.length > 300 ? 3 : isCrowded ? 6 : 11;
  const [source, ...others] = sites;
  const players = others.map((site, i) => ({ ...site, share: shares[i] }));
  const labelled = players.toSorted((a, b) => b.share - a.share).slice(0, MOST_LABELS);
  const nameOf = ({ name }: Place) => fitted(name, isCrowded ? 60 : 110, fontSize);
  const labels = labelled.map((site) => ({ ...site, name: `${nameOf(site)}: ${amountText(site.share, style, true)}` }));
  const { frame, scale } = viewOf(
    sites.map(({ at }) => at),
    canvas.width,
    isCrowded ? 760 : 460,
    [80, 32],
  );
  const end = (side: number, axis: number) => (link: readonly number[]) => sites[link[side]].at[axis];
  canvas.legend([
    ["square", "the start"],
    ["dot", "pays; the larger the dot, the more"],
    ...(shares.some((share) => share < 0) ? [["ring", "is paid"] as const] : []),
  ]);
  const marks = [
    Plot.link(links, { x1: end(0, 0), y1: end(0, 1), x2: end(1, 0), y2: end(1, 1), stroke: DARK }),
    Plot.dot(players, {
      ...at,
      r: ({ share }) => radius * Math.max(0.25, Math.sqrt(Math.abs(share) / largest)),
      fill: ({ share }) => (share < 0 ? PAPER : LIGHT),
      stroke: INK,
      strokeWidth: 0.75,
    }),
    Plot.dot([source], { ...at, r: 7, symbol: "square", fill: INK }),
    ...labelMarks([{ ...source, name: nameOf(source) }, ...labels], scale, radius + 0.7 * fontSize, fontSize),
  ];
  canvas.row([{ ...frame, r: { type: "identity" }, color: { type: "identity" }, marks }]);
}
