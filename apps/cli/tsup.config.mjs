// The command is bundled, since finding and linking forty modules takes longer than solving a small game.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";

rmSync("dist", { recursive: true, force: true });

/** A bundle of ASCII alone is read without decoding. Other characters stand only in patterns and strings. */
const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

const common = {
  target: "node20",
  minify: true,
  // These find files of their own beside their code. `canvas` is one that linkedom does without.
  external: ["highs", "piscina", "bullmq", "ioredis", "canvas"],
};

export default [
  {
    ...common,
    entry: ["src/main.ts"],
    format: "cjs",
    // A script that is loaded from saved code cannot import, so bin/load.js does it.
    define: { "import.meta.url": "bundleUrl" },
    plugins: [
      { name: "imports", renderChunk: (code) => ({ code: code.replace(/(?<![\w$.])import\(/g, "importModule(") }) },
      { name: "ascii", renderChunk: (code) => ({ code: code.replace(/[\u0080-\uffff]/g, escaped) }) },
    ],
    onSuccess: async () => void execFileSync(process.execPath, ["save-compiled.cjs"], { stdio: "pipe" }),
  },
  {
    ...common,
    entry: {
      "solver-thread": "src/solver-thread.ts",
      serve: "src/serve/serve.ts",
      writers: "src/writers.ts",
      "value-thread": "../../packages/evaluators/dist/value-thread.js",
    },
    format: "esm",
    // Some bundled packages are CommonJS, and require Node's own modules.
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
    },
  },
];
