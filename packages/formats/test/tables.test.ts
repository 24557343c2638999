import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { readGame } from "../src/index.js";
import { fileOf, refusal, STYLES, workbook } from "./files.js";

const JOBS = [
  { name: "a", duration: 1200, weight: 1.5 },
  { name: "b", duration: 4, weight: 2 },
];
const column = async (text, field, options) => (await fileOf(text, options)).jobs.map((job) => job[field]);
const warningsOf = async (text, options) => (await readGame(text, options)).warnings.join("\n");
const preemptive = { game: "preemptive" };

describe("a job list", () => {
  test.each([
    ["semicolons and decimal commas", "name;duration;weight\na;1.200;1,5\nb;4;2"],
    ["thousands in quotes", 'name,duration,weight\na,"1,200",1.5\nb,4,2'],
    ["thousands with spaces", "name\tduration\tweight\na\t1\u202f200\t1,5\nb\t4\t2"],
    ["a title and export details", "Jobs, March\nUser,ada\n\nJob, Processing Time (s) ,W\na,1200,1.5\nb,4,2"],
    ["empty rows and columns", ",name,duration,weight,,\n,a,1200,1.5,,\n,,,,,\n  \n,b,4,2,,\n"],
    ["spaces before quotes", '"name", "duration", "weight"\n"a", "1200", "1.5"\n"b", 4, 2'],
    ["aligned columns", "name  duration weight\n  a     1200\t1.5\n  b        4   2"],
    ["a separator line", "sep=;\nname;duration;weight\na;1200;1.5\nb;4;2"],
    ["a row of units and one of totals", "name,duration,weight\n,(s),[pts]\na,1200,1.5\nb,4,2\nTotal,1204,3.5"],
    ["totals without a label", "name,duration,weight\na,1200,1.5\nb,4,2\n,1204,3.5"],
    ["totals under a longer label", "name,duration,weight\na,1200,1.5\nb,4,2\nTotal of March,1204,3.5"],
    ["a total of clock times", "name,duration,weight\na,0:20:00,1.5\nb,0:00:04,2\n,0:20:04,"],
    ["a title in brackets", "[2024] jobs\nname,duration,weight\na,1200,1.5\nb,4,2"],
    ["two files joined, and a comment", "name,duration,weight\na,1200,1.5\n# more\nname,duration,weight\nb,4,2"],
    ["clock durations", "name,duration,weight\na,0:20:00,1.5\nb,00:00:04,2"],
    ["units in the cells", "name,duration,weight\na,20 min,1.5\nb,4s,2"],
    ["Markdown", "```\n| name | duration | weight |\n|---|--:|---|\n| a | 1200 | 1.5 |\n| b | 4 | 2 |\n```\n"],
    ["a bare JSON list", JSON.stringify(JOBS)],
  ])("with %s reads like a clean one", async (_, text) => {
    expect(await fileOf(text)).toEqual({ game: "single-machine", jobs: JOBS });
  });

  test.each([
    ["name;duration\na;1.200\nb;4", {}, /"1.200" in line 2 could be 1.2 or 1200.*--decimal/],
    ["name;p\na;1.500 s\nb;4", {}, /"1.500 s"/],
    ["name;p\na;2 months\nb;4 h", {}, /"2 months"/],
    ["name;p\na;-2 h\nb;4 h", {}, /"-2 h"/],
    ["name\tduration\na\t1,234\nb\t4", {}, /--decimal/],
    ["name\tduration\na\t1.200\nb\t850", {}, /--decimal/],
    ["name;duration\na;1.5\nb;2,5", {}, /line 2 has a decimal point.*line 3 a decimal comma/],
    ["name,duration\na,1,5\nb,4", {}, /line 2 has 3 cells/],
    ['name,duration\n"a\nb",1\nc,0x10', {}, /line 4: the duration is "0x10"/],
    ['name,duration\n"a,1\nb,2', {}, /line 2: a quote is never closed/],
    ["name,duration\na,\nb,2", {}, /line 2: the duration is empty/],
    ["name,duration\na,2²\nb,2", {}, /line 2/],
    ["name,duration\na,1:30\nb,2:00", {}, /hours and minutes, or minutes and seconds/],
    ["name,dauer\na,1\nb,2", {}, /no duration column.*"dauer".*--column duration=/],
    ["name,p,runtime\na,1,1\nb,2,2", {}, /"p".*"runtime".*--column duration=/],
    ["p,team,user\n1,a,x\n2,b,y", {}, /"team".*"user".*--owner/],
    ["p,team\n1,a\n2,a", {}, /--owner none/],
    ["p,team\n1,a\n2,", {}, /line 3: the owner is empty/],
    ["name,duration\n", {}, /no jobs/],
    ["a,1\nb,2", {}, /no known header/],
    ["party,seats\na,1\nb,2", {}, /no known header.*Its columns fit --game voting$/],
    ["name,claim\na,1\nb,2", {}, /no duration column.*Its columns fit --game bankruptcy$/],
    ["from,to\na,b\nb,c", {}, /holds a graph.*pair up\)$/],
    [" \n", {}, /empty/],
    ["p\n1\n2", { columns: { weight: "x" } }, /no column "x"/],
    ["p\n1\n2", { game: "parallel-machines" }, /--machines/],
    ["p\n1\n2", { machines: 2 }, /takes no --machines/],
    ["p\n1\n2", { decimal: ";" }, /--decimal is ";"/],
    ["w,r\n1,0\n2,0.5", { game: "unit-jobs", machines: 1 }, /^line 3: the release/],
    ["p,r\n1,01/02/2024\n2,02/02/2024", preemptive, /line 2.*--dates dmy/],
    ["p,r\n1,2024-02-01\n2,2024-02-30", preemptive, /line 3: the release/],
    ["p,r\n1,2024-02-01\n2,5", preemptive, /line 3: the release/],
  ])("%j with %j is refused", async (text, options, message) => {
    expect(await refusal(text, options)).toMatch(message);
  });

  test.each([
    ["name;duration\na;1.200\nb;4", { decimal: "," }, "duration", [1200, 4]],
    ["name,duration\na,1.200\nb,4", {}, "duration", [1.2, 4]],
    ["duration\n1,5\n2", {}, "duration", [1.5, 2]],
    ["Auftrag;Dauer\na;1\nb;2", { columns: { duration: "dauer", name: "Auftrag" } }, "name", ["a", "b"]],
    ["a,1\nb,2", { columns: { duration: "2" } }, "duration", [1, 2]],
    ["duration (m:ss)\n1:30\n0:05", {}, "duration", [90, 5]],
    ["elapsed\n1-00:00:01\n2 days, 1:00:00.5", {}, "duration", [86401, 176400.5]],
    ["p,team,lab\n1,a,x\n2,a,y", { owner: "Lab" }, "owner", ["x", "y"]],
    ["p,team\n1,a\n2,a", { owner: "none" }, "owner", [undefined, undefined]],
    ["name,p\n__proto__,1\n007,2\n#3,1", {}, "name", ["__proto__", "007", "#3"]],
    ["name,p\nx,1\ny,2\ntotal,7", {}, "name", ["x", "y", "total"]],
    ["p,r\n1,2024-03-01 10:00\n1,2024-03-01T10:30:00+01:00", preemptive, "release", [1800, 0]],
    ["p,r\n1,1/2/2024 12:00 AM\n1,1/13/24 1:00 PM", preemptive, "release", [0, 11 * 86400 + 13 * 3600]],
    ["p,r\n1,01/02/2024\n1,02/02/2024", { ...preemptive, dates: "dmy" }, "release", [0, 86400]],
    ["p;r\n1;01.02.2024\n1;02.02.2024 00:01", preemptive, "release", [0, 86460]],
    ['p,r\n1,"Feb 28, 2024"\n1,1-Mar-2024', preemptive, "release", [0, 2 * 86400]],
    ["duration_min,r\n2,2024-03-01\n3,2024-03-02", preemptive, "duration", [120, 180]],
    ["p (h),r (min)\n2,1\n3,2", preemptive, "release", [60, 120]],
    ["p (weeks),r (days)\n2,1\n3,2", preemptive, "duration", [14 * 86400, 21 * 86400]],
    ["name;p\na;1h30m\nb;1,5 hours\nc;1 day, 2 h", {}, "duration", [5400, 5400, 93600]],
    ["p (h),r (h)\n2,1\n3,2", preemptive, "release", [1, 2]],
  ])("%j with %j gives the %s %j", async (text, options, field, values) => {
    expect(await column(text, field, options)).toEqual(values);
  });

  test("that is long keeps its rows, digits and line numbers, also where a quoted name spans lines", async () => {
    const nameOf = (k) => (k % 7 === 0 && k > 3000 ? `job,\n${k}` : `job ${k}`);
    const jobs = Array.from({ length: 9000 }, (_, k) => ({
      name: nameOf(k),
      duration: Number((k / 7).toFixed(k % 10)),
    }));
    jobs[5000].name = "long\n".repeat(9000).trim();
    const text = `name,p\n${jobs.map(({ name, duration }) => `${name.includes("\n") ? `"${name}"` : name},${duration}`).join("\n")}`;
    expect((await fileOf(text)).jobs).toEqual(jobs);
    expect(await refusal(`${text}\nlast,x`)).toMatch(`line ${text.split("\n").length + 1}:`);
    expect((await column(`${text}\njob 8,1`, "name")).at(-1)).toBe("job 8 (2)");
  });

  test("numbers repeated names, past those that are taken", async () => {
    const text = "name,p\na,1\na (2),1\na,1\n,1";
    expect(await column(text, "name")).toEqual(["a", "a (2)", "a (3)", "4"]);
    expect(await warningsOf(text)).toMatch(/1 repeated name/);
  });

  test.each([
    [{ game: "single-machine" }, ["duration", "weight"]],
    [{ game: "uniform-machines", speeds: [1, 2] }, ["weight"]],
    [{ game: "unit-jobs", machines: 2 }, ["weight", "release"]],
    [{ game: "parallel-machines", machines: 2 }, ["duration"]],
    [preemptive, ["duration", "weight", "release"]],
  ])("serves %j, and warns of every column that it leaves out", async (options, used) => {
    const { file, warnings, notes } = await readGame("duration,weight,release,priority\n3,2,1,1\n4,5,6,2", options);
    expect(Object.keys(JSON.parse(JSON.stringify(file.jobs[0])))).toEqual(used);
    for (const name of ["duration", "weight", "release", "priority"]) {
      expect(warnings.join().includes(`"${name}"`)).toBe(!used.includes(name));
      expect(notes.join().includes(`"${name}"`)).toBe(used.includes(name));
    }
  });

  test.each([
    ["p,w\n1,\n2,3", /weight is empty in line 2.*taken as 1/],
    ["p\t w\n1.125\t1\n2\t3", /read as 1.125.*--decimal/],
    ["name,p\na,1\nb,2\nSum,3", /line 4 holds totals/],
    ["name,p\na,1\nb,2\nTotal,3\nAverage,1.5", /line 4 holds totals.*the 1 row below/],
    ["name,p\na,20:00:00\nb,5:00:00\nTotal,1:00:00", /line 4 holds totals/],
    ["name,p\nTotal,3\na,1\nb,2", /line 2 holds totals/],
    ["team,p\na,1\na Total,1\nb,3\nb Total,3", /line 5 holds totals/],
    ["note,p\n,1\n,2\nTotal,7", /line 4 is called "Total"/],
    ["p (months),r (days)\n1,2\n2,3", /same unit/],
    ["p,team\n1,Ops\n2,Lab\n3,OPS.", /line 4: "OPS." looks like "Ops"/],
    ["p,r\n1,45352.5\n2,45353", /spreadsheet's dates/],
  ])("%j is read with a warning", async (text, warning) => {
    expect(await warningsOf(text, preemptive)).toMatch(warning);
  });
});

