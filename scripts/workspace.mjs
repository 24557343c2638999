// What the root's npm scripts do. Each installs and builds what it needs first, so each works alone.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { PYTHON } from "./python-tools.mjs";
import { install, root, run, turbo } from "./tools.mjs";

const [task, ...args] = process.argv.slice(2);

/** Runs a script in this process, so that Ctrl-C reaches it, and from the folder where npm was called. */
async function become(...path) {
  const script = join(root, ...path);
  process.chdir(process.env.INIT_CWD ?? process.cwd());
  process.argv = [process.execPath, script, ...args];
  await import(pathToFileURL(script));
}

/** Builds the command, and completes the Python client with it. */
async function client() {
  turbo("build", "--filter=leastcore...");
  const build = await import("./build-python.mjs");
  build.completeClient();
  return build;
}

const tasks = {
  start() {
    turbo("build", "--filter=leastcore...");
    return become("apps", "cli", "bin", "leastcore.js");
  },
  demo() {
    turbo("build", "--filter=leastcore-demo...");
    run("pnpm", ["--silent", "--filter=leastcore-demo", "serve", ...args]);
  },
  build: () => turbo("build", "types", ...args),
  async wheel() {
    const { packWheel } = await client();
    const folder = join(root, "python", "dist");
    rmSync(folder, { recursive: true, force: true });
    console.log(packWheel(folder));
  },
  async python() {
    await client();
    for (const check of [
      ["ruff", "check"],
      ["ruff", "format", "--check"],
      ["mypy", "--strict"],
    ])
      run(PYTHON, ["-m", ...check], { cwd: join(root, "python"), shell: false });
  },
  test() {
    turbo("build");
    run("vitest", ["run", ...args]);
  },
  bench() {
    turbo("build", "--filter=leastcore...", "--filter=./packages/*");
    return become("bench", "run.mjs");
  },
  api() {
    turbo("types", "--filter=./packages/*");
    return become("scripts", "api-report.mjs");
  },
  packages() {
    turbo("build", "types");
    return become("scripts", "check-packages.mjs");
  },
  docs() {
    turbo("build", "--filter=./packages/*");
    run("typedoc", args);
  },
  tables() {
    turbo("build", "--filter=./packages/*");
    return become("scripts", "doc-tables.mjs");
  },
  changeset: () => run("changeset", args),
  release() {
    turbo("build", "types");
    // npm refuses a trusted publisher's package unless it names the repository that it comes from.
    const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: repository } = process.env;
    if (repository)
      run("pnpm", ["--recursive", "exec", "npm", "pkg", "set", `repository.url=git+${server}/${repository}.git`]);
    if (args.includes("--dry-run"))
      run("pnpm", ["publish", "--recursive", "--no-git-checks", "--access=public", ...args]);
    else run("changeset", ["publish", ...args]);
  },
  lint: () => run("biome", ["check", "--error-on-warnings", ...args]),
  format: () => run("biome", ["check", "--write", ...args]),
  typecheck() {
    turbo("build", "--filter=./packages/*");
    run("tsc", ["-p", "."]);
  },
};

install();
await tasks[task]();
