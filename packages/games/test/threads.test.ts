import { Run } from "@leastcore/runtime";
import { tabulate } from "@leastcore/set-functions";
import { afterEach, expect, test, vi } from "vitest";
import { range } from "../../../testing/brute-force.js";
import { share } from "../src/index.js";
import { GAME_TASKS } from "../src/tasks.js";

afterEach(() => vi.restoreAllMocks());

/** Stands for threads that answer out of order, under a clock by which all work is long. */
function threadsFor(game) {
  let now = 0;
  vi.spyOn(Run.prototype, "elapsed", "get").mockImplementation(() => now++);
  const run = vi.fn(async (name, inputs) => {
    await new Promise((resume) => setTimeout(resume, 3 - (run.mock.calls.length % 4)));
    const task = GAME_TASKS.find((known) => known.name === name);
    return Promise.all(inputs.map((input) => task.run(game, input, Run.unlimited())));
  });
  return { count: 2, copies: () => true, run };
}

const rootOfSum = (size) => ({
  kind: "custom",
  sense: "cost",
  size,
  players: range(size).map(String),
  value: (members) => Math.sqrt(members.reduce((total, i) => total + i + 1, 0)),
});

test.each(["shapley", "banzhaf"])("threads leave a sampled %s value as it is", async (rule) => {
  const game = rootOfSum(26);
  const options = { samples: 20, timeLimit: Infinity };
  const alone = await share(game, rule, options);
  const threads = threadsFor(game);
  expect(await share(game, rule, { ...options, threads })).toEqual(alone);
  expect(threads.run).toHaveBeenCalled();
});

test("a failure on a thread ends the work, and no more is lent", async () => {
  const game = rootOfSum(18);
  const threads = threadsFor(game);
  threads.run.mockRejectedValue(new Error("a thread failed"));
  await expect(tabulate(game, { run: new Run({ timeLimit: Infinity, threads }) })).rejects.toThrow("a thread failed");
  const lent = threads.run.mock.calls.length;
  await new Promise((resume) => setTimeout(resume, 5));
  expect(threads.run).toHaveBeenCalledTimes(lent);
});

test("threads leave a table as it is", async () => {
  const game = rootOfSum(15);
  const alone = await tabulate(game);
  const threads = threadsFor(game);
  expect(await tabulate(game, { run: new Run({ timeLimit: Infinity, threads }) })).toEqual(alone);
  expect(threads.run).toHaveBeenCalled();
});