describe("a list of elements", () => {
  test("makes a uniform matroid with --rank", async () => {
    const { game } = await readGame("name,weight\na,1\nb,5\nc,3", { game: "uniform-matroid", rank: 2 });
    expect(game.value([0, 1, 2])).toBe(8);
  });

  test("makes a partition matroid with a capacity column, or with --rank for every block", async () => {
    const game = "partition-matroid";
    expect((await fileOf("block,capacity\nx,\nx,2\ny,1", { game })).capacities).toEqual({ x: 2, y: 1 });
    expect((await readGame("block\n__proto__\n__proto__\ny", { game, rank: 1 })).game.value([0, 1, 2])).toBe(2);
    expect(await refusal("block,capacity\nx,1\nx,2", { game })).toMatch(/line 3: the capacity is 2, but must be 1/);
    expect(await refusal("block\nx\ny", { game })).toMatch(/--rank/);
  });

  test("makes a transversal matroid, but no laminar one", async () => {
    const { elements } = await fileOf("name,slots\na,Mon am+Tue\nb,Mon am", { game: "transversal-matroid" });
    expect(elements.map(({ slots }) => slots)).toEqual([["Mon am", "Tue"], ["Mon am"]]);
    expect(await refusal("name\na\nb", { game: "laminar-matroid" })).toMatch(/JSON/);
  });
});

