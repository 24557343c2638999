import {
  type Reading,
  type ReadOptions,
  readLinks,
  readShares,
  readUnions,
  readWeights,
  toCsv,
  toJson,
} from "@leastcore/formats";
import { comparisonToCsv, isSkipped, numberInField, rangesToCsv } from "@leastcore/formats/internal";
import * as games from "@leastcore/games";
import { aloneInTime, closestTo, rulesOf } from "@leastcore/games/internal";
import { inWholeCents, type ReportOptions, reportOf } from "@leastcore/reports";
import { checkedStyle } from "@leastcore/reports/internal";
import { InputError } from "@leastcore/runtime";
import { proxy } from "comlink";
import type { Grid } from "../shared/editable-game.js";
import { type Fault, faultOf } from "../shared/fault.js";
import { questionOf } from "../shared/kinds.js";
import { bytesOf, type Held, type Work } from "../work/work.js";
import { type Interim, watchedSolve } from "./progress.js";
import { type Shown, shownOf } from "./shown.js";
import { asFaults, readSide } from "./sides.js";
import { Split } from "./split.js";
import { limitsOf, type Ticket } from "./tickets.js";

/** Up to this many players, their shares can be typed in. */
const MOST_TYPED = 60;
/** Seconds. The proof for the prekernel would take the rest of a longer limit. */
const CHECK_TIME = 5;
const COMPARISON_TIME = 3;
/** Seconds for what a report adds to a result: who would leave, and a map. */
const LISTING_TIME = 0.5;
const FIGURE_TIME = 10;

const STRUCTURES = { unions: readUnions, weights: readWeights, links: readLinks };

/** What the user has set for an answer. */
export interface Asked extends Pick<Work, "sides"> {
  readonly rule?: string;
  readonly currency?: string;
  readonly exact?: boolean;
  readonly working?: boolean;
}

/** How a method fared. */
export interface Trial {
  readonly status: string;
  readonly lower?: number;
  readonly upper?: number | null;
  readonly seconds?: number;
}

const isCutShort = (status: string) => status === "time-limit" || status === "aborted";

/** One game, and the answers about it. */
export class Solver {
  readonly #reading: Reading;
  readonly #game: games.Game;
  readonly #grid: Grid | undefined;
  readonly #title: string;

  constructor(reading: Reading, grid: Grid | undefined, title: string) {
    this.#reading = reading;
    this.#game = reading.game;
    this.#grid = grid;
    this.#title = title;
  }

