import { readGame } from "@leastcore/formats";
import { check, compare, inspect, leastCore, ranges, shapley, tableGame, verify } from "@leastcore/games";
import { inWholeCents, reportOf, toHtml, toLatex, toMarkdown, toSvg, toText, toWorkbook } from "@leastcore/reports";
import { Random, Run } from "@leastcore/runtime";
import { strFromU8, unzipSync } from "fflate";
import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { range, total } from "#testing/brute-force.js";

const NAMES = ["<b>", "=1+1", "50%|x", "R&D_1", '"><script>alert(1)</script>', "\\input{x}\n[a](b)", "_x0041_\ud800"];
const SHOWN = NAMES.map((name) => name.replace("\n", "\\u000a").replace("\ud800", "\ufffd"));
const gameOf = (players) =>
  tableGame({
    sense: "cost",
    players,
    order: "binary",
    values: range(2 ** players.length).map(
      (mask) => 100 * Math.sqrt(total(players.map((_, i) => (i + 1) * ((mask >> i) & 1)))),
    ),
  });
const textsIn = (markup, selector) =>
  [...parseHTML(markup).document.querySelectorAll(selector)].map((node) => node.textContent);

async function reportsOf(players) {
  const game = gameOf(players);
  const result = await shapley(game);
  const others = [
    leastCore(game),
    compare(game),
    check(game, result.allocation),
    ranges(game),
    inspect(game),
    verify(game, result),
  ];
  return Promise.all([result, ...(await Promise.all(others))].map((answer) => reportOf(game, answer)));
}

test.each([3, 7])(
  "with %i players, every answer is plain data, and names stay text in its page and figure",
  async (size) => {
    for (const report of await reportsOf(NAMES.slice(-size))) {
      for (const markup of [await toHtml(structuredClone(report)), await toSvg(report)]) {
        expect(markup).not.toMatch(/<script|<b>|NaN|undefined|\p{Cs}|&(?!amp;|lt;|gt;|quot;)/u);
        expect(markup.replaceAll("http://www.w3.org/2000/svg", "")).not.toMatch(/https?:|src=|href=/);
      }
      expect(toLatex(report).replace(/^%.*/gm, "")).not.toContain("\\input");
      expect(toLatex(report)).toContain("\\toprule");
    }
  },
);

test("each writer spells the players' names in its own way", async () => {
  const [report] = await reportsOf(NAMES);
  expect(textsIn(await toHtml(report), "tbody th").slice(0, 7)).toEqual(SHOWN);
  expect(textsIn(await toSvg(report), "text")).toEqual(expect.arrayContaining(SHOWN));
  for (const cell of ["| &lt;b&gt; ", "| 50%\\|x ", "| R&amp;D\\_1 ", "\\[a\\](b)"])
    expect(toMarkdown(report)).toContain(cell);
  for (const row of ["\\textless{}b\\textgreater{} &", "50\\%\\textbar{}x &", "R\\&D\\_1 &"])
    expect(toLatex(report)).toContain(row);
  const files = unzipSync(await toWorkbook(report));
  expect(strFromU8(files["xl/worksheets/sheet1.xml"])).not.toContain("<f>");
  expect(strFromU8(files["xl/worksheets/sheet1.xml"])).toMatch(/&lt;b&gt;.*=1\+1.*_x005F_x0041_/s);
});

test("a workbook keeps the full numbers, whatever is shown", async () => {
  const game = gameOf(["a", "b", "c"]);
  const result = await shapley(game);
  const report = await reportOf(game, result, { places: 1 });
  const sheet = strFromU8(unzipSync(await toWorkbook(report))["xl/worksheets/sheet1.xml"]);
  for (const share of result.allocation) {
    expect(sheet).toContain(`<v>${share}</v>`);
    expect(await toText(report)).toContain(` ${share.toFixed(1)} `);
  }
});

test("money is in whole cents that add up, and the largest remainders are rounded up", () => {
  expect(inWholeCents([100 / 3, 100 / 3, 100 / 3 + 1e-14], 100)).toEqual([33.34, 33.33, 33.33]);
  const random = new Random(1);
  for (const trial of range(300)) {
    const shares = range(2 + random.below(9)).map(() => (random.below(2e6) - 5e5) / 7 / 10 ** (trial % 5));
    const cents = inWholeCents(shares, total(shares)).map((amount) => Math.round(100 * amount));
    expect(Math.abs(total(cents) - 100 * total(shares))).toBeLessThanOrEqual(0.5 + 1e-5);
    const ups = cents.map((amount, i) => amount - 100 * shares[i]);
    expect(Math.max(...ups) - Math.min(...ups)).toBeLessThanOrEqual(1 + 1e-5);
  }
});

