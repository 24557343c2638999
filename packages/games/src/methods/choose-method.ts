import { InputError } from "@leastcore/runtime";
import type { Game, Method } from "../model/game.js";
import { checkChoice, type LeastCoreOptions, METHODS, type MethodName } from "../model/options.js";
import { baseOf } from "../model/shift.js";
import { coverageMethod } from "./coverage.js";
import { cuttingPlanesMethod } from "./cutting-planes.js";
import { ellipsoidMethod } from "./ellipsoid.js";
import { exactEllipsoidMethod } from "./ellipsoid-exact.js";
import { fixedAllocationMethod } from "./fixed-allocation.js";
import type { GeneralMethod } from "./method.js";

const auto: GeneralMethod = {
  name: "auto",
  guarantee: "the best that the game allows",
  takesOracle: false,
  fits: () => true,
  run: (bracket) => (coverageMethod.fits(bracket.game) ? coverageMethod : cuttingPlanesMethod).run(bracket),
};

export const GENERAL_METHODS: readonly GeneralMethod[] = [
  auto,
  cuttingPlanesMethod,
  coverageMethod,
  fixedAllocationMethod,
  ellipsoidMethod,
  exactEllipsoidMethod,
];

const generalNamed = (name: string) => GENERAL_METHODS.find((method) => method.name === name);

const namesFor = ({ methods = {} }: Game) => [
  ...new Set([...METHODS, ...GENERAL_METHODS.map(({ name }) => name), ...Object.keys(methods)]),
];

/** The methods that can be asked for on this game. On a table, those that need a shape still test it when they run. */
export function fittingMethods(game: Game): MethodName[] {
  const base = baseOf(game);
  return namesFor(base).filter(
    (name) => base.methods?.[name] !== undefined || generalNamed(name)?.fits(base),
  ) as MethodName[];
}

function unfitMethod(problem: string, choices: readonly string[]): InputError {
  const remedy = `these do: ${choices.join(", ") || "none here"}`;
  return new InputError("unfit-method", problem, { option: "method", choices, remedy });
}

/** The method that the options ask for. Naming an oracle turns `auto` into a method that uses one. */
export function chooseMethod(
  game: Game,
  { method = "auto", oracle }: LeastCoreOptions,
): { name: string; solve: Method } {
  checkChoice("method", method, namesFor(game));
  const fitting: string[] = fittingMethods(game);
  const withOracle = fitting.filter((name) => generalNamed(name)?.takesOracle);
  const name = method === "auto" && oracle !== undefined ? (withOracle[0] ?? method) : method;
  const solve = game.methods?.[name] ?? generalNamed(name)?.run;
  if (!solve || !fitting.includes(name)) {
    const what = `this ${game.kind} game of ${game.size} players`;
    throw unfitMethod(`the method ${name} does not fit ${what}`, fitting);
  }
  if (oracle !== undefined && !withOracle.includes(name))
    throw unfitMethod(`the method ${name} takes no oracle`, withOracle);
  return { name, solve };
}
