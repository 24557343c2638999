import { descendingOrder, firstRepeat, InputError, Random, Run, relativeGap, statusOf, sum } from "@leastcore/runtime";
import { restated } from "@leastcore/runtime/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { range, total } from "#testing/brute-force";

const draws = (seed, count, random = new Random(seed)) => range(count).map(() => random.next());

test("a seed fixes the numbers, and nearby or huge seeds give others", () => {
  expect(draws(7, 5)).toEqual(draws(7, 5));
  expect(new Set([0, 1, 2, -1, 2 ** 32, 2 ** 32 + 1].map((seed) => draws(seed, 1)[0])).size).toBe(6);
});

test("every order of three is equally likely, and normal numbers have variance 1", () => {
  const random = new Random(1);
  const orders = range(6000).map(() => random.permutation(3).join());
  expect(new Set(orders).size).toBe(6);
  for (const order of new Set(orders))
    expect(Math.abs(orders.filter((drawn) => drawn === order).length - 1000)).toBeLessThan(120);
  expect(total(range(20_000).map(() => random.normal() ** 2)) / 20_000).toBeCloseTo(1, 1);
});

test("a sum loses nothing to cancellation", () => {
  expect(sum([1, 1e100, 1, -1e100])).toBe(2);
  expect(sum(Array(1e6).fill(0.1))).toBe(1e5);
});

test("the radix order equals a stable sort, for any doubles", () => {
  const agrees = (values, random = new Random(values.length)) => {
    const keys = range(5000).map(() => values[random.below(values.length)]);
    const sorted = range(5000).sort((i, j) => (keys[i] === keys[j] ? 0 : keys[i] > keys[j] ? -1 : 1));
    expect([...descendingOrder(keys)]).toEqual(sorted);
    expect([...descendingOrder(keys.slice(0, 99))]).toEqual(sorted.filter((i) => i < 99));
  };
  agrees([0, -0, Infinity, -Infinity, Number.MIN_VALUE, -Number.MIN_VALUE, 1]);
  fc.assert(fc.property(fc.array(fc.double({ noNaN: true }), { minLength: 1 }), agrees), { seed: 1, numRuns: 20 });
});

test("the gap is relative to the larger bound, and the status follows it", () => {
  expect([relativeGap(1, 4), relativeGap(-4, -1), relativeGap(0, 1e-20, 1e-15), relativeGap(1, null)]).toEqual([
    0.75,
    0.75,
    0,
    Infinity,
  ]);
  expect([
    statusOf(1e-9, 0, "aborted"),
    statusOf(0.1, 0.1),
    statusOf(0.2, 0.1),
    statusOf(0.2, 0.1, "time-limit"),
  ]).toEqual(["optimal", "gap-reached", "method-limit", "time-limit"]);
});

test.each([{ gap: -1 }, { timeLimit: Number.NaN }, { seed: 1.5 }, { concurrency: 0 }, { gap: "1" }])(
  "refuses %j",
  (options) => {
    expect(() => new Run(options)).toThrow(expect.objectContaining({ code: "invalid-option" }));
  },
);

test("a busy loop lets a timer abort it", async () => {
  const run = new Run({ timeLimit: Infinity, signal: AbortSignal.timeout(1) });
  const spin = async () => {
    for (;;) if (run.due) await run.checkpoint();
  };
  expect(await run.attempt(spin)).toBe("aborted");
  await expect(run.complete(spin)).rejects.toMatchObject({ code: "stopped" });
});

test("gather keeps the order of its results, and starts nothing after a failure", async () => {
  const run = new Run({ concurrency: 3 });
  const later = (k) => new Promise((resolve) => setTimeout(resolve, 5 - k, k));
  expect([...(await run.gather(5, later))]).toEqual(range(5));
  const started = [];
  await expect(
    run.gather(99, (k) => (started.push(k) === 2 ? Promise.reject(new Error("no")) : later(k))),
  ).rejects.toThrow("no");
  await later(-20);
  expect(started).toEqual([0, 1, 2]);
});

test("finds the first repeated name among many", () => {
  const names = range(50_000).map((k) => `job ${k}`);
  expect([names, [...names, "job 7", "job 3"], ["", ""], []].map(firstRepeat)).toEqual([-1, 50_000, 1, -1]);
});

test.each([1, 50, 3000, 1e9])(
  "a long list with up to %d different keys is ordered as a stable sort has it",
  (count) => {
    const random = new Random(count);
    const odd = [0, -0, Infinity, -Infinity];
    const keys = Array.from({ length: 20_000 }, (_, k) =>
      k % 500 ? (random.below(count) - 9) / 7 : odd[(k / 500) % 4],
    );
    const wanted = [...keys.keys()].sort((i, j) => Number(keys[j] > keys[i]) - Number(keys[j] < keys[i]));
    expect(Array.from(descendingOrder(keys))).toEqual(wanted);
  },
);

const details = { option: "sheet", choices: ["a", "b"], place: { line: 3 }, remedy: "choose one" };

test("an InputError keeps its problem apart from its remedy", () => {
  const error = new InputError("ambiguous-file", "two sheets fit", details);
  expect(error).toMatchObject({ ...details, problem: "two sheets fit", message: "two sheets fit; choose one" });
  expect(new InputError("no-imputation", "none", { remedy: "Try this" }).message).toBe("none. Try this");
});

test("an InputError keeps its data when it is restated", () => {
  const error = new InputError("ambiguous-file", "two sheets fit", details);
  const outer = restated(error, { problem: "line 3: two sheets fit", place: { column: 2 } });
  expect(outer).toMatchObject({ ...details, code: "ambiguous-file", place: { line: 3, column: 2 } });
  expect(outer.message).toBe("line 3: two sheets fit; choose one");
});
