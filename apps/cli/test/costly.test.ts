import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { isRunning, linesOf, moduleOf, programOf, shapleyOf, start, until, worth } from "./costly";
import { expectRefusal, run, runJson, scratch } from "./run";

const closeTo = (numbers) => numbers.map((number) => expect.closeTo(number, 6));
const SHAPE = 'shape: "supermodular",';

describe("a program", () => {
  test("gives its values from several copies, and its other lines go to standard error", () => {
    const program = programOf(6, 'if (calls === 1) console.log("warming up")');
    const { stdout, stderr } = run("shapley", "--program", program.command, "--workers", "3", "--json");
    expect(JSON.parse(stdout).allocation).toEqual(closeTo(shapleyOf(6)));
    expect(stderr).toBe("warming up\n".repeat(3));
    expect(program.calls()).toHaveLength(64);
  });

  test.each([
    ['console.error("out of memory"); process.exit(7)', /ended with status 7; its last words: out of memory/],
    ['console.log(`{"value": NaN}`); continue', /answered NaN, not a finite number/],
    ["console.log(\"{'value': 3}\"); continue", /printed .*, which is not JSON/],
    ['console.log(`{"value": "many"}`); continue', /answered "many", not a finite number/],
    ['console.log("what?"); continue', /gave no answer in 3 s; its last words: what\?/],
  ])("that fails by %s is named with the coalition, beside the bracket so far", (fault, message) => {
    const { command } = programOf(30, `if (calls === 50) { ${fault} }`);
    const { status, stdout } = run("solve", "--program", command, "--value-limit", "3", "--json");
    const { error, partial } = JSON.parse(stdout);
    expect([status, error.code, partial.lower, partial.status]).toEqual([2, "bad-value", 2025, "aborted"]);
    expect(error.message).toMatch(/^for coalition \{/);
    expect(error.message).toMatch(message);
  });

  test("that hangs is an error at the time limit", () => {
    const { command } = programOf(30, 'if (calls === 1) { console.error("thinking"); block(1e6) }');
    const { status, stderr } = run("solve", "--program", command, "--time-limit", "1");
    expect(status).toBe(3);
    expect(stderr).toMatch(/error: .*gave no line .* its last words: thinking/);
  });

  test.each([
    ["no-such-program-anywhere", /status 127; its last words: .*not found/],
    [`echo '{"sense":"both","players":3}'; cat`, /first line, .*sense/],
    [`echo "{'sense': 'cost', 'players': 3}"; cat`, /which is not JSON/],
  ])("%s is refused", (command, message) => {
    const { status, stderr } = run("solve", "--program", command);
    expect(status).toBe(2);
    expect(stderr.trim().split("\n").at(-1)).toMatch(message);
  });

  test.each(["SIGKILL", "SIGTERM", "SIGINT"])("does not outlive a command that gets %s", async (signal) => {
    const program = programOf(30, "if (calls === 25) block(1e6)");
    const { child, ended } = start("solve", "--program", `${program.command}; true`, "--workers", "2");
    await until(() => program.calls().length >= 25);
    child.kill(signal);
    await ended;
    const processes = linesOf(program.near("processes"));
    expect(processes).toHaveLength(2);
    await until(() => !processes.some(isRunning));
  });
});

describe("a module on threads", () => {
  test("gives the result of one thread, and prints to standard error", () => {
    const { path } = moduleOf(28, 'if (members.length === 0) console.log("hello")');
    const args = ["shapley", "--module", path, "--samples", "5", "--json"];
    const [alone, pooled] = [run(...args), run(...args, "--workers", "3")];
    expect([pooled.stdout, pooled.stderr]).toEqual([alone.stdout, alone.stderr]);
    expect(pooled.stderr).toMatch(/^hello\n/);
  });

  test("that blocks for good ends at the time limit with its bracket", () => {
    const { path } = moduleOf(30, "if (calls > 45) for (;;);");
    const { status, lower } = runJson("solve", "--module", path, "--workers", "1", "--time-limit", "3");
    expect([status, lower]).toEqual(["time-limit", 2025]);
  });

  test("keeps its oracle", () => {
    const { path } = moduleOf(2, "", "oracle: { ratio: 1, find() { note('calls', 'oracle'); return [[0], [1]]; } },");
    expect(runJson("solve", "--module", path, "--workers", "2").upper).toBe(2);
    expect(readFileSync(path.replace("game.mjs", "calls"), "utf8")).toContain("oracle");
  });

  test.each([
    ['throw new Error("no licence")', /the value function threw: no licence/],
    ["process.exit(4)", /the value function threw: .*4/],
    ['return "many"', /returned "many"/],
  ])("that fails by %s is named", (fault, message) => {
    expectRefusal(run("solve", "--module", moduleOf(3, fault).path, "--workers", "2"), message);
  });
});

describe("a cache", () => {
  test("survives kill -9 and a torn line, and only four values in it are asked for again", async () => {
    const game = moduleOf(8, "block(5)");
    const args = ["shapley", "--module", game.path, "--cache", game.cache];
    const { child, ended } = start(...args);
    await until(() => linesOf(game.cache).length > 30);
    child.kill("SIGKILL");
    await ended;
    const [called, kept] = [game.calls().length, linesOf(game.cache).length - 1];
    expect(called - kept).toBeLessThanOrEqual(1);
    const { game: tag } = JSON.parse(linesOf(game.cache)[0]);
    appendFileSync(game.cache, `{"game":"${tag}","members":[1,2,3,4,5,6,7],"value":1`);
    expect(runJson(...args).allocation).toEqual(closeTo(shapleyOf(8)));
    expect(game.calls().length - called).toBe(256 - kept + 4);
    expect(runJson("solve", ...args.slice(1), "--budget", "0")).toMatchObject({ evaluations: 0, status: "optimal" });
  });

  test("is whole after two runs at once", async () => {
    const game = moduleOf(9, "block(1)");
    const runs = [1, 2].map(() => start("shapley", "--module", game.path, "--cache", game.cache, "--workers", "2"));
    for (const { ended } of runs) expect((await ended).status).toBe(0);
    const entries = linesOf(game.cache)
      .filter((line) => line !== "")
      .map((line) => JSON.parse(line))
      .filter(({ members }) => members);
    expect(entries.filter(({ members, value }) => value !== worth(members))).toEqual([]);
    expect(new Set(entries.map(({ members }) => members.join())).size).toBe(512);
  });

  test.each([
    ["module", moduleOf, (game) => ["--module", game.path]],
    ["program", programOf, (game) => ["--program", game.command]],
  ])("is refused once its %s has changed, unless it is kept", (_, make, flagsOf) => {
    const game = make(4);
    const args = ["solve", ...flagsOf(game), "--cache", game.cache];
    expect(runJson(...args).evaluations).toBe(16);
    appendFileSync(game.path, "\n// a comment");
    expectRefusal(run(...args), /module or program has changed.*--keep-cache/);
    expect(runJson(...args, "--keep-cache").evaluations).toBe(0);
    expect(runJson(...args).evaluations).toBe(0);
  });

  test("may not be replaced by --out", () => {
    const { path, near } = moduleOf(3);
    expectRefusal(run("solve", "--module", path, "--cache", near("a.json"), "--out", near("a.json")), /also the input/);
  });
});

describe("a budget", () => {
  test.each([
    ["solve", 150, "--explain"],
    ["solve", 40, "--workers=3"],
    ["solve", 200, "--samples=1000"],
    ["shapley", 301, "--workers=3"],
    ["shapley", 20, "--seed=2"],
    ["inspect", 100, "--seed=2"],
    ["compare", 100, "--rules=shapley,gately"],
  ])("is never exceeded by %s with %i and %s, readable output included", (command, budget, flag) => {
    const game = moduleOf(30, "", SHAPE);
    const { status, stderr } = run(command, "--module", game.path, "--budget", `${budget}`, flag);
    expect(status, stderr).toBe(budget < 32 ? 3 : 0);
    expect(game.calls().length).toBeLessThanOrEqual(budget);
  });

  test("that ends a solve gives a bracket that verifies", () => {
    const { path, near } = moduleOf(30, "", SHAPE);
    const result = runJson("solve", "--module", path, "--budget", "150", "--witness");
    expect(result).toMatchObject({ status: "budget-limit", lower: 2025, upper: 7511, evaluations: 150 });
    writeFileSync(near("result.json"), JSON.stringify(result));
    expect(runJson("verify", "--module", path, near("result.json"), "--budget", "500").holds).toBe(true);
  });
});

test("a failure shows the estimate so far on standard error", () => {
  const { path } = moduleOf(30, 'if (calls === 400) throw new Error("boom")');
  const { status, stdout, stderr } = run("shapley", "--module", path);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/^Known before the failure:.*standard error.*\nerror: for coalition .* boom\n$/s);
});

