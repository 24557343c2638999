import { expect, test } from "vitest";
import { range } from "../../../testing/brute-force.js";
import { readGame, toJson } from "../src/index.js";

test("many names are written as they stand, also after a change", async () => {
  const names = range(5000).map((k) => `a "job" \u202e${k}`);
  const { game } = await readGame({ game: "single-machine", jobs: names.map((name) => ({ name, duration: 1 })) });
  const { players } = game;
  expect(JSON.parse(toJson({ players }))).toEqual({ players: names });
  expect(toJson({ players })).not.toContain("\u202e");
  players[7] = "another";
  expect(JSON.parse(toJson({ players }))).toEqual({ players: names.with(7, "another") });
});
