import { type Game, playerNames, type Sense } from "@leastcore/games";
import { InputError, quote, Run } from "@leastcore/runtime";
import { everyone } from "@leastcore/set-functions";
import type { Draft } from "./files/draft.js";
import { readModel } from "./files/read-model.js";
import { loosenRoundedRows } from "./files/rounded-rows.js";
import { findPlayers } from "./find-players.js";
import { modelCapabilities } from "./oracle/model-capabilities.js";

/** A game whose values are the optima of a model. */
export interface ModelDefinition {
  /** The text of an LP or MPS file. */
  readonly model: string;
  /** The players' variables, with one `*` for the name. Default: `join_*`, `join(*)` and `join[*]`. */
  readonly players?: string;
  /** The players' names, in the file's order, in place of those that their variables spell. */
  readonly names?: readonly string[];
  /** Default: a cost if the model minimises, and a profit if it maximises. The opposite negates the objective. */
  readonly sense?: Sense;
  /** The direction, where the file states none or the wrong one. The objective is not negated. */
  readonly maximize?: boolean;
  readonly minimize?: boolean;
}

/** The most players, as for any game whose least core is an LP. */
const MOST_PLAYERS = 2000;
/** How long the first solves may take. Those that are left are checked when they are needed. */
const CHECK_SECONDS = 1;
/** From this ratio within a row, a big-M leaves the LP's bounds next to useless. */
const LOOSE = 1e7;

const ALL_ZERO =
  "everyone together and each player alone are worth 0, and so, it seems, is every coalition; if the file states no direction, or the wrong one, use --maximize or --minimize";

function checkRanges({ variables, rows }: Draft): void {
  const isEmpty = ({ lower, upper }: { lower: number; upper: number }) =>
    lower > upper || lower === Infinity || upper === -Infinity;
  const variable = variables.find(isEmpty);
  const range = variable ?? rows.find(isEmpty);
  if (!range) return;
  const what = variable ? quote(variable.name) : `constraint ${rows.findIndex(isEmpty) + 1}`;
  const cause = `${what} must be at least ${range.lower} and at most ${range.upper}`;
  throw new InputError("invalid-game", `the model is infeasible for every coalition: ${cause}`);
}

function warningsOf({ variables, rows }: Draft, joins: readonly number[]): string[] {
  const warnings: string[] = [];
  const limited = joins.map((column) => variables[column]).find(({ lower, upper }) => lower > 0 || upper < 1);
  if (limited) warnings.push(`the bounds of players' variables, such as ${quote(limited.name)}, are ignored`);
  const isJoin = new Set(joins);
  for (const { terms } of rows) {
    const least = [...terms.values()].reduce((known, value) => Math.min(known, Math.abs(value) || known), Infinity);
    const big = [...terms].find(
      ([column, value]) => (variables[column].integer || isJoin.has(column)) && Math.abs(value) >= LOOSE * least,
    );
    if (!big) continue;
    const found = `${quote(variables[big[0]].name)} has a coefficient of ${Math.abs(big[1]).toExponential()}`;
    return [...warnings, `${found}; so large a big-M slows the search, so use the smallest that holds`];
  }
  return warnings;
}

/**
 * The game in which a coalition is worth the model's optimum, with its members' variables at 1 and the other players'
 * at 0. A coalition whose model is infeasible cannot form; everyone together, and each player alone, must be feasible.
 */
export async function modelGame({
  model,
  players: pattern,
  names,
  sense: asked,
  maximize,
  minimize,
}: ModelDefinition): Promise<Game> {
  if (typeof model !== "string")
    throw new InputError("invalid-game", `model is ${quote(model)}, but must be the text of an LP or MPS file`);
  if (asked !== undefined && asked !== "cost" && asked !== "profit")
    throw new InputError("invalid-game", `sense is ${quote(asked)}, but must be "cost" or "profit"`);
  if (maximize && minimize)
    throw new InputError("invalid-option", "give --maximize or --minimize, not both", { option: "maximize" });
  const draft = readModel(model);
  if (maximize || minimize) draft.maximizes = Boolean(maximize);
  const { players: spelt, joins } = findPlayers(
    draft.variables.map(({ name }) => name),
    pattern,
  );
  const players = names === undefined ? spelt : playerNames(names, "names");
  if (players.length !== spelt.length)
    throw new InputError(
      "invalid-game",
      `there are ${players.length} names, but the model has ${spelt.length} players`,
    );
  if (players.length > MOST_PLAYERS)
    throw new InputError(
      "limit-exceeded",
      `the model has ${players.length} players, above the limit of ${MOST_PLAYERS}`,
    );
  checkRanges(draft);
  return checkedGame(draft, players, joins, asked).catch((error) => {
    if (!(error instanceof InputError && loosenRoundedRows(draft))) throw error;
    return checkedGame(draft, players, joins, asked).catch(() => Promise.reject(error));
  });
}

/** The game, once everyone together and each player alone have been tried. */
async function checkedGame(draft: Draft, players: string[], joins: number[], asked: Sense | undefined): Promise<Game> {
  const direction = draft.maximizes ? -1 : 1;
  const game = modelCapabilities("model", {
    sense: asked ?? (draft.maximizes ? "profit" : "cost"),
    players,
    joins,
    variables: draft.variables.map((variable) => ({ ...variable, cost: direction * variable.cost })),
    rows: draft.sparseRows(),
    constant: direction * draft.constant,
  });
  const run = new Run({ timeLimit: CHECK_SECONDS });
  const all = everyone(players.length);
  let isVoid = false;
  await run.attempt(async () => {
    const values = await run.gather(all.length + 1, (k) => game.value(k === 0 ? all : [k - 1], run));
    isVoid = values.every((value) => value === 0);
  });
  return { ...game, warnings: [...draft.warnings, ...warningsOf(draft, joins), ...(isVoid ? [ALL_ZERO] : [])] };
}
