// Fails when a package imports one that it does not build on, or something that would tie it to Node (evaluators
// alone may), when files or folders import each other in a cycle, or when a folder imports one on a higher floor.
import { readdirSync } from "node:fs";
import { basename, join, relative, sep } from "node:path";
import { cyclesIn, importsAcross, importsOf, sourcesIn } from "./import-cycles.mjs";
import { libraries, readJson, root } from "./tools.mjs";

const BUILDS_ON = {
  runtime: [],
  "set-functions": ["runtime"],
  polyhedra: ["set-functions"],
  ellipsoid: ["polyhedra"],
  games: ["ellipsoid"],
  "max-cut": ["runtime"],
  "cut-game": ["games", "max-cut"],
  scheduling: ["cut-game"],
  matroid: ["games"],
  cluster: ["games"],
  "model-game": ["games"],
  evaluators: ["games"],
  voting: ["model-game"],
  claims: ["games"],
  network: ["model-game"],
  formats: ["voting", "network", "claims", "scheduling", "matroid", "cluster"],
  reports: ["formats"],
};
/** From the lowest up. */
const FLOORS = { games: ["model", "oracles", "levels", "methods", "verify", "rules", "analysis", "."] };
/** They show that a family needs only what `games` exports to everyone. */
const FAMILIES = ["claims", "cluster", "cut-game", "matroid", "network", "scheduling", "voting"];
const SCOPE = "@leastcore/";

const below = (name) => BUILDS_ON[name].flatMap((next) => [next, ...below(next)]);

function faultOf(name, specifier, declared) {
  if (specifier.startsWith(".")) return specifier.includes("/src/") ? "reaches into another package" : undefined;
  if (specifier.startsWith("node:")) return name === "evaluators" ? undefined : "does not run in a browser";
  if (specifier === `${SCOPE}games/internal` && FAMILIES.includes(name)) return "is not in the public kit";
  const dependency = specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
  if (dependency === "highs" && name !== "polyhedra") return "belongs to polyhedra alone";
  if (dependency.startsWith(SCOPE) && !below(name).includes(dependency.slice(SCOPE.length))) {
    return `is not below ${name}`;
  }
  // `/internal` may change in any release.
  if (dependency.startsWith(SCOPE) && declared[dependency] && declared[dependency] !== "workspace:*")
    return "is not pinned";
  return dependency in declared ? undefined : "is not a declared dependency";
}

function faultsOf(name) {
  if (!(name in BUILDS_ON)) return [`packages/${name} has no place among the layers`];
  const source = join(root, "packages", name, "src");
  const { dependencies, optionalDependencies } = readJson(source, "..", "package.json");
  return sourcesIn(source).flatMap((file) =>
    importsOf(file).flatMap((specifier) => {
      const fault = faultOf(name, specifier, { ...dependencies, ...optionalDependencies });
      return fault ? [`${relative(root, file)}: "${specifier}" ${fault}`] : [];
    }),
  );
}

function upwardImports([name, floors]) {
  const floorOf = (folder) => floors.indexOf(folder.split(sep)[0]);
  return importsAcross(join(root, "packages", name, "src"))
    .filter(({ from, to }) => floorOf(to) > floorOf(from) || floorOf(to) < 0)
    .map(({ file, to }) => `${relative(root, file)}: ${to} is not on a lower floor`);
}

const apps = readdirSync(join(root, "apps")).map((name) => join(root, "apps", name));
const cycles = [...libraries(), ...apps].flatMap((folder) =>
  cyclesIn(join(folder, "src")).map((cycle) => `${relative(root, folder)}: a cycle of imports, ${cycle}`),
);
const names = libraries().map((folder) => basename(folder));
const faults = [...names.flatMap(faultsOf), ...cycles, ...Object.entries(FLOORS).flatMap(upwardImports)];
console.log(
  faults.length > 0
    ? faults.join("\n")
    : `The imports of ${names.length} packages keep to the layers, without a cycle.`,
);
process.exitCode = faults.length > 0 ? 1 : 0;
