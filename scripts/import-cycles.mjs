// Finds files and folders that import each other, directly or not. Type imports count. dependency-cruiser does not
// serve here: it takes a subfolder for part of its parent, and so misses a circle between the two.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";

const IMPORT = /^(?:import|export|\})[^"\n]*\bfrom "([^"]+)"|^import "([^"]+)"|\bimport\("([^"]+)"\)/gm;

export const importsOf = (file) =>
  [...readFileSync(file, "utf8").matchAll(IMPORT)].map((match) => match[1] ?? match[2] ?? match[3]);

export const sourcesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((file) => /\.tsx?$/.test(file))
    .map((file) => join(folder, file));

function neighboursOf(file) {
  const stems = importsOf(file)
    .filter((specifier) => specifier.startsWith("."))
    .map((specifier) => join(dirname(file), specifier.replace(/\.js$/, "")));
  return stems.flatMap((stem) => [`${stem}.ts`, `${stem}.tsx`].filter(existsSync));
}

/** A path for each edge that closes a cycle. */
function cyclesAmong(nodes, nextOf) {
  const cycles = [];
  const done = new Set();
  const visit = (node, path) => {
    if (path.includes(node)) cycles.push([...path.slice(path.indexOf(node)), node]);
    else if (!done.has(node)) {
      for (const next of new Set(nextOf(node))) visit(next, [...path, node]);
      done.add(node);
    }
  };
  for (const node of nodes) visit(node, []);
  return cycles;
}

/** Each import from one folder into another. A package's entries stand above all its folders, and are left out. */
export function importsAcross(source) {
  const isEntry = (file) => /^(index|internal|main)\.tsx?$/.test(relative(source, file));
  const folderOf = (file) => relative(source, dirname(file)) || ".";
  return sourcesIn(source)
    .filter((file) => !isEntry(file))
    .flatMap((file) => neighboursOf(file).map((next) => ({ file, from: folderOf(file), to: folderOf(next) })))
    .filter(({ from, to }) => from !== to);
}

/** One line for each cycle among the files under a folder, and among its folders. */
export function cyclesIn(source) {
  const files = cyclesAmong(sourcesIn(source), neighboursOf).map((path) => path.map((file) => relative(source, file)));
  const across = importsAcross(source);
  const importedBy = (folder) => across.filter(({ from }) => from === folder).map(({ to }) => to);
  const folders = cyclesAmong(new Set(across.map(({ from }) => from)), importedBy);
  return [...files, ...folders].map((path) => path.join(" -> "));
}