describe("a table of values", () => {
  const tableOf = async (input, options) => {
    const { game } = await readGame(input, options);
    return [game.sense, game.players.join(), ...game.table];
  };

  test.each([
    "coalition,cost\nB+A,4\nA,1\nB,-2",
    "Coalition;Cost (€)\nA;1,0\nB;−2\nB A;4",
    "coalition,cost\n{},0\n{A},1\n{B},-2\n{B, A},4",
    'cost,members\n$1,A\n-$2,B\n4,"A,B"',
    "coalition,cost\nA,1\nB,-2\nBA,4",
    '{"game":"table","sense":"cost","coalitions":[{"members":["B","A"],"value":4},{"members":["A"],"value":1},{"members":["B"],"value":-2}]}',
  ])("names its coalitions as %j", async (text) => {
    expect(await tableOf(text)).toEqual(["cost", "A,B", 0, 1, -2, 4]);
  });

  test("keeps spaces and commas inside names", async () => {
    const text = 'coalition,profit\nNew York,1\n"R&D, Inc",2\n"R&D, Inc + New York",4';
    expect(await tableOf(text)).toEqual(["profit", "New York,R&D, Inc", 0, 1, 2, 4]);
  });

  test.each(["# values\n1\n2,5\n\n4\n", "value\n0\n1\n2.5\n4", "[1, 2.5, 4]"])("lists them as %j", async (text) => {
    expect(await tableOf(text, { sense: "profit", order: "lex" })).toEqual(["profit", "1,2", 0, 1, 2.5, 4]);
  });

  test.each([
    ["coalition,cost\nA,1\nB,2\nC,2\nA+B,1\nC+B,1\nA+B+C,2", {}, /coalition \{A, C\} is missing/],
    ["coalition,cost\nA,1\nA+B,2", {}, /coalition \{B\} is missing: line 3/],
    ["coalition,cost\nA,1\nB,2\nA+B,1\nB+A,1", {}, /line 4 and line 5 both give the coalition \{A, B\}/],
    ["coalition,cost\nA,1\nB,2\nA+A,1", {}, /line 4 has the member "A" twice/],
    ["coalition,cost\n{},3\nA,1\nB,2\nA+B,1", {}, /line 2 is the empty coalition/],
    ["coalition,value\nA,1\nB,2\nA+B,1", {}, /--sense/],
    ["coalition,cost\nA,1\nB,2\nA+B,1", { sense: "profit" }, /the file says "cost"/],
    ["1\n2\n4", { sense: "cost" }, /--order/],
    ["1\n2\n4\n\nx", { sense: "cost", order: "lex" }, /line 5: the value is "x"/],
  ])("%j with %j is refused", async (text, options, message) => {
    expect(await refusal(text, options)).toMatch(message);
  });
});

