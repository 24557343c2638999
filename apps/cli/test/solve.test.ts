import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { COMMAND, example, expectRefusal, run, runJson, scratch } from "./run.js";

test("says in words what the value means, and lists shares and the groups closest to leaving", () => {
  const { status, stdout } = run("solve", example("table.json"));
  expect(status).toBe(0);
  expect(stdout).toContain("The least core value is 1.5 (exactly 3/2).");
  expect(stdout).toMatch(/player +share +per cent +alone\n +a +[\d.]+ +[\d.]+% +1\n/);
  expect(stdout).toMatch(/Closest to leaving:\n.*\n +\{.*\} .* 1\.5\n/);
});

test("prints the result as JSON, from standard input too", () => {
  const input = "name,duration,weight\na,1,1\nb,2,1\n";
  expect(runJson("solve", "-", "--witness", { input })).toEqual({
    ...{ format: 1, concept: "least-core", game: "single-machine", sense: "cost", players: ["a", "b"] },
    ...{ total: 4, allocation: [1.5, 2.5], lower: 0.5, upper: 0.5, exact: "1/2", status: "optimal" },
    ...{ method: "dynamic-program", assumes: [], evaluations: 0 },
    input: { fingerprint: expect.stringMatching(/^sha256:/), options: { seed: 1, gap: 1e-9 } },
    witness: [0, 1].map((player) => ({ weight: 0.5, members: [player] })),
  });
});

test("keeps names as text in a CSV result and on the terminal", () => {
  const jobs = ["=1+1", "\u001b[2J\u009b", "__proto__"].map((name) => ({ name, duration: 2 }));
  const out = scratch("shares.csv", "");
  const { stdout } = run("solve", scratch("game.json", { game: "single-machine", jobs }), "--out", out);
  expect(stdout.replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
  expect(readFileSync(out, "utf8")).toBe(`player,share,alone\n"'=1+1",4,2\n\\u001b[2J\\u009b,4,2\n__proto__,4,2\n`);
});

const table = { game: "table", sense: "cost", order: "lex", values: [1, 2, 3] };
const jobs = [{ duration: 1 }, { duration: 2 }];

test.each([
  ["jobs.csv", "name,duration\na,1\n", /jobs\.csv: .*at least two players/],
  ["jobs.csv", "name,duration\na,1\nb,-2\n", /line 3.*duration.*-2/],
  ["jobs.csv", "name,duration\na,1\nb,long\n", /line 3.*duration.*"long"/],
  ["game.json", { ...table, values: [1, 2, 3, 4, 5] }, /values has 5 numbers/],
  ["game.json", { ...table, order: undefined }, /order is missing/],
  ["game.json", { ...table, format: 2 }, /format is 2.*newer version/],
  ["game.json", '{\n  "game": "table"\n  "sense": "cost" }', /line 3, column 3/],
  ["game.json", { game: "single-machine", jobs, sense: "profit" }, /"sense".*would have to ignore/],
])("refuses %s with %j in one line, and leaves --out whole", (name, contents, message) => {
  const out = scratch("result.json", "earlier");
  expectRefusal(run("solve", scratch(name, contents), "--out", out), message);
  expect(readFileSync(out, "utf8")).toBe("earlier");
  expect(readdirSync(dirname(out))).toEqual(["result.json"]);
});

test.each([
  [["--method", "coverage"], /does not fit.*dynamic-program, fptas/],
  [["--gap", "small"], /--gap.*must be a number/],
  [["--gap", "-1"], /gap is -1/],
  [["--out", "result.txt"], /must end in \.json, \.csv, \.html/],
  [["--out", "no/such/folder.json"], /cannot write no\/such/],
  [["--jsno"], /unknown option.*--json/],
])("refuses %j as bad usage", (flags, message) => {
  expectRefusal(run("solve", example("jobs.csv"), ...flags), message);
});

test("refuses a missing file, and an --out that would replace the input", () => {
  expectRefusal(run("solve", "missing.csv"), /cannot read missing\.csv: no such file/);
  const input = scratch("game.json", table);
  expectRefusal(run("solve", input, "--out", input), /also the input/);
});

test("solves a module's game, and keeps what it logs out of the result", () => {
  const source = `console.log("loading");
    export default { sense: "cost", players: 5, shape: "supermodular", value: async (members) => members.length ** 2 };`;
  expect(runJson("solve", "--module", scratch("game.mjs", source))).toMatchObject({
    game: "custom",
    upper: 6,
    evaluations: 32,
  });
  expectRefusal(
    run("solve", "--module", scratch("game.mjs", "export default {")),
    /game\.mjs: the module did not load/,
  );
});

test("Ctrl-C returns the best bracket so far, or status 3 before there is one", async () => {
  const interruptAt = async (size) => {
    const source = `export default { sense: "cost", players: 40, value: (members) =>
      members.length === ${size} ? new Promise(() => console.error("waiting")) : members.length ** 2 };`;
    const child = spawn(process.execPath, [COMMAND, "solve", "--json", "--module", scratch("game.mjs", source)]);
    await once(child.stderr, "data");
    child.kill("SIGINT");
    const [chunks, [status]] = await Promise.all([child.stdout.toArray(), once(child, "close")]);
    return { status, stdout: chunks.join("") };
  };
  expect(JSON.parse((await interruptAt(2)).stdout)).toMatchObject({ status: "aborted", lower: 400, upper: null });
  expect(await interruptAt(40)).toEqual({ status: 3, stdout: expect.stringContaining('"code":"stopped"') });
});