  overview() {
    const { notes, warnings, advice, family } = this.#reading;
    const { sense, size, unit, players } = this.#game;
    return {
      kind: family.kind,
      sense,
      size,
      unit,
      notes,
      warnings: asFaults(warnings, advice),
      players: size <= MOST_TYPED ? players : undefined,
      grid: this.#grid,
      rules: rulesOf(this.#game).flatMap(({ name, aliasOf, takes = [] }) => (aliasOf ? [] : { name, takes })),
      methods: games.fittingMethods(this.#game),
    };
  }

  /** The game file, for a link. */
  file() {
    const { file, game } = this.#reading;
    const { players, sense, table } = game;
    // The values alone are the shortest way to write a table.
    return file.game === "table" && table
      ? { game: "table", sense, players, order: "binary", values: [...table].slice(1) }
      : file;
  }

  /** The shares under a rule. Without one, they answer the family's own question, or are in the least core. */
  async share(ticket: Ticket, asked: Asked, onInterim: (interim: Interim) => void) {
    const game = this.#game;
    const { currency } = checkedStyle(asked);
    const warnings: Fault[] = [];
    const usual = game.input?.options?.listedOnly ? "least-core" : questionOf(this.#reading.family.kind).rule;
    const by = async (rule: string) => {
      if (rule === "least-core") return { rule, ...(await watchedSolve(game, limitsOf(ticket), onInterim)) };
      const takes: readonly string[] = rulesOf(game).find(({ name }) => name === rule)?.takes ?? [];
      const given = { ...(await this.#structure(asked, warnings, takes)), exact: asked.exact, working: asked.working };
      const options = Object.fromEntries(Object.entries(given).filter(([name]) => takes.includes(name)));
      return { rule, history: [], result: await games.share(game, rule, { ...options, ...limitsOf(ticket) }) };
    };
    const { rule, result, history } = await by(asked.rule ?? usual).catch((error) => {
      if (asked.rule !== undefined || !(error instanceof InputError)) throw error;
      if (error.code !== "invalid-option")
        warnings.push({ problem: `${error.problem}; these shares are in the least core` });
      return by("least-core");
    });
    const isUnfinished = isCutShort(result.status);
    const timeLimit = isUnfinished ? LISTING_TIME : FIGURE_TIME;
    const alone = await aloneInTime(game, { timeLimit });
    const closest = await closestTo(game, result, { timeLimit: game.size <= 10 ? timeLimit : LISTING_TIME });
    const { allocation, total } = result;
    const delivered = currency ? { ...result, currency, amounts: inWholeCents(allocation, total) } : result;
    const shown = await this.#shown(
      delivered,
      { currency, alone, closest, timeLimit },
      toCsv(delivered, alone),
      warnings,
    );
    const split = new Split(this.#reading, result, closest, history);
    return proxy({ split: proxy(split), about: { ...shown, isUnfinished, rule, summary: split.summary() } });
  }

  async compare(ticket: Ticket, asked: Asked): Promise<Shown> {
    const { currency } = checkedStyle(asked);
    const warnings: Fault[] = [];
    const limits = limitsOf(ticket);
    const started = performance.now();
    const structure = await this.#structure(asked, warnings, Object.keys(STRUCTURES));
    const comparison = await games.compare(this.#game, { ...limits, ...structure, exact: asked.exact });
    // A rule that is skipped does not say whether time was what it lacked.
    const wasShort = performance.now() - started > 500 * limits.timeLimit;
    const isUnfinished = comparison.rules.some((row) => (isSkipped(row) ? wasShort : isCutShort(row.status)));
    return { ...(await this.#shown(comparison, { currency }, comparisonToCsv(comparison), warnings)), isUnfinished };
  }

  /** Each player's lowest and highest share. Without a fee, they are those in the least core. */
  async ranges(ticket: Ticket, fee: string, { currency }: Asked): Promise<Shown> {
    const options = { ...limitsOf(ticket), fee: fee.trim() === "" ? undefined : numberInField(fee, "the fee") };
    const found = await games.ranges(this.#game, options);
    return this.#shown(found, { currency }, rangesToCsv(found));
  }

  /** Who would leave under the user's own shares: typed in the players' order, or in a file. */
  async check(ticket: Ticket, given: readonly string[] | Held, { currency }: Asked) {
    const { players } = this.#game;
    const shares =
      "name" in given
        ? await readShares(await bytesOf(given), { ...this.#writing(), game: this.#game })
        : given.map((text, i) => numberInField(text, `the share of ${players[i]}`));
    const checked = await games.check(this.#game, shares, { ...limitsOf(ticket), timeLimit: CHECK_TIME });
    return { ...(await this.#shown(checked, { currency })), allocation: checked.allocation };
  }

  /** One method's bounds, or why it has none. After a stop there is nothing to tell. */
  async tryMethod(ticket: Ticket, method: games.MethodName): Promise<Trial | undefined> {
    const started = performance.now();
    const { signal } = limitsOf(ticket);
    const trial = await games.leastCore(this.#game, { signal, method, timeLimit: COMPARISON_TIME }).then(
      ({ lower, upper, status }) => ({ lower, upper, status, seconds: (performance.now() - started) / 1000 }),
      (error) => ({ status: faultOf(error).problem }),
    );
    return signal.aborted ? undefined : trial;
  }

  /** How the user's files write numbers and text. */
  #writing(): Pick<ReadOptions, "decimal" | "encoding"> {
    const { decimal, encoding } = (this.#game.input?.options ?? {}) as ReadOptions;
    return { decimal, encoding };
  }

  async #structure(asked: Asked, warnings: Fault[], wanted: readonly string[]): Promise<games.PlayerStructure> {
    const structure: Record<string, unknown> = {};
    const options = { ...this.#writing(), players: this.#game.players };
    for (const [option, read] of Object.entries(STRUCTURES).filter(([name]) => wanted.includes(name))) {
      const name = asked.sides?.[option]?.name;
      structure[option] = await readSide<unknown>(
        asked,
        option,
        (bytes, warn) => read(bytes, { ...options, name, warn }),
        warnings,
      );
    }
    return structure;
  }

  async #shown(
    result: Parameters<typeof reportOf>[1],
    options: ReportOptions,
    csv?: string,
    more: Fault[] = [],
  ): Promise<Shown> {
    const { notes, warnings: ofReading } = this.#reading;
    const report = await reportOf(this.#game, result, options);
    const shown = shownOf(report, [this.#title, ...notes], { ...(csv && { csv }), json: toJson(result) });
    // The page has shown the reader's warnings beside the file.
    return { ...shown, warnings: [...more, ...shown.warnings.filter(({ problem }) => !ofReading.includes(problem))] };
  }
}

export type Overview = ReturnType<Solver["overview"]>;