describe("a workbook", () => {
  const rows = [["Jobs"], [], ["Name", "Duration", "Weight"], ["a", 1200, 1.5], ["b", "4", 2]];

  test("is read from the one sheet that holds a table, or from the one that is named", async () => {
    expect((await fileOf(workbook({ Notes: [["read me"]], March: rows }))).jobs).toEqual(JOBS);
    const two = workbook({ March: [["p"], [1], [2]], April: rows });
    expect(await refusal(two)).toMatch(/"March", "April".*--sheet/);
    for (const sheet of ["april", "2"]) expect((await fileOf(two, { sheet })).jobs).toEqual(JOBS);
    expect(await refusal(two, { sheet: "May" })).toMatch(/the sheets are/);
  });

  test.each([false, true])("gives times and dates as seconds (1904 dates: %s)", async (from1904) => {
    const jobs = [
      ["duration", "release"],
      [
        { value: 5401 / 86400, style: STYLES.time },
        { value: 45000.5, style: STYLES.date },
      ],
      [
        { value: 1.5, style: STYLES.hours },
        { value: 45000 + 1 / 3, style: STYLES.date },
      ],
    ];
    expect((await fileOf(workbook({ jobs }, { from1904 }), preemptive)).jobs).toEqual([
      { duration: 5401, release: 14400 },
      { duration: 129600, release: 0 },
    ]);
  });

  test("with an error in a cell is refused by row", async () => {
    const bytes = workbook({
      jobs: [
        ["p", "w"],
        [1, 2],
        [1, { error: "#DIV/0!" }],
      ],
    });
    expect(await refusal(bytes)).toMatch(/row 3: the weight is "#DIV\/0!"/);
  });
});

