// Compiling the bundle takes longer than solving a small game, so the build saves what Node made of it.
const { readFileSync } = require("node:fs");
const { createRequire } = require("node:module");
const { join } = require("node:path");
const { pathToFileURL } = require("node:url");
const { Script } = require("node:vm");

const bundle = join(__dirname, "..", "dist", "main.cjs");
/** It is of use only to the very Node that made it. Any other finds none, and compiles the bundle. */
const compiled = `${bundle}.${process.version}-${process.platform}-${process.arch}`;

function savedCode() {
  try {
    return readFileSync(compiled);
  } catch {
    return undefined;
  }
}

const source = `(function (module, require, bundleUrl, importModule) {${readFileSync(bundle, "latin1")}\n})`;
const script = new Script(source, { filename: bundle, cachedData: savedCode() });
const loaded = { exports: {} };
script.runInThisContext()(loaded, createRequire(bundle), pathToFileURL(bundle).href, (name) => import(name));

module.exports = { main: loaded.exports.main, script, compiled };