test("a fee that is rounded still holds every group", async () => {
  const game = tableGame({ sense: "cost", order: "lex", values: [40, 55, 30, 80, 62, 71, 110] });
  expect(await toText(await reportOf(game, await leastCore(game), { currency: "EUR" }))).toMatch(
    /is 2\.33 EUR.*fee of 2\.34,/s,
  );
});

test.each([3, 6, 9])(
  "a comparison of %i players with long names fits 100 columns, and names every rule",
  async (size) => {
    const game = gameOf(range(size).map((i) => `The Joint Water Board of the Upper and Lower Valley No. ${i}`));
    const comparison = await compare(game);
    const text = await toText(await reportOf(game, comparison, { places: 8 }));
    expect(Math.max(...text.split("\n").map(({ length }) => length))).toBeLessThanOrEqual(100);
    for (const { rule } of comparison.rules) expect(text).toContain(rule);
    expect(text).toMatch(/^ {2}nucleolus .*\n {2}= prenucleolus\n/m);
  },
);

test("a figure of 200 players names them all, and fits a page", async () => {
  const users = range(200).map((i) => ({ name: `Airline ${i}`, cost: 1 + i }));
  const { game } = await readGame({ game: "airport", users });
  const svg = await toSvg(await reportOf(game, await shapley(game)));
  expect(textsIn(svg, "text")).toEqual(expect.arrayContaining(game.players));
  expect(Number(/height="(\d+)"/.exec(svg)[1])).toBeLessThan(1000);
});

test.each([
  [
    { game: "voting", quota: "60%", voters: [{ weight: 50 }, { weight: 30 }, { weight: 20 }] },
    /100 seats.*quota to win is 60.*power/s,
  ],
  [
    { game: "bankruptcy", estate: 5, claimants: [{ claim: 4 }, { claim: 8 }] },
    /claims of 12 on an estate of 5.*claim +award/s,
  ],
])("a family speaks its own words: %j", async (file, words) => {
  const { game } = await readGame(file);
  expect(await toText(await reportOf(game, await shapley(game)))).toMatch(words);
});

test.each([
  ["tour", 7],
  ["tour", 24],
  ["spanning-tree", 9],
])("the links on the map of a %s of %i sites cost what is shared", async (kind, count) => {
  const random = new Random(count);
  const sites = range(count).map(() => [random.below(100), random.below(100)]);
  const distances = sites.map(([x, y]) => sites.map(([p, q]) => Math.hypot(x - p, y - q)));
  const { game } = await readGame({ game: kind, distances });
  const { sites: placed, links } = await game.presentation.layout(Run.unlimited());
  const cost = await game.value(range(count - 1));
  expect(total(links.map(([a, b]) => distances[a][b]))).toBeCloseTo(cost, 8);
  const drawn = ([a, b]) => Math.hypot(...[0, 1].map((axis) => placed[a].at[axis] - placed[b].at[axis]));
  for (const link of links)
    expect(drawn(link) / total(links.map(drawn))).toBeCloseTo(distances[link[0]][link[1]] / cost, 3);
});

test("a long group goes by those whom it lacks", async () => {
  const game = gameOf([..."abcdefghi"]);
  const closest = { proved: "first", coalitions: [{ members: [0, 1, 2, 3, 4, 6, 7], value: 1, excess: 1 }] };
  expect(await toText(await reportOf(game, await shapley(game), { closest }))).toContain("all but {f, i}");
});

test("LaTeX wraps the titles of a wide table before it splits it", () => {
  const columns = ["owner", ...range(6).map((k) => `wait caused (h${k})`)].map((title) => ({
    title,
    holds: "number",
    cells: [1],
  }));
  const latex = toLatex({ title: "Wide", blocks: [{ kind: "table", columns }] });
  expect(latex.match(/toprule/g)).toHaveLength(1);
  expect(latex).toContain("owner & (h0) & (h1)");
});

test("rules that agree share the largest gain that one of them has proved", async () => {
  const game = gameOf([..."abc"]);
  const comparison = await compare(game, { rules: ["shapley"] });
  const [row] = comparison.rules;
  const rules = [
    { ...row, largestExcess: null, inCore: null },
    { ...row, rule: "least-core" },
  ];
  expect(await toText(await reportOf(game, { ...comparison, rules }))).not.toMatch(/at least|unknown/);
});
