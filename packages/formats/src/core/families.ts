import type { Family, ItemList, Setting } from "@leastcore/games";
import { InputError, quote } from "@leastcore/runtime";
import { isLong } from "./long-numbers.js";

/** The families that a caller brings along. */
export interface WithFamilies {
  /** Families from other packages, made with `defineFamily`. Every reader then knows them. */
  readonly families?: readonly Family[];
}

export const areFamilies = (families: unknown): families is Family[] =>
  Array.isArray(families) &&
  families.every((family) => typeof family?.kind === "string" && typeof family.build === "function");

/** A reader knows no families but these. */
export function familiesOf({ families = [] }: WithFamilies): readonly Family[] {
  if (areFamilies(families)) return families;
  throw new InputError("invalid-option", "families must be a list of what defineFamily returns", {
    option: "families",
  });
}

export function familyNamed(kind: unknown, { families = [] }: WithFamilies): Family {
  const family = families.find((family) => family.kind === kind);
  if (family) return family;
  const found = kind === undefined ? "missing" : quote(kind);
  const choices = families.map((family) => family.kind);
  const problem = `game is ${found}, but must be one of ${choices.join(", ")}`;
  throw new InputError("invalid-game", problem, { option: "game", choices });
}

export type ReaderName = NonNullable<ItemList["reader"]>;

/** What descriptors that name no reader have always got. */
const BY_LIST: Readonly<Record<string, ReaderName>> = {
  edges: "graph",
  jobs: "log",
  sites: "sites",
  terms: "coalitions",
};

/** The reader that fits a family, if it has items. */
export const readerOf = ({ items }: Family) => items && (items.reader ?? BY_LIST[items.list] ?? "rows");

/** The reader that fits the kind which the options name, if they name one with items. */
export const askedReader = (options: WithFamilies & { readonly game?: string }) =>
  options.game === undefined ? undefined : readerOf(familyNamed(options.game, options));

/** The field that holds the items of a kind that has some. */
export const listOf = (kind: string, options: WithFamilies) => (familyNamed(kind, options).items as ItemList).list;

/** The kinds that a reader can serve, in alphabetical order. */
export const kindsReadBy = (reader: ReaderName, options: WithFamilies) =>
  familiesOf(options)
    .filter((family) => readerOf(family) === reader)
    .map(({ kind }) => kind)
    .sort();

/** The settings of a family that are also reading options and flags. */
export function flagsOf({ settings, items }: Family): [name: string, setting: Setting][] {
  return Object.entries({ ...items?.flat?.settings, ...settings }).filter(([, { type }]) => type !== "data");
}

/** A setting's value, from what a user typed. What is no number stays text, so that the family refuses it. */
export function settingFrom({ type }: Pick<Setting, "type">, text: string): unknown {
  const scalar = (part: string) => (part.trim() === "" || Number.isNaN(Number(part)) ? part : Number(part));
  if (type === "text" && isLong(text)) return text;
  return type === "numbers" ? text.split(",").map(scalar) : scalar(text);
}
