import type { KindDescription } from "@leastcore/formats";
import type { Column, Setting } from "@leastcore/games";
import type { Block, List, Report } from "../model/report.js";
import { notes } from "./voice.js";

const TYPES: Record<Column["type"], string> = {
  text: "text",
  amount: "a number of at least 0",
  number: "a number",
  time: "a number, duration or date",
  names: "a list of names",
  numbers: "a list of numbers, in JSON only",
};

function describeColumn({ type, required, default: fallback, also = [] }: Column): string {
  const need = required ? "needed" : fallback === undefined ? "optional" : `default ${fallback}`;
  return `${TYPES[type]}, ${need}${also.length > 0 ? `; also headed ${also.slice(0, 4).join(", ")}` : ""}`;
}

function describeSetting([name, { type, meaning, required, choices }]: [string, Setting]): [string, string] {
  const options = choices ? `: ${choices.join(" or ")}` : "";
  return [
    type === "data" ? name : `--${name}`,
    `${meaning}${options}${required ? "; needed" : ""}${type === "data" ? "; in JSON" : ""}`,
  ];
}

const glossary = (entries: List["entries"], title?: string): Block => ({
  kind: "list",
  title,
  entries,
  isAligned: true,
});

export function reportOfKinds(kinds: readonly KindDescription[]): Report {
  const hint = "`leastcore kinds KIND` shows one kind's columns, its settings and an example.";
  return {
    title: "The kinds of game",
    blocks: [glossary(kinds.map(({ kind, meaning }) => [kind, meaning])), notes(hint)],
  };
}

function exampleLines(example: KindDescription["example"]): string[] {
  const textOf = (value: unknown) =>
    Array.isArray(value) && typeof value[0] === "object"
      ? `[\n${value.map((item) => `    ${JSON.stringify(item)}`).join(",\n")}\n  ]`
      : JSON.stringify(value);
  const fields = Object.entries(example ?? {}).map(([field, value]) => `  "${field}": ${textOf(value)}`);
  return example ? ["{", ...fields.join(",\n").split("\n"), "}"] : [];
}

export function reportOfKind(description: KindDescription): Report {
  const { kind, meaning, value, unit, list, columns = {}, settings = {}, example } = description;
  return {
    title: `The ${kind} game`,
    blocks: [
      notes(
        `${kind}: ${meaning}${unit ? ` Its values are in ${unit}.` : ""}`,
        value && `A coalition's ${value.includes(": ") ? value : `value: ${value}`}.`,
      ),
      glossary(
        Object.entries(columns).map(([name, column]) => [name, describeColumn(column)]),
        `Columns, or the fields of "${list}" in JSON`,
      ),
      glossary(Object.entries(settings).map(describeSetting), "Settings"),
      { kind: "code", title: "An example", lines: exampleLines(example) },
    ],
  };
}
