import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, watch } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { COMMAND, example, expectRefusal, run, runJson, scratch } from "./run.js";

const ENDINGS = { html: "<!doctype html>", xlsx: "PK", md: "# ", tex: "% Needs", svg: "<svg" };
const towns = example("coalitions.csv");

test.each([
  ["bill", example("sacct.txt")],
  ["solve", towns],
  ["nucleolus", towns],
  ["shapley", towns],
  ["share", towns, "--rule", "gately"],
  ["compare", towns],
  ["check", towns, example("offer.csv")],
  ["ranges", towns],
  ["inspect", towns],
  ["verify", towns],
  ["kinds"],
])("%s writes every format in one run", (...args) => {
  const saved = scratch("saved.json", args[0] === "verify" ? runJson("solve", towns) : "");
  const pathOf = (ending) => join(dirname(saved), `report.${ending}`);
  const outs = Object.keys(ENDINGS).flatMap((ending) => ["--out", pathOf(ending)]);
  const { status, stderr } = run(...args, ...(args[0] === "verify" ? [saved] : []), ...outs);
  expect(status, stderr).toBe(0);
  for (const [ending, start] of Object.entries(ENDINGS))
    expect(readFileSync(pathOf(ending), "latin1").slice(0, start.length)).toBe(start);
  expect(readFileSync(pathOf("html"), "utf8")).toContain(`<dd>leastcore ${args[0]} `);
});

test("a page holds every warning, and a workbook can be checked as a proposal", () => {
  const page = scratch("page.html", "");
  const book = join(dirname(page), "shares.xlsx");
  const { stderr } = run("share", towns, "--rule", "tau", "--samples", "5", "--out", page, "--out", book);
  const warnings = stderr.match(/(?<=^warning: ).*/gm);
  expect(warnings).toHaveLength(2);
  for (const warning of warnings) expect(readFileSync(page, "utf8")).toContain(warning);
  expect(runJson("check", towns, book).allocation).toEqual(runJson("share", towns, "--rule", "tau").allocation);
});

test("money adds up in the text, the JSON and the CSV, which keep their full numbers", () => {
  const game = scratch("game.json", {
    game: "table",
    sense: "cost",
    order: "lex",
    values: [50, 50, 50, 80, 80, 80, 100],
  });
  const csv = join(dirname(game), "shares.csv");
  expect(run("shapley", game, "--currency", "EUR", "--out", csv).stdout).toMatch(
    /33\.34.*33\.33.*33\.33.*total +100\.00/s,
  );
  expect(readFileSync(csv, "utf8")).toMatch(/^player,share,alone,amount\n1,33\.33333\d+,50,33\.34\n/);
  expect(runJson("shapley", game, "--currency", "EUR")).toMatchObject({
    currency: "EUR",
    amounts: [33.34, 33.33, 33.33],
  });
});

test("the CSV of an estimate ends in its standard errors", () => {
  const claimants = Array.from({ length: 40 }, (_, k) => ({ claim: Math.sqrt(k + 1) }));
  const game = scratch("game.json", { game: "bankruptcy", estate: 60, claimants });
  const csv = join(dirname(game), "shares.csv");
  const { standardError } = runJson("shapley", game, "--samples", "20", "--out", csv);
  const cells = readFileSync(csv, "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(",").at(-1));
  expect(cells).toEqual(["standardError", ...standardError.map(String)]);
});

test("a style that cannot be met is refused, and one that changes nothing gets a warning", () => {
  expectRefusal(run("solve", towns, "--places", "1.5"), /places is 1.5/);
  expectRefusal(run("solve", towns, "--currency", "=1+1"), /currency is "=1\+1"/);
  expect(run("solve", towns, "--places", "2", "--json").stderr).toMatch(/warning: --places was not used/);
});

test.each(["SIGINT", "SIGTERM"])("%s in the middle of a write leaves the old file, and no other", async (signal) => {
  const rows = Array.from({ length: 300_000 }, (_, k) => `user ${k},${k + 1}\n`);
  const game = scratch("users.csv", `name,cost\n${rows.join("")}`);
  const out = scratch("shares.json", "old");
  const child = spawn(process.execPath, [COMMAND, "shapley", game, "--game", "airport", "--out", out], {
    stdio: "ignore",
  });
  const watcher = watch(dirname(out), () => {
    watcher.close();
    child.kill(signal);
  });
  await once(child, "exit");
  expect(readdirSync(dirname(out))).toEqual(["shares.json"]);
  // On a busy machine the write may win the race.
  expect(readFileSync(out, "utf8")).toMatch(/^old$|\}\n$/);
});
