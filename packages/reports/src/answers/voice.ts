import { formatNumber } from "@leastcore/formats";
import { describeAssumption, type Phrasing, withoutNoise } from "@leastcore/formats/internal";
import { type BaseResult, describeCoalition, type Game, type Presentation } from "@leastcore/games";
import type { Assumption } from "@leastcore/runtime";
import { complement } from "@leastcore/set-functions";
import { CENTS, fixed, shortened } from "../model/cells.js";
import { inWholeCents } from "../model/money.js";
import type { Block, NumberStyle, ReportColumn } from "../model/report.js";

/** The most players in the terminal. */
export const PLAYERS_SHOWN = 30;
const LONGEST_NAME = 80;

type Head = Pick<BaseResult, "players" | "sense" | "total" | "baseline">;

/** How one answer is put into words: those of its family, and the numbers in the style that was asked for. */
export class Voice implements Phrasing {
  readonly unit: string | undefined;
  readonly opening: string;
  readonly player: string;
  readonly share: string;
  /** The word for all shares together. */
  readonly shareOfAll: string;
  readonly stake: Presentation["stake"];
  readonly isMoney: boolean;
  readonly #head: Head;
  readonly #places: number | undefined;

  constructor(
    { unit, presentation }: Pick<Game, "unit" | "presentation">,
    head: Head,
    { places, currency }: NumberStyle,
  ) {
    const { players, sense, total } = head;
    this.#head = head;
    this.#places = places ?? (currency === undefined ? undefined : CENTS);
    this.isMoney = currency !== undefined;
    this.unit = currency ?? unit;
    this.player = presentation?.player ?? "player";
    this.share = presentation?.share ?? "share";
    this.stake = presentation?.stake;
    this.shareOfAll = this.stake?.isCount ? this.share : `${this.share}s`;
    const beyond = head.baseline ? `, beyond the baseline of ${this.amount(head.baseline)} with no player` : "";
    this.opening =
      presentation?.opening(total, { amount: this.amount, number: formatNumber }) ??
      `${formatNumber(players.length)} players share a ${sense} of ${this.amount(total)}${beyond}.`;
  }

  /** An amount in a sentence. One that is not 0 never reads as 0. */
  readonly shown = (value: number, side = 0): string => {
    const places = this.#places;
    if (places === undefined || (value !== 0 && Math.abs(value) < 10 ** -places)) return formatNumber(value);
    const units = Number((value * 10 ** places).toPrecision(13));
    const isOff = side !== 0 && Math.abs(units) < 1e12;
    return fixed(isOff ? (side * Math.ceil(side * units)) / 10 ** places : value, places);
  };

  readonly amount = (value: number, side = 0): string => this.shown(value, side) + (this.unit ? ` ${this.unit}` : "");

  /** 0 for what is only the rounding of a share. */
  readonly tidy = (value: number) => withoutNoise(value, this.#head.total / this.#head.players.length);

  /** Shares as they are shown: money in whole cents that add up. */
  shares(allocation: readonly number[], total = this.#head.total): number[] {
    return this.isMoney ? inWholeCents(allocation, total, this.#places) : allocation.map(this.tidy);
  }

  nameOf(i: number, longest = LONGEST_NAME): string {
    return shortened(this.#head.players[i], longest);
  }

  /** A group that is too long to list goes by those whom it lacks, if they are fewer. */
  group(members: readonly number[], most = members.length > 6 ? 4 : 6): string {
    const { players } = this.#head;
    const lacking = players.length - members.length;
    if (members.length > most && lacking > 0 && lacking < members.length)
      return `all but ${describeCoalition(players, complement(members, players.length), most)}`;
    return describeCoalition(players, members, most);
  }

  /** The column of the players' names. */
  names(total?: string): ReportColumn {
    return { title: this.player, holds: "text", cells: this.#head.players, total };
  }

  /** What is said wherever shares are money. */
  get rounding(): string[] {
    const unit =
      this.#places === CENTS ? "whole cents" : this.#places === 0 ? "whole units" : `${this.#places} decimals`;
    return this.isMoney
      ? [`The ${this.shareOfAll} add up in ${unit}, by largest remainder. Gains are those before that rounding.`]
      : [];
  }
}

export const capitalized = (text: string) => text[0].toUpperCase() + text.slice(1);

/** Such as "a, b and c". */
export const inWords = (parts: readonly string[]) =>
  parts.length > 1 ? `${parts.slice(0, -1).join(", ")} and ${parts.at(-1)}` : parts.join("");

export const notes = (...lines: (string | false | undefined)[]): Block => ({
  kind: "notes",
  lines: lines.filter((line): line is string => Boolean(line)),
});

/** What a page says of an answer's standing. */
export function proofBlock(claims: readonly string[], assumes: readonly Assumption[] = []): Block {
  const assumed = assumes.length > 0 ? assumes.map(describeAssumption) : ["Nothing is assumed beyond the input."];
  return { kind: "notes", heading: "What is proved and assumed", isDetail: true, lines: [...claims, ...assumed] };
}
