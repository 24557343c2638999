import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, describe, expect, test } from "vitest";
import { completeClient, packWheel } from "../scripts/build-python.mjs";
import { blocksOf } from "../scripts/examples.mjs";
import { lackOf, PYTHON, TEST_MODULES } from "../scripts/python-tools.mjs";
import { root } from "../scripts/tools.mjs";

const folder = mkdtempSync(join(tmpdir(), "leastcore-python-"));
afterAll(() => rmSync(folder, { recursive: true }));
const env = { ...process.env, PYTHONPATH: "" };
const printedBy = async (command, args, cwd = folder) =>
  (await promisify(execFile)(command, args, { cwd, env, timeout: 900_000 })).stdout;

/** Runs `declare` where Python has these modules, and otherwise says what is skipped. */
async function withPython(what, modules, declare) {
  const lack = lackOf(...modules);
  if (!lack) return declare();
  process.stderr.write(`Skipped ${what}: ${lack}. See python/environment.yml.\n`);
  test.skip(what, () => {});
}

completeClient();

await withPython("the tests of the wheel", ["venv", "ensurepip"], () =>
  describe("the wheel, installed with no index in a new environment", () => {
    const bin = (name) => join(folder, "env", process.platform === "win32" ? "Scripts" : "bin", name);
    let installing: Promise<unknown> | undefined;
    const installed = () => {
      installing ??= printedBy(PYTHON, ["-m", "venv", "env"]).then(() =>
        printedBy(bin("python"), ["-m", "pip", "install", "--no-index", packWheel(folder)]),
      );
      return installing;
    };

    test.each(["README.md", "docs/python.md"])("runs the example of %s", async (page) => {
      await installed();
      const code = blocksOf(join(root, page), "python").join("\n");
      const promised = [...code.matchAll(/^print\(.*\) {2}# (.*)$/gm)].map(([, text]) => `${text}\n`).join("");
      expect(promised).not.toBe("");
      expect(await printedBy(bin("python"), ["-c", code])).toBe(promised);
    });

    test("has the command, with its solver, threads and writers", async () => {
      await installed();
      cpSync(join(root, "examples", "bakeries.lp"), join(folder, "model.lp"));
      const solved = await printedBy(bin("leastcore"), ["solve", "model.lp", "--json", "--out", "report.html"]);
      expect(JSON.parse(solved).status).toBe("optimal");
      expect(readFileSync(join(folder, "report.html"), "utf8")).toContain("<svg");
      writeFileSync(
        join(folder, "game.mjs"),
        'export default { sense: "cost", players: 2, value: (s) => s.length ** 2 };',
      );
      const shared = await printedBy(bin("leastcore"), ["shapley", "--module", "game.mjs", "--workers", "2", "--json"]);
      expect(JSON.parse(shared).allocation).toEqual([2, 2]);
    });
  }),
);

// Each of pytest's tests is declared here too, so that one run counts and reports them all.
await withPython("the Python client's tests", TEST_MODULES, async () => {
  const report = join(folder, "outcomes.jsonl");
  const { code = 0, stdout } = await printedBy(
    PYTHON,
    ["-m", "pytest", "-q", `--outcomes=${report}`, "tests"],
    join(root, "python"),
  ).then(
    () => ({}),
    (failure) => failure,
  );
  const lines = existsSync(report) ? readFileSync(report, "utf8").trim().split("\n") : [];
  const outcomes = lines.map((line) => JSON.parse(line));
  for (const { name, outcome, text } of outcomes)
    test.skipIf(outcome === "skipped")(name, () => expect(outcome, text).toBe("passed"));
  if (outcomes.length === 0 || (code !== 0 && outcomes.every(({ outcome }) => outcome !== "failed")))
    test("pytest runs to its end", () => expect.fail(stdout));
});
