import { readFileSync } from "node:fs";
import { defineConfig } from "tsup";
import shared from "../../tsup.config.js";

// Each module that the index names gets a file of its own, so that a bundler can take one and leave the rest.
const named = [...readFileSync("src/index.ts", "utf8").matchAll(/^export \{[^}]*\} from "\.\/(.*)\.js"/gm)];

export default defineConfig({
  ...shared,
  entry: ["index", "internal", ...named.map(([, module]) => module)].map((module) => `src/${module}.ts`),
});
