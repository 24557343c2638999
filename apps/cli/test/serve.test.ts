import { expect, test } from "vitest";
import { flagsFrom, VERBS } from "../src/serve/parameters.js";
import { RemoteValues } from "../src/serve/remote-values.js";
import { inPython } from "../src/serve/wording.js";

const flagsOf = (name, options) =>
  flagsFrom(
    VERBS.find(({ subcommand }) => subcommand.name === name),
    options,
  );

test("keyword arguments become the flags that the command would have parsed", () => {
  expect(
    flagsOf("bill", {
      from_: "2025-03-01",
      per_job: false,
      congestion: "auto",
      time_limit: "Infinity",
      pools: [["a", "b"], ["c"]],
      free_states: ["NODE_FAIL", "PREEMPTED"],
      column: { Duration: "a=b", owner: 3 },
      out: ["a,b.csv", "c.json"],
    }),
  ).toEqual({
    from: "2025-03-01",
    congestion: "auto",
    timeLimit: Infinity,
    pools: [["a", "b"], ["c"]],
    freeStates: ["NODE_FAIL", "PREEMPTED"],
    column: { duration: "a=b", owner: "3" },
    out: ["a,b.csv", "c.json"],
  });
});

test.each([
  ["solve", { seed: true }, "seed is True, but must be a number"],
  ["solve", { sense: "gain" }, 'sense is "gain", but must be one of cost, profit'],
  ["solve", { program: "ls" }, 'solve has no option "program"'],
  ["share", {}, "share needs a rule"],
])("%s with %j is refused", (name, options, message) => expect(() => flagsOf(name, options)).toThrow(message));

test.each([
  ["give --sense cost or --sense profit", 'give sense="cost" or sense="profit"'],
  ["--samples cannot go with --listed-only", "samples= cannot go with listed_only=True"],
  ["say --decimal , or --decimal .", 'say decimal="," or decimal="."'],
  ["use --column weight=none.", 'use column={"weight": "none"}.'],
  ["add --machines COUNT, or --congestion 0", "add machines=COUNT, or congestion=0"],
  ["<DataFrame>.csv: run sacct --noconvert, not a--top", "<DataFrame>: run sacct --noconvert, not a--top"],
])("%s is reworded", (message, expected) => expect(inPython(message)).toBe(expected));

test("values that are wanted together go out as one question, and known ones not at all", async () => {
  const sent = [];
  const remote = new RemoteValues({ sense: "cost", players: 10, capacity: 4 }, new Map([["0100", 7]]), (message) =>
    sent.push(message),
  );
  const values = [[0], [1, 9], [7], [8]].map((members) => remote.evaluator.value(members));
  await new Promise(setImmediate);
  expect(sent).toEqual([["0202", "8000", "0001"]]);
  remote.take({ keys: ["8000", "0202"], values: [2, 3] }, 4);
  remote.stop();
  await expect(values.pop()).rejects.toThrow("stopped");
  expect(await Promise.all(values)).toEqual([7, 3, 2]);
});
