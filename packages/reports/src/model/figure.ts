/** What any figure has. */
export interface FigureBase {
  readonly title: string;
  /** How to read it. */
  readonly caption?: string;
}

/** A value for each label, or for each point in time. */
export interface Series {
  readonly name: string;
  readonly values: ArrayLike<number>;
}

/** A bar for each label. */
export interface Bars extends FigureBase {
  readonly kind: "bars";
  readonly labels: readonly string[];
  readonly bars: Series;
  /** What each bar is held against. */
  readonly marks?: Series;
  /** How far to either side of its end each bar is in doubt. */
  readonly errors?: Series;
  /** The values are parts of 1. */
  readonly isShare?: boolean;
}

/** Bars for the same labels, in a panel for each series. */
export interface Panels extends FigureBase {
  readonly kind: "panels";
  readonly labels: readonly string[];
  readonly series: readonly Series[];
}

/** A stretch for each label. */
export interface Spans extends FigureBase {
  readonly kind: "ranges";
  readonly labels: readonly string[];
  readonly lowest: ArrayLike<number>;
  readonly highest: ArrayLike<number>;
}

/** Up to three curves over time. */
export interface Lines extends FigureBase {
  readonly kind: "lines";
  /** Seconds since 1970, unless `timeAxis` names another unit. */
  readonly times: readonly number[];
  readonly timeAxis?: string;
  readonly axis: string;
  readonly series: readonly Series[];
}

/** A place in a plane whose axes have one scale. */
export interface Place {
  readonly name: string;
  readonly at: readonly [x: number, y: number];
}

/** The splits of three players. */
export interface Triangle extends FigureBase {
  readonly kind: "triangle";
  readonly corners: readonly Place[];
  /** The corners of each, in turn. There may be none, one or two. */
  readonly core: readonly Place["at"][];
  readonly leastCore: readonly Place["at"][];
  readonly points: readonly Place[];
}

/** Sites and the links between them. The first is the source, and each other has a share. */
export interface SiteMap extends FigureBase {
  readonly kind: "map";
  readonly sites: readonly Place[];
  readonly shares: readonly number[];
  readonly links: readonly (readonly [from: number, to: number])[];
}

/** A picture, as plain data. */
export type Figure = Bars | Panels | Spans | Lines | Triangle | SiteMap;
