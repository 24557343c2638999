// The command's options as Python's keyword arguments. All is read off their descriptors, so a new one needs no line here.
import { InputError, quote } from "@leastcore/runtime";
import { Command, InvalidArgumentError, type Option } from "commander";
import { SUBCOMMANDS } from "../commands/commands.js";
import type { Subcommand } from "../commands/subcommand.js";
import { readCommand } from "./read.js";

/** Python has functions and executors in place of these. */
const LEFT_OUT = new Set(["worker", "json", "module", "program", "workers", "valueLimit", "queue"]);
/** These name what is written. Any other file is read, and may be given as data. */
const WRITTEN = new Set(["out", "ledger", "statements", "cache"]);
const RESERVED = new Set(["from", "in", "is", "as", "class", "lambda", "global", "with", "for", "if", "not", "or"]);

type Shape = "switch" | "choice" | "number" | "text" | "list" | "repeated" | "mapping" | "input" | "output";

export interface Parameter {
  /** In snake case. */
  readonly name: string;
  readonly shape: Shape;
  readonly option: Option;
}

export function snakeCase(name: string): string {
  const words = name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`).replaceAll("-", "_");
  return RESERVED.has(words) ? `${words}_` : words;
}

/** What an option makes of this text, or `undefined` if it refuses it. */
export function tried(option: Option, text: string, earlier?: unknown): unknown {
  try {
    return option.parseArg ? option.parseArg(text, earlier) : text;
  } catch {
    return undefined;
  }
}

function shapeOf(option: Option): Shape {
  if (option.isBoolean()) return "switch";
  if (option.argChoices) return "choice";
  if (WRITTEN.has(option.attributeName())) return "output";
  if (option.flags.endsWith("<file>")) return "input";
  if (option.flags.includes("=")) return "mapping";
  if (Array.isArray(tried(option, "1"))) return isRepeated(option) ? "repeated" : "list";
  return tried(option, "a") === undefined ? "number" : "text";
}

export function isRepeated(option: Option): boolean {
  const twice = tried(option, "2", tried(option, "1"));
  return Array.isArray(twice) && twice.length === 2;
}

function verbOf(subcommand: Subcommand<never>) {
  const command = new Command(subcommand.name);
  subcommand.configure(command);
  const parameters = command.options
    .filter((option) => !LEFT_OUT.has(option.attributeName()))
    .map((option): Parameter => ({ name: snakeCase(option.attributeName()), shape: shapeOf(option), option }));
  return { subcommand, args: command.registeredArguments, parameters };
}

export type Verb = ReturnType<typeof verbOf>;

export const VERBS = [readCommand, ...SUBCOMMANDS].filter(({ name }) => !LEFT_OUT.has(name)).map(verbOf);

/** What a user would have typed for a value: one text for each time that the option is given. */
function textsOf({ shape, option }: Parameter, value: unknown): string[] | undefined {
  const isPlain = (part: unknown) => typeof part === "string" || typeof part === "number";
  if (isPlain(value)) return [String(value)];
  if (typeof value !== "object" || value === null) return undefined;
  if (!Array.isArray(value))
    return shape === "mapping" ? Object.entries(value).map(([key, entry]) => `${key}=${entry}`) : undefined;
  if (!value.flat().every(isPlain) || shape === "number" || shape === "choice") return undefined;
  if (shape === "mapping" || isRepeated(option)) return value.map(String);
  return shape === "output" ? undefined : [value.map((part) => [part].flat().join("+")).join(",")];
}

function parsed(parameter: Parameter, value: unknown): unknown {
  const { name, shape, option } = parameter;
  const refusal = (expected: string) => {
    const shown = typeof value === "boolean" ? (value ? "True" : "False") : quote(value);
    const details = { option: option.attributeName(), choices: option.argChoices };
    return new InputError("invalid-option", `${name} is ${shown}, but must be ${expected}`, details);
  };
  if (shape === "switch") {
    if (typeof value !== "boolean") throw refusal("True or False");
    return value || undefined;
  }
  const expected = option.argChoices ? `one of ${option.argChoices.join(", ")}` : undefined;
  const texts = textsOf(parameter, value);
  if (!texts) throw refusal(expected ?? (shape === "number" ? "a number" : "text"));
  try {
    return texts.reduce<unknown>((earlier, text) => option.parseArg?.(text, earlier) ?? text, undefined);
  } catch (error) {
    if (!(error instanceof InvalidArgumentError)) throw error;
    throw refusal(expected ?? (shape === "mapping" ? "a header for each role" : "a number"));
  }
}

/** Python's keyword arguments, as the command would have parsed them. */
export function flagsFrom({ subcommand, parameters }: Verb, options: Readonly<Record<string, unknown>>) {
  const flags: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(options)) {
    const parameter = parameters.find((candidate) => candidate.name === name);
    if (!parameter) throw new InputError("invalid-option", `${subcommand.name} has no option ${quote(name)}`);
    const flag = parsed(parameter, value);
    if (flag !== undefined) flags[parameter.option.attributeName()] = flag;
  }
  const missing = parameters.find(({ option }) => option.mandatory && !(option.attributeName() in flags));
  if (missing) throw new InputError("invalid-option", `${subcommand.name} needs a ${missing.name}`);
  return flags;
}