describe("a workload log", () => {
  const job = (id, runTime, processors, user, group) =>
    `${id} ${10 * id} -1 ${runTime} ${processors} -1 -1 -1 -1 -1 1 ${user} ${group} -1 -1 -1 -1 -1`;
  const log = [
    "; Version: 2.2",
    job(1, 5, 4, 7, 1),
    job(2, -1, -1, 7, 1),
    job(3, 0, 8, 9, 1),
    job(4, 3, 1, 8, 2),
    job(5, 2, 2, 7, 2),
  ].join("\n");

  test("gives run time × processors, by user, group or job, and counts what it skips", async () => {
    expect((await fileOf(log, preemptive)).jobs[0]).toEqual({ name: "1", duration: 20, release: 10, owner: "7" });
    const players = async (owner) => (await readGame(log, { owner })).game.players.join();
    expect(await Promise.all([undefined, "group", "none"].map(players))).toEqual(["7,8", "1,2", "1,4,5"]);
    expect(await warningsOf(log)).toMatch(/skipped 2 jobs/);
  });

  test("that is cut off inside a line is refused", async () => {
    expect(await refusal(log.slice(0, -9))).toMatch(/line 6 has 15 fields/);
  });
});

test("--owner takes any field of a JSON file's items", async () => {
  const file = { game: "single-machine", jobs: ["x", "y", "x"].map((team) => ({ duration: 1, team })) };
  expect(await readGame(file, { owner: "team" })).toMatchObject({
    game: { players: ["x", "y"] },
    warnings: [],
    notes: [],
  });
  expect(await refusal(file, { owner: "user" })).toMatch(/--owner is "user"/);
});

test("unit jobs beside dates are said to last a second", async () => {
  expect(await warningsOf("r\n2024-03-01\n2024-03-02", { game: "unit-jobs", machines: 1 })).toMatch(/one second/);
});

test.each([" & ", " and "])("%j joins the members of a coalition", async (joint) => {
  const { game } = await readGame(`coalition,cost\nR&D,1\nNew York,2\nNew York${joint}R&D,4`);
  expect([game.players, game.value([0, 1])]).toEqual([["R&D", "New York"], 4]);
});

test("a result is not taken for a game", async () => {
  expect(await refusal({ concept: "least-core", game: "cut", allocation: [1, 2] })).toMatch(/a result, not a game/);
});

test("a team that is merged over rows owns them all, and no others", async () => {
  const sheets = {
    Notes: [["hello"]],
    Jobs: [
      ["team", "p"],
      ["a", 1],
      [null, 2],
      [null, 3],
      ["b", 4],
    ],
  };
  expect(await column(workbook(sheets, { merged: { Jobs: "A2:A4" } }), "owner")).toEqual(["a", "a", "a", "b"]);
  expect(await refusal(workbook(sheets, { merged: { Notes: "A2:A4", Jobs: "A2:A3" } }))).toMatch(/row 4: the owner/);
});

test("a sheet that is only a chart counts as an empty one", async () => {
  const parts = unzipSync(workbook({ Chart: [], Jobs: [["p"], [1], [2]] }));
  const links = strFromU8(parts["xl/_rels/workbook.xml.rels"]);
  parts["xl/_rels/workbook.xml.rels"] = strToU8(links.replace('worksheet" Target="work', 'chartsheet" Target="chart'));
  parts["xl/chartsheets/sheet1.xml"] = strToU8("<chartsheet/>");
  for (const options of [{}, { sheet: "2" }]) expect(await column(zipSync(parts), "duration", options)).toEqual([1, 2]);
});

test("a workbook's ISO times are read, and its ISO dates are UTC wherever the reader is", async () => {
  vi.stubEnv("TZ", "Asia/Tokyo");
  onTestFinished(() => void vi.unstubAllEnvs());
  const rows = [
    ["p", "r"],
    [{ iso: "01:30:00" }, { iso: "2024-03-01" }],
    [{ iso: "00:00:04" }, { iso: "2024-03-01T09:00:00" }],
  ];
  expect((await fileOf(workbook({ Jobs: rows }), preemptive)).jobs).toEqual([
    { duration: 5400, release: 0 },
    { duration: 4, release: 32400 },
  ]);
});
