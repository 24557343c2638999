// The manual's tables that follow from the descriptors. `npm run docs:tables` writes them, and a test keeps them so.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { importsOf, sourcesIn } from "./import-cycles.mjs";
import { libraries, root } from "./tools.mjs";

const built = (name, entry) => import(pathToFileURL(join(root, "packages", name, "dist", `${entry}.js`)).href);
const code = (text) => `\`${text}\``;
const marked = ([name, { required }]) => code(required ? name : `${name}?`);

function fieldsOf({ items, settings = {} }) {
  const columns = Object.entries(items?.columns ?? {})
    .map(marked)
    .join(", ");
  return [...Object.entries(settings).map(marked), ...(items ? [`${code(items.list)} with ${columns}`] : [])].join(
    "; ",
  );
}

async function tables() {
  const { FAMILIES } = await built("formats", "internal");
  const { GUARANTEES } = await built("formats", "index");
  const { RULES } = await built("games", "internal");
  const kindsWith = (list, name) =>
    FAMILIES.filter((family) => family[list]?.some((own) => own.name === name)).map(({ kind }) => code(kind));
  const ownRules = FAMILIES.flatMap(({ rules = [] }) => rules).map((rule) => ({
    ...rule,
    appliesTo: kindsWith("rules", rule.name).join(", "),
  }));
  return {
    kinds: [
      ["`game`", "fields", "a coalition's value"],
      ...FAMILIES.map((family) => [code(family.kind), fieldsOf(family), family.value ?? family.meaning]),
    ],
    rules: [
      ["rule", "meaning", "applies to"],
      ...[...RULES, ...ownRules]
        .filter(({ aliasOf }) => !aliasOf)
        .map((rule) => [
          [rule, ...RULES.filter(({ aliasOf }) => aliasOf === rule.name)].map(({ name }) => code(name)).join(", "),
          rule.meaning,
          rule.appliesTo ?? "any game",
        ]),
    ],
    methods: [
      ["`--method`", "guarantee", "offered by"],
      ...Object.entries(GUARANTEES).map(([name, guarantee]) => [
        code(name),
        guarantee,
        kindsWith("methods", name).join(", ") || "any game that it fits",
      ]),
    ],
  };
}

const markdown = ([header, ...rows]) =>
  [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |\n`).join("");

/** Which package imports which, each before all that it imports. */
function layerDiagram() {
  const apps = readdirSync(join(root, "apps")).map((name) => join(root, "apps", name));
  const siblingsOf = (folder) =>
    sourcesIn(join(folder, "src"))
      .flatMap(importsOf)
      .flatMap((specifier) => /^@leastcore\/([\w-]+)/.exec(specifier)?.[1] ?? []);
  const imports = new Map(
    [...apps, ...libraries()].map((folder) => [basename(folder), [...new Set(siblingsOf(folder))].sort()]),
  );
  const heightOf = (name) => Math.max(0, ...imports.get(name).map((next) => 1 + heightOf(next)));
  const lines = [...imports.keys()]
    .sort((a, b) => heightOf(b) - heightOf(a) || a.localeCompare(b))
    .map((name) => [
      name,
      imports
        .get(name)
        .filter((next) => next !== "runtime")
        .join(" & "),
    ])
    .map(([name, below]) => (below ? `  ${name} --> ${below}\n` : `  ${name}\n`));
  return `graph TD\n${lines.join("")}`;
}

/** The formatter aligns the columns. */
const unpadded = (table) => table.replace(/ +/g, " ").replace(/-{3,}/g, "---");

/** Each page that has a table under a line `<!-- derived: NAME -->`, as it is and as it should be. */
export async function derivedPages() {
  const derived = await tables();
  const pages = readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md"));
  const withTables = pages.map((name) => {
    const path = join(root, "docs", name);
    const text = readFileSync(path, "utf8");
    const fresh = text.replace(/(<!-- derived: (\w+) -->\n\n)((?:\|.*\n)*)/g, (all, mark, name, table) =>
      unpadded(table) === unpadded(markdown(derived[name])) ? all : mark + markdown(derived[name]),
    );
    return { path, text, fresh };
  });
  const path = join(root, "CONTRIBUTING.md");
  const text = readFileSync(path, "utf8");
  return [...withTables, { path, text, fresh: text.replace(/(?<=```mermaid\n)[^`]*/, layerDiagram()) }];
}

if (process.argv.includes("--write"))
  for (const { path, text, fresh } of await derivedPages()) if (fresh !== text) writeFileSync(path, fresh);
