import { readGame } from "@leastcore/formats";
import { expect, test } from "vitest";

const winsAlone = async (text, options) =>
  (await readGame(new TextEncoder().encode(text), { game: "voting", ...options })).game.value([0]);

test.each([
  "name,weight\na,1000000000000000002\nb,1000000000000000000\nc,1\n",
  "name;weight\na;1.000.000,000000000002\nb;1.000.000\nc;0,000000000001\n",
  '{"game":"voting","voters":[{"weight":100000000000000000000002},{"weight":1e23},{"weight":1}]}',
])("a voter's weight keeps all its digits: %j", async (text) => {
  expect(await winsAlone(text)).toBe(1);
});

test("a quota keeps all its digits", async () => {
  const file = (quota) => `{"quota": ${quota}, "game":"voting","voters":[{"weight":1e18},{"weight":1}]}`;
  expect(await winsAlone(file("1000000000000000000"))).toBe(1);
  expect(await winsAlone(file("1000000000000000001"))).toBe(0);
});

test("a weight that is only a double's long print stays the short decimal", async () => {
  expect(await winsAlone("name,weight\na,0.699999999999999956\nb,0.100000000000000006\n", { quota: 0.7 })).toBe(1);
});
