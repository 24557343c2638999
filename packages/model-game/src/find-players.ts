import { firstRepeat, InputError, quote } from "@leastcore/runtime";

const DEFAULT_PATTERNS = ["join_*", "join(*)", "join[*]"];
const SHOWN = 8;

function matchOf(pattern: string, name: string): string | undefined {
  const [before, after] = pattern.split("*");
  const fits = name.length > before.length + after.length && name.startsWith(before) && name.endsWith(after);
  return fits ? name.slice(before.length, name.length - after.length) : undefined;
}

/** One name of each stem first, so that the many `flow_…` do not hide the rest. */
function sampleOf(variables: readonly string[]): string {
  const byStem = new Map(variables.toReversed().map((name) => [/^\P{L}*\p{L}*/u.exec(name)?.[0], name]));
  const shown = [...new Set([...[...byStem.values()].reverse(), ...variables.slice(0, SHOWN)])].slice(0, SHOWN);
  return shown.map(quote).join(", ") + (variables.length > shown.length ? ", …" : "");
}

function tooFew(found: number, patterns: readonly string[], variables: readonly string[]): InputError {
  const cause = `${found === 0 ? "no variable matches" : "only one variable matches"} ${patterns.join(" or ")}`;
  const some = variables.length > 0 ? `its variables are ${sampleOf(variables)}` : "it has no variables";
  const lostNames = variables.length > 0 && variables.every((name) => /^([xXC]\d+|ONE_VAR_CONSTANT)$/.test(name));
  const hint = lostNames
    ? '. The names were lost: in Pyomo, write with io_options={"symbolic_solver_labels": True}'
    : "";
  const remedy = "Say which stand for players with --players, such as --players 'member_*'";
  const lack = found === 0 ? "no players" : "too few players";
  return new InputError("invalid-game", `the model has ${lack}: ${cause}; ${some}`, {
    remedy: remedy + hint,
    option: "players",
  });
}

/** The players among a model's variables, in the file's order, and each one's column. */
export function findPlayers(variables: readonly string[], pattern?: string): { players: string[]; joins: number[] } {
  if (pattern !== undefined && (typeof pattern !== "string" || pattern.split("*").length !== 2)) {
    const expected = "a variable's name with one * for the player's, such as 'member_*'";
    throw new InputError("invalid-option", `--players is ${quote(pattern)}, but must be ${expected}`, {
      option: "players",
    });
  }
  const patterns = pattern === undefined ? DEFAULT_PATTERNS : [pattern];
  // linopy ends each name in the variable's number, as in join(Ida)#0.
  const areNumbered = variables.every((name) => /#\d+$/.test(name)) && !pattern?.includes("#");
  const bare = areNumbered ? variables.map((name) => name.replace(/#\d+$/, "")) : variables;
  const names = bare.map((name) => patterns.map((candidate) => matchOf(candidate, name)).find(Boolean));
  const joins = [...names.keys()].filter((column) => names[column] !== undefined);
  if (joins.length < 2) throw tooFew(joins.length, patterns, variables);
  // PuLP and JuMP write join[Alice] as join_Alice_.
  const wasBracketed = pattern === undefined && joins.every((column) => /^join_.+_$/.test(variables[column]));
  const players = joins.map((column) => (names[column] as string).slice(0, wasBracketed ? -1 : undefined));
  const repeat = firstRepeat(players);
  if (repeat < 0) return { players, joins };
  const both = [players.indexOf(players[repeat]), repeat].map((i) => quote(variables[joins[i]])).join(" and ");
  throw new InputError("invalid-game", `${both} name the same player`, {
    remedy: "rename one, or choose with --players",
    option: "players",
  });
}
