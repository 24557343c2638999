import { writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { linesOf, moduleOf, programOf, shapleyOf } from "./costly";
import { run, runJson, scratch } from "./run";

const EXACT = shapleyOf(3).map((share) => expect.closeTo(share, 9));
const LOG = 'if (calls === 2) console.log(JSON.stringify({ metric: "loss", value: 0.25 })); block(30)';

describe("a program", () => {
  test("that answers once too often is refused, and leaves nothing in a cache", () => {
    const { command, cache } = programOf(3, LOG);
    const { status, stdout } = run("shapley", "--program", command, "--cache", cache, "--json");
    expect(status).toBe(2);
    expect(JSON.parse(stdout)).toEqual({
      error: { code: "bad-value", message: expect.stringMatching(/answer too many/) },
    });
    const again = run("shapley", "--program", command, "--cache", cache, "--budget", "0");
    expect(again.stderr).toMatch(/the budget ran out/);
  });

  test("that asks for ids may log anything", () => {
    const path = scratch(
      "game.mjs",
      `import { createInterface } from "node:readline";
      console.log(JSON.stringify({ sense: "cost", players: 3, ids: true }));
      for await (const line of createInterface({ input: process.stdin })) {
        const { id, members } = JSON.parse(line);
        console.log(JSON.stringify({ value: -1 }), "\\n", JSON.stringify({ id: id - 1, value: -2 }), "\\n{'value': NaN}");
        console.log("done: " + JSON.stringify({ id, value: members.reduce((load, i) => load + 1 + i, 0) ** 2 }));
      }`,
    );
    expect(runJson("shapley", "--program", `node ${path}`).allocation).toEqual(EXACT);
  });

  test.each([
    'process.stdout.write("fitting 100%\\r")',
    'process.stdout.write("....")',
    "console.log(`{'group': [], 'value': 7}`)",
  ])("that logs by %s is understood", (log) => {
    expect(runJson("shapley", "--program", programOf(3, log).command).allocation).toEqual(EXACT);
  });
});

test("what a module throws on a thread keeps its words", () => {
  for (const thrown of ['{ message: "no GPU" }', '{ reason: "no GPU" }', 'new DOMException("no GPU")'])
    expect(run("shapley", "--module", moduleOf(3, `throw ${thrown}`).path, "--workers", "1").stderr).toMatch(
      /threw: .*no GPU/,
    );
});

describe("a cache of a function that reads a file", () => {
  function filled(size, ...flags) {
    const game = moduleOf(
      size,
      'if (members.length > 1) return worth(members) * process.getBuiltinModule("fs").readFileSync(new URL("factor", import.meta.url))',
    );
    writeFileSync(game.near("factor"), "1");
    const args = ["shapley", "--module", game.path, "--cache", game.cache];
    runJson(...args, ...flags);
    writeFileSync(game.near("factor"), "2");
    return { game, args };
  }

  test("is refused once that has changed, unless it is kept", () => {
    const { game, args } = filled(3);
    for (const budget of [[], ["--budget", "5"]]) {
      const { status, stdout, stderr } = run(...args, ...budget);
      expect([status, stdout]).toEqual([2, ""]);
      expect(stderr).toMatch(/cache of another game: now \{1, 2, 3\} is worth 72, and not 36/);
    }
    const calls = game.calls().length;
    expect(runJson(...args, "--keep-cache").allocation).toEqual(EXACT);
    expect(game.calls()).toHaveLength(calls);
  });

  test("is checked only with what a budget has to spare, and else says so", () => {
    const { game, args } = filled(30, "--budget", "150");
    const { warnings } = runJson(...args, "--budget", "10");
    expect([game.calls().length, linesOf(game.cache).length]).toEqual([160, 161]);
    expect(warnings).toContainEqual(expect.stringMatching(/no call to check/));
  });
});

test("a noisy function keeps its cache, with a warning", () => {
  const { path, cache } = moduleOf(3, "if (members.length > 0) return worth(members) + Math.random()");
  const [first, second] = [0, 1].map(() => runJson("shapley", "--module", path, "--cache", cache));
  expect(second.allocation).toEqual(first.allocation);
  expect(second.warnings).toEqual([expect.stringMatching(/is noisy/)]);
});
