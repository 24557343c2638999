import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** The Python that builds and checks the client. */
export const PYTHON = process.env.LEASTCORE_PYTHON || (process.platform === "win32" ? "python" : "python3");

/** Why this Python cannot run what needs these modules, or `undefined` if it can. */
export function lackOf(...modules) {
  const script = `import importlib.util, sys
print(*["version 3.10"] * (sys.version_info < (3, 10)), *[name for name in sys.argv[1:] if not importlib.util.find_spec(name)], sep=", ")`;
  const { status, stdout } = spawnSync(PYTHON, ["-c", script, ...modules], { encoding: "utf8" });
  if (status !== 0) return `there is no ${PYTHON}`;
  return stdout.trim() ? `${PYTHON} lacks ${stdout.trim()}` : undefined;
}

/** What the client's tests import. */
export const TEST_MODULES = "pytest numpy pandas pulp pyomo sklearn tqdm nbclient ipykernel".split(" ");

// Run by itself, it fails unless every check of the client can run.
if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const lack = lackOf(...TEST_MODULES, "ensurepip", "ruff", "mypy", "pandas-stubs");
  console.log(lack ?? `${PYTHON} has the client's tools`);
  process.exitCode = lack ? 1 : 0;
}
