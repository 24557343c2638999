// Writes the Python client's functions, with their type hints and docstrings, from the command's own descriptors.

const literal = (choices) => `Literal[${choices.map((choice) => JSON.stringify(choice)).join(", ")}]`;

function listOf(sample) {
  if (Array.isArray(sample)) return `Iterable[${listOf(sample[0])}]`;
  return typeof sample === "number" ? "float" : "str";
}

const HINTS = {
  switch: () => "bool",
  choice: ({ choices }) => literal(choices),
  number: ({ choices }) => (choices.length > 0 ? `float | ${literal(choices)}` : "float"),
  // Text may also be a number or a date, as a quota, a sheet or a period is.
  text: () => "Text",
  list: ({ sample }) => `str | ${listOf(sample)}`,
  repeated: () => "str | Iterable[str]",
  mapping: () => "Mapping[str, str | int]",
  input: () => "Data",
  output: ({ isRepeated }) => (isRepeated ? "Path | Iterable[Path]" : "Path"),
};

const FUNCTIONS = "Your own value function:";
const PROGRESS = {
  name: "progress",
  hint: "bool",
  group: "The run:",
  help: "whether to show progress (default: after 2 s, in a terminal or a notebook)",
};
/** What only Python has. */
const OF_A_GAME = [
  { name: "key", hint: "str", group: FUNCTIONS, help: "your name for the function and its data, which a cache needs" },
  { name: "executor", hint: "Executor", group: FUNCTIONS, help: "a concurrent.futures executor for the values" },
];
/** Where Python's defaults or means differ from the command's. */
const HELP = {
  time_limit: (help) => help.replace("(default: 30)", "in seconds (default: 30, and none for a function)"),
  baseline: (help) => help.replace("module, program", "function"),
  concurrency: () => "how many values the function is asked for at once (default: by its speed, batch or executor)",
};
const SOURCE = { name: "source", hint: "Source", help: "a game, or whatever `read` takes" };
const MANY = "; or a list or a dict of games";
const FILE = { name: "source", hint: "Data", help: "a path, a DataFrame, a file's bytes, or a game file as a dict" };

function argumentOf({ name, help }, command) {
  if (name === "file") return command === "read" ? FILE : SOURCE;
  if (name === "kind") return { name, help, hint: "str", isOptional: true };
  return { name, hint: "Data", isInput: true, help: `${help.replace("; - is standard input", "")}; a path, or data` };
}

function signatureOf({ name: command, args, parameters }) {
  const own = parameters.map((parameter) => ({
    ...parameter,
    hint: HINTS[parameter.shape](parameter),
    help: HELP[parameter.name]?.(parameter.help) ?? parameter.help,
    isInput: parameter.shape === "input",
  }));
  const given = args.map((argument) => argumentOf(argument, command));
  const takesGame = given[0] === SOURCE;
  if (takesGame && own.some(({ name }) => name === "each")) given[0] = { ...SOURCE, help: SOURCE.help + MANY };
  const keywords = own.filter(({ isRequired }) => !isRequired);
  const isOfReading = ({ group }) => !["Output:", "The run:", FUNCTIONS].includes(group);
  return {
    args: given,
    required: own.filter(({ isRequired }) => isRequired),
    keywords:
      command === "read" ? keywords.filter(isOfReading) : [...keywords, ...(takesGame ? OF_A_GAME : []), PROGRESS],
  };
}

function wrapped(text, indent) {
  const lines = text
    .replaceAll("\\", "\\\\")
    .replaceAll('"""', "'''")
    .match(/\S.{0,103}(?= |$)|\S+/g);
  return lines.map((line, k) => `${indent}${k > 0 ? "    " : ""}${line}`);
}

function docstringOf(help, all) {
  const headingOf = ({ group }) => (group ? `${group.replace(/ \(.*|:$/g, "")}:` : "Args:");
  const sections = [...new Set(all.map(headingOf))].flatMap((heading) => [
    "",
    `    ${heading}`,
    ...all
      .filter((own) => headingOf(own) === heading)
      .flatMap((own) => wrapped(`${own.name}: ${own.help}`, "        ")),
  ]);
  return [`    """${help[0].toUpperCase()}${help.slice(1)}.`, ...sections, '    """'];
}

function functionOf(command) {
  const { name, help } = command;
  const { args, required, keywords } = signatureOf(command);
  const all = [...args, ...required, ...keywords];
  const optional = (own) => `${own.name}: ${own.hint} | None = None`;
  const positional = [...args, ...required].map((own) => (own.isOptional ? optional(own) : `${own.name}: ${own.hint}`));
  const names = (some) => `[${some.map((own) => JSON.stringify(own.name)).join(", ")}]`;
  const body =
    name === "read"
      ? "read_game(source, locals())"
      : `Command("${name}", ${names(args)}, ${names(all.filter(({ isInput }) => isInput))})(locals())`;
  return [
    `def ${name}(`,
    ...[...positional, "*", ...keywords.map(optional)].map((line) => `    ${line},`),
    `) -> ${name === "read" ? "FileGame" : "Result"}:`,
    ...docstringOf(help, all),
    // IPython and pytest then leave this long frame out of tracebacks.
    "    __tracebackhide__ = True",
    `    return ${body}`,
  ].join("\n");
}

/** The text of `_commands.py`, from what `serve.js --describe` prints. */
export const commandsModule = ({
  version,
  commands,
}) => `"""Written by \`npm run build:python\`, from the command's descriptors."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Literal

from ._calls import Command, Source, read_game
from ._data import Data, Path, Text
from ._games import FileGame
from ._result import Result
from ._values import Executor

VERSION = "${version}"

__all__ = [${commands
  .map(({ name }) => `"${name}"`)
  .sort()
  .join(", ")}]


${commands.map(functionOf).join("\n\n\n")}
`;
