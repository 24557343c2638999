// Packs each package as for a release, lints the tarball, installs it outside the checkout, and runs its README's example.
import { deepStrictEqual, ok } from "node:assert";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "tsup";
import { blocksOf, promisedOutput } from "./examples.mjs";
import { libraries, readJson, root, run } from "./tools.mjs";

const scratch = mkdtempSync(join(tmpdir(), "leastcore-packages-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

function pack(folder) {
  const manifest = readJson(folder, "package.json");
  const tarball = join(scratch, `${manifest.name.replace(/\W/g, "-")}.tgz`);
  run("pnpm", ["pack", "--out", tarball], { cwd: folder, quiet: true });
  run("publint", ["run", "--strict", tarball], { quiet: true });
  if (manifest.exports) run("attw", [tarball, "--profile", "esm-only", "--no-definitely-typed"], { quiet: true });
  return { manifest, tarball };
}

const packed = [...libraries(), join(root, "apps", "cli")].map(pack);
const tarballs = Object.fromEntries(packed.map(({ manifest, tarball }) => [manifest.name, `file:${tarball}`]));

/** Without hoisting, a package can import only what it declares. */
function install({ name, dependencies = {} }) {
  const project = join(scratch, name.replace(/\W/g, "-"));
  mkdirSync(project);
  const wanted = { ...dependencies, [name]: "*" };
  writeFileSync(join(project, "package.json"), JSON.stringify({ dependencies: wanted, pnpm: { overrides: tarballs } }));
  run("pnpm", ["install", "--config.hoist=false", "--prefer-offline", "--no-frozen-lockfile"], {
    cwd: project,
    quiet: true,
  });
  return project;
}

function runExamples({ name, bin }, project) {
  const readme = join(project, "node_modules", name, "README.md");
  const examples = blocksOf(readme, bin ? "console" : "js");
  ok(examples.length > 0, `${name} has no example in its README`);
  const env = { ...process.env, PATH: `${join(project, "node_modules", ".bin")}:${process.env.PATH}` };
  for (const example of examples) {
    const [command, ...shown] = example.split("\n");
    const printed = bin
      ? run("sh", ["-c", command.replace(/^\$ /, "")], { cwd: project, quiet: true, env })
      : run(process.execPath, ["--input-type=module", "--eval", example], { cwd: project, quiet: true });
    deepStrictEqual(printed, bin ? shown.join("\n") : promisedOutput(example));
  }
}

/** One small function must not bring the readers and the families along. */
async function checkSmallImport(project) {
  const entry = join(project, "entry.js");
  writeFileSync(entry, 'export { formatNumber } from "@leastcore/formats";');
  const outDir = join(project, "bundle");
  await build({
    entry: [entry],
    outDir,
    format: "esm",
    noExternal: [/./],
    splitting: false,
    config: false,
    silent: true,
  });
  const { size } = statSync(join(outDir, readdirSync(outDir)[0]));
  ok(size < 10_000, `formatNumber alone bundles to ${size} bytes`);
  console.log(`formatNumber alone bundles to ${size} bytes.`);
}

for (const { manifest } of packed) {
  const project = install(manifest);
  const installed = join(project, "node_modules", manifest.name);
  ok(existsSync(join(installed, "LICENSE")), `${manifest.name} ships no licence`);
  ok(manifest.bin || readdirSync(join(installed, "dist")).includes("index.d.ts"), `${manifest.name} ships no types`);
  runExamples(manifest, project);
  if (manifest.name === "@leastcore/formats") await checkSmallImport(project);
  console.log(`${manifest.name} installs alone, and its example runs.`);
}
