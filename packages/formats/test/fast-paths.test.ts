import { Random } from "@leastcore/runtime";
import { expect, test } from "vitest";
import { range } from "../../../testing/brute-force.js";
import { parseWithLongList } from "../src/bytes/long-list.js";
import { withDecimals } from "../src/core/digits.js";
import { hundredthsAsJson } from "../src/core/json-list.js";
import { readGame, toJson } from "../src/index.js";
import { plainText } from "../src/results/plain-text.js";

const pick = (random, choices) => choices[random.below(choices.length)];

const outcomeOf = (text) =>
  readGame(text).then(
    ({ game, file, notes, warnings }) => ({ file, notes, warnings, input: game.input, players: game.players }),
    (error) => error.message,
  );

test("a plain table reads as the same table with a quoted header, which takes the general reader", async () => {
  const names = ["", " ", "a", "a ", " b", "#c", "name", "Total", "é", "\u2003", "1"];
  const amounts = ["", " ", "0", "007", "1.5", "1.500", " 2", "3 ", "1e3", "-1", "x", "1:30:00", "3/4", "min", ".5"];
  let read = 0;
  for (const seed of range(600)) {
    const random = new Random(seed);
    const separator = pick(random, [",", ",", ";", "\t", "|"]);
    const header = pick(random, [
      ["name", "duration", "weight"],
      ["duration", "team", "note"],
      ["weight", "duration"],
    ]);
    const isOdd = () => random.below(12) === 0;
    const cellOf = (label, k) => {
      if (label === "duration" || label === "weight") return isOdd() ? pick(random, amounts) : String(random.below(50));
      return isOdd() ? pick(random, names) : `${label}${label === "team" ? k % 3 : k}`;
    };
    const rowOf = (k) => {
      const cells = header.map((label) => cellOf(label, k));
      const odd = [[], header, cells.slice(1), [...cells, ""], [...cells, "9"], ["# note"], cells.map(() => "")];
      return (random.below(25) === 0 ? pick(random, odd) : cells).join(separator);
    };
    const body =
      range(2 + random.below(6))
        .map(rowOf)
        .join("\n") + pick(random, ["", "\n", "\n\n"]);
    const [first, ...others] = header;
    const [plain, quoted] = [first, `"${first}"`].map((label) => `${[label, ...others].join(separator)}\n${body}`);
    const outcome = await outcomeOf(plain);
    expect(outcome, plain).toEqual(await outcomeOf(quoted));
    if (typeof outcome === "string") continue;
    read++;
    // Rows that never became objects hash as those that did.
    expect((await readGame(structuredClone(outcome.file))).game.input.fingerprint).toBe(outcome.input.fingerprint);
  }
  expect(read).toBeGreaterThan(300);
});

test("a long list of values parses as JSON.parse has it, or not at all", () => {
  const numbers = [
    "0",
    "-0",
    "-7",
    "0.10",
    "1e3",
    "-1.5E-2",
    "123456789012345678",
    "0.1234567890123456789",
    " 4 ",
    "\n5",
  ];
  const faults = ["01", "1.", ".5", "", "-", "1 2", "null", '"3"', "[1]", "+1", "1e", "0x1", "\u00a01"];
  const frames = [
    ['{"game":"table","values":[', "]}"],
    ['{ "values" : [\n ', '\n], "sense": "cost" }'],
    ['{"note":{"values":[', ']},"values":[1]}'],
    ['{"values":[', '],"values":[1]}'],
    ['{"values":[', ",]}"],
    ['[{"values":[', "]}]"],
    ['{"values":[', "]"],
  ];
  let parsed = 0;
  for (const seed of range(120)) {
    const random = new Random(seed);
    const list = range(20_000).map(() => String((random.below(2e6) - 1e6) / 10 ** random.below(4)));
    for (const number of numbers) list[random.below(list.length)] = number;
    if (seed % 3 === 0) list[pick(random, [0, 77, list.length - 1])] = faults[(seed / 3) % faults.length];
    const [before, after] = frames[seed % 2 ? seed % frames.length : seed % 4 ? 0 : 1];
    const text = before + list.join(",") + after;
    const fast = parseWithLongList(text, 2 ** 25);
    if (fast === undefined) continue;
    parsed++;
    const general = JSON.parse(text);
    expect({ ...fast, values: fast.values.length }).toEqual({ ...general, values: general.values.length });
    expect(fast.values.every((value, k) => Object.is(value, general.values[k]))).toBe(true);
  }
  expect(parsed).toBeGreaterThan(40);
});

test("long lists of shares are written as JSON.stringify writes them", () => {
  const random = new Random(1);
  const hundredths = range(5000).map((k) => Math.round((random.next() - 0.5) * 10 ** (k % 16)) / 100);
  expect(hundredthsAsJson(hundredths)).toBe(JSON.stringify(hundredths));
  for (const odd of [0.001, 1e13, 1e21, 1e7, -0, Number.NaN, Infinity, null, "a"]) {
    const allocation = [...hundredths, odd];
    expect(toJson({ allocation })).toBe(`{\n  "allocation": ${JSON.stringify(allocation)}\n}\n`);
  }
});

test("numbers are shown as the locale library shows them", () => {
  const random = new Random(2);
  for (const k of range(3000)) {
    const size = k % 2 ? (1 + random.next()) * 10 ** (random.below(24) - 4) : random.below(1e7) / 1000;
    const value = k % 3 ? size : -size;
    const [least, most] = [k % 2, 1 + random.below(k % 5 ? 3 : 20)];
    const digits = { minimumFractionDigits: least, maximumFractionDigits: most, signDisplay: "negative" };
    expect(withDecimals(value, least, most)).toBe(value.toLocaleString("en-US", digits));
  }
});

test("exactly the control characters and the marks that reorder a line are spelled out", () => {
  const all = range(0x10000).map((code) => String.fromCharCode(code));
  const unprintable = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/u;
  expect(all.filter((sign) => plainText(sign) !== sign)).toEqual(all.filter((sign) => unprintable.test(sign)));
});
