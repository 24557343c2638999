import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { linesOf } from "./costly.js";
import { COMMAND, run, runJson, scratch } from "./run.js";

const hours = (count) =>
  [
    "hour,coalition,cost",
    ...Array.from({ length: count }, (_, h) => `${h},a,${h + 4}\n${h},b,6\n${h},a+b,${h + 8}`),
  ].join("\n");

test("one bad game is reported, loses no other, and gives the exit status", () => {
  const out = scratch("out.csv", "");
  const { status, stdout, stderr } = run(
    "nucleolus",
    scratch("h.csv", `${hours(2)}\n=2,a,1`),
    "--each",
    "hour",
    "--json",
    "--out",
    out,
  );
  expect(status).toBe(2);
  expect(stderr).toMatch(/error: in the game =2: /);
  expect(JSON.parse(stdout)).toMatchObject({ concept: "each", summary: { sum: [7, 10] } });
  expect(readFileSync(out, "utf8")).toBe("game,player,share\n0,a,3\n0,b,5\n1,a,4\n1,b,5\n");
});

test("a saved result of format 1 verifies, and one with a wrong share or sum does not", () => {
  const [games, path] = ["hours.csv", "result.json"].map((name) =>
    fileURLToPath(new URL(`samples/each-1/${name}`, import.meta.url)),
  );
  expect(runJson("verify", games, path)).toMatchObject({ holds: true, unchecked: [{ claim: "answer" }] });
  const saved = readFileSync(path, "utf8");
  for (const [claim, changed] of [
    ["nucleolus", saved.replace("[3,5]", "[4,4]")],
    ["summary", saved.replace('"sum":[7', '"sum":[8')],
  ]) {
    const { status, stdout } = run("verify", games, scratch("result.json", changed), "--json");
    expect([status, JSON.parse(stdout).refuted[0].claim]).toEqual([1, claim]);
  }
});

test("threads change no answer", () => {
  const path = scratch("h.csv", hours(4000));
  const [one, two] = ["1", "2"].map((count) => runJson("nucleolus", path, "--each", "hour", "--threads", count));
  expect(one.games[3999].allocation).toEqual([4002, 5]);
  expect(two).toEqual(one);
});

const PROGRAM = `import { createInterface } from "node:readline";
  console.log(JSON.stringify({ sense: "profit", players: ["a", "b"], games: ["x", "y"] }));
  for await (const line of createInterface({ input: process.stdin })) {
    const { members } = JSON.parse(line);
    console.error("asked");
    console.log(JSON.stringify({ value: [1 + members.length ** 2, members.includes(0) ? 7 : 2] }));
  }`;

test("a program's lists are games, with a baseline each, and a cache keeps them", () => {
  const source = ["--program", `node ${scratch("game.mjs", PROGRAM)}`, "--cache", scratch("values.jsonl", "")];
  const [first, second] = [0, 1].map(() =>
    run("shapley", ...source, "--each", "value", "--baseline", "--keep-cache", "--json"),
  );
  expect(JSON.parse(first.stdout).games).toMatchObject([
    { name: "x", baseline: 1, allocation: [2, 2] },
    { name: "y", baseline: 2, allocation: [5, 0] },
  ]);
  expect(second.stdout).toBe(first.stdout);
  expect([first, second].map(({ stderr }) => stderr.split("asked").length - 1)).toEqual([4, 0]);
  expect(run("shapley", ...source).stderr).toMatch(/returned a list.*--each value/);
});

test("rows reach a new CSV file while later games are still being solved", async () => {
  const lines = Array.from({ length: 60_000 }, (_, h) => `${h},a,2\n${h},b,2\n${h},a+b,3`);
  const path = scratch("h.csv", `hour,coalition,cost\n${lines.join("\n")}`);
  const out = `${path}.out.csv`;
  const child = spawn(process.execPath, [COMMAND, "solve", path, "--each", "hour", "--out", out], { stdio: "ignore" });
  onTestFinished(() => child.kill("SIGKILL"));
  while (linesOf(out).length < 3 && child.exitCode === null) await sleep(10);
  expect(linesOf(out).slice(0, 3)).toEqual(["game,player,share", "0,a,1.5", "0,b,1.5"]);
  expect(linesOf(out).length).toBeLessThan(120_000);
});

test("a result with a baseline verifies without the flag", () => {
  const game = scratch("g.csv", "coalition,profit\n{},0.3\na,0.4\nb,0.5\na+b,0.9");
  const saved = scratch("r.json", runJson("shapley", game, "--baseline"));
  expect(runJson("verify", game, saved).holds).toBe(true);
  expect(run("shapley", game).stderr).toMatch(/line 2 is the empty coalition.*--baseline/);
});
