import type { Awaitable, Run } from "@leastcore/runtime";

/** How a report writes numbers: an amount in the game's unit or as money, and any other number. */
export interface NumberWords {
  amount(value: number): string;
  number(value: number): string;
}

/** Sites in a plane, and the links that the players pay for. The first is the source, and player i is site i + 1. */
export interface SiteLayout {
  readonly title: string;
  readonly caption?: string;
  readonly sites: readonly { readonly name: string; readonly at: readonly [x: number, y: number] }[];
  readonly links: readonly (readonly [from: number, to: number])[];
}

/** A family's own words and figure, for reports. */
export interface Presentation {
  /** The first sentence, in place of "3 players share a cost of 110." */
  opening(total: number, words: NumberWords): string;
  /** What a player is called, such as `claimant`. */
  readonly player?: string;
  /** What a share is called, such as `award`. */
  readonly share?: string;
  /** What each player brings, which shares are held against in place of its value alone. */
  readonly stake?: {
    readonly name: string;
    readonly values: ArrayLike<number>;
    /** It is in another unit than the shares, as seats are, so their parts of the whole are compared. */
    readonly isCount?: boolean;
  };
  layout?(run: Run): Awaitable<SiteLayout | undefined>;
}