test("after a stop, the readable output asks a slow function for nothing more", async () => {
  const game = moduleOf(30, "block(11)");
  const { child, ended } = start("shapley", "--module", game.path, "--samples", "1000", "--time-limit", "100");
  await until(() => game.calls().length > 130);
  child.kill("SIGINT");
  expect((await ended).stdout).toMatch(/estimates/);
  expect(game.calls().filter((members) => /^\d+$/.test(members)).length).toBeLessThan(15);
});

test.each([
  [["--workers", "2"], /needs --module or --program/],
  [["--program", "cat", "--module", "game.mjs"], /not both/],
  [["--program", "cat", "--workers", "0"], /workers is 0/],
  [["--program", "cat", "--keep-cache"], /needs --cache/],
])("%j is refused", (args, message) => expectRefusal(run("solve", ...args), message));

describe("a table with gaps", () => {
  test("is solved over its listed coalitions, and the result verifies", () => {
    const path = scratch("pairs.csv", "coalition,cost\na b,10\nb c,12\na c,14\na b c,21\n");
    expectRefusal(run("solve", path), /missing/);
    const result = runJson("solve", path, "--listed-only", "--witness");
    expect([result.lower, result.upper, ...result.allocation]).toEqual(closeTo([2, 2, 7, 5, 9]));
    expect(runJson("verify", path, scratch("result.json", result))).toMatchObject({ holds: true, unchecked: [] });
    expect(run("solve", path, "--listed-only").stdout).not.toMatch(/per cent +alone|∞/);
  });

  test("that leaves z* unbounded names who needs more", () => {
    const path = scratch("few.csv", "coalition,cost\na,5\nb,6\na b,10\na b c,21\n");
    expectRefusal(run("solve", path, "--listed-only"), /unbounded: the players \{c\}/);
  });
});
