import { readFileSync } from "node:fs";
import { check } from "@leastcore/games";
import { describe, expect, test } from "vitest";
import { readGame, readLog, readShares } from "../src/index.js";
import { fileOf, refusal } from "./files.js";

const VOTING = { game: "voting" };
const weights = async (text, options = {}) =>
  (await fileOf(text, { ...VOTING, ...options })).voters.map(({ weight }) => weight);
const PARTIES = "Party,Seats\nOak,41\nElm,30\nAsh,9\n";

describe("a row of totals", () => {
  test.each([
    ["a footnote", `${PARTIES}Total[b],80`],
    ["a word within its label", `${PARTIES}**Council (sum)**,80`],
    ["a vague label", `${PARTIES}All parties,80`],
    ["notes below it", `${PARTIES}TOTAL,80\nMajority,41\nSource: the clerk, 2031, page 4`],
    ["no label, but sums in another column", "Party,Seats,%\nOak,41,51.3\nElm,30,37.5\nAsh,9,11.3\nCouncil,80,100"],
    ["its place at the top", "Party,Seats\nTotal,80\nOak,41\nElm,30\nAsh,9"],
    ["subtotals", "Party,Seats\nOak,41\nElm,30\nSubtotal,71\nAsh,9\nSubtotal,9\nGrand total,80"],
    ["marks on its numbers", "Party,Seats\nOak,41*\nElm,30 [12]\nAsh,9†\nSum,80[a]"],
  ])("with %s is left out", async (_, text) => {
    expect(await weights(text)).toEqual([41, 30, 9]);
    expect((await readGame(text, VOTING)).notes[0]).toMatch(/left out the totals, "/);
  });

  test("shows that an empty cell is none", async () => {
    expect(await weights(`${PARTIES}Vacant,\nTotal,80`)).toEqual([41, 30, 9, 0]);
  });

  test("is found at the end of a long list", async () => {
    const rows = Array.from({ length: 300 }, (_, k) => `j${k},${k + 1},2\n`).join("");
    for (const label of ["All jobs", "March"])
      expect((await fileOf(`name,p,w\n${rows}${label},45150,600`)).jobs).toHaveLength(300);
  });

  test.each([
    ["a sum alone", readFileSync(new URL("../../../examples/claims.csv", import.meta.url)), { estate: 100 }, 3],
    ["a sum of two rows in two columns", "name,p,w\na,1,2\nb,2,4\nc,3,6", {}, 3],
    ["a sum in two equal columns", "name,p,w\na,1,1\nb,1,1\nc,2,2\nd,4,4", {}, 4],
    ["a label alone", `${PARTIES}All for One,7`, VOTING, 4],
    ["a coalition of all", "coalition,cost\na,1\nall,1\na+all,2", {}, 2],
  ])("is not shown by %s", async (_, text, options, size) => {
    expect((await readGame(text, options)).game.size).toBe(size);
  });
});

describe("a column without a known header", () => {
  test.each([
    ["Holder name,Class,Number of shares\nA,x,41\nB,x,30\nC,y,9"],
    ["Partei;Abgeordnete\nA;41\nB;30\nC;9"],
    ["A,41\nB,30\nC,9"],
    ["41,30,9"],
    ["[41, 30, 9]"],
    ["Party,Stake\nA,41%\nB,30 %\nC,9%"],
    ["Party,2027\nA,41\nB,30\nC,9"],
    ["Party,Founded,Seats won,Seats change\nA,1901,41,3\nB,1950,30,1\nC,2001,9,4"],
  ])("gives the weights of %j", async (text) => expect(await weights(text)).toEqual([41, 30, 9]));

  test.each([
    ["Party,Lower,Upper\nA,5,1\nB,3,2", VOTING, /"Lower" or "Upper" could be it.*weight=none/],
    ["Party,Seats,Popular vote\nA,5,100\nB,3,200", VOTING, /"Seats".*"Popular vote".*--column weight/],
    ["Party,Seats 2020,Seats 2024\nA,5,1\nB,3,2", VOTING, /could each be the weight/],
    ["region,2018,2022\nA,5,1\nB,3,2", VOTING, /"2018" or "2022"/],
    ["name,duration,importance\na,1,5\nb,2,3", {}, /"importance" could be it/],
    ["user,duration,breite\na,1,8\nb,2,4", { game: "cluster", processors: 4 }, /no processors column.*"breite"/],
    [
      "user,duration,wann\na,1,2031-01-05\nb,2,2031-01-06",
      { game: "cluster", processors: 4 },
      /no release column.*"wann"/,
    ],
    ["Party,Stake\nA,50%\nB,0.5", VOTING, /in per cent, but line 3/],
    ["a,b,c,d\nx,y,z,w", { game: "airport" }, /line 1, with "a", "b", "c", "d", is not a known header/],
  ])("is a question in %j", async (text, options, message) => expect(await refusal(text, options)).toMatch(message));

  test("may be waived, and is no candidate if it is known to be something else", async () => {
    expect(await weights("Party,Lower,Upper\nA,5,1\nB,3,2", { columns: { weight: "none" } })).toEqual([
      undefined,
      undefined,
    ]);
    expect((await fileOf("name,duration,due date,memory (GB)\na,1,5,8\nb,2,3,4")).jobs[0]).toEqual({
      name: "a",
      duration: 1,
    });
  });

  const JOBS = [
    { owner: "a", release: 0, wait: 0, duration: 600, processors: 8 },
    { owner: "b", release: 60, wait: 540, duration: 60, processors: 2 },
  ];
  test.each([
    "user,SubmissionTime,queue_wait,wall_time,nCores\na,0,0,600,8\nb,60,540,60,2",
    "user,queued_at,wait,duration,req_cpus,cpus_given,cpu_time\na,0,0,600,9,8,77\nb,60,540,60,3,2,55",
    "user,slots,submit,start,end\na,8,2031-05-01 09:00,2031-05-01 09:00,2031-05-01 09:10\nb,2,2031-05-01 09:01,2031-05-01 09:10,2031-05-01 09:11",
    "user,cpus,t_submit,t_start,duration,cost\na,8,0,0,600,1.5\nb,2,60,600,60,2.5",
    "user,cpus,start,wait,duration\na,8,0,0,600\nb,2,600,540,60",
  ])("gives the jobs of %j", async (text) => expect((await readLog(text)).jobs).toEqual(JOBS));
});

describe("sites", () => {
  const FULL = [
    [0, 5, 8, 6],
    [5, 0, 4, 7],
    [8, 4, 0, 3],
    [6, 7, 3, 0],
  ];
  const TOUR = { game: "tour" };
  test.each([
    ["zeros above the diagonal", "0,0,0,0\n5,0,0,0\n8,4,0,0\n6,7,3,0"],
    ["dashes below it", ",a,b,c,d\na,-,5,8,6\nb,-,-,4,7\nc,-,-,-,3\nd,-,-,-,-"],
    ["rows that start at it", "0 5 8 6\n0 4 7\n0 3\n0"],
    ["numbers across the top", `1,2,3,4\n${FULL.join("\n")}`],
    ["numbers down the side", FULL.map((row, k) => `${k},${row}`).join("\n")],
    ["R's names", `"",V1,V2,V3,V4\n${FULL.map((row, k) => `${k + 1},${row}`).join("\n")}`],
    ["two stand-ins", "0,5,8,6\n5,0,4,214748364.7\n8,4,0,3\n6,1e30,3,0"],
    ["a count above", `4\n${FULL.join("\n")}`],
    ["pairs", "origin;destination;km\na;b;5\na;c;8\nd;a;6\nb;c;4\nb;d;7\nc;d;3"],
    ["pairs without a header", "1 2 5\n1 3 8\n1 4 6\n2 3 4\n2 4 7\n3 4 3"],
    ["a stand-in for no route", "0,5,8,6\n5,0,4,99999\n8,4,0,3\n6,99999,3,0"],
    ["a word for no route", "0,5,8,6\n5,0,4,inf\n8,4,0,3\n6,n/a,3,0"],
    [
      "OSRM's answer",
      JSON.stringify({ code: "Ok", durations: FULL.map((row) => row.map((time) => (time === 7 ? null : time))) }),
    ],
  ])("with %s give the whole matrix", async (_, text) => expect((await fileOf(text, TOUR)).distances).toEqual(FULL));

  test("that nothing leads to are refused", async () => {
    expect(await refusal("from,to,distance\na,b,1\nc,d,1", TOUR)).toMatch(/no route from "a" to "c"/);
  });

  test("have degrees in any hemisphere", async () => {
    const { sites } = await fileOf("name;lat;lon\na;33°30′S;70,25° W\nb;N 10;20.5E\nc;-1°;2°0′36″", TOUR);
    expect(sites.map(({ lat, lon }) => [lat, lon])).toEqual([
      [-33.5, -70.25],
      [10, 20.5],
      [-1, 2.01],
    ]);
    expect(await refusal("name,lat,lon\na,3° E,1\nb,1,2\nc,2,2", TOUR)).toMatch(/line 2: the lat/);
  });

  test("start from the depot that is named, and warn of a likelier one", async () => {
    const text = ",a,Main warehouse,c\na,0,1,2\nMain warehouse,3,0,4\nc,5,6,0";
    expect((await readGame(text, TOUR)).warnings[0]).toMatch(/if it is "Main warehouse", say so with --depot/);
    const { file, notes, warnings } = await readGame(text, { ...TOUR, depot: "C" });
    expect([file.distances, warnings]).toEqual([
      [
        [0, 5, 6],
        [2, 0, 1],
        [4, 3, 0],
      ],
      [],
    ]);
    expect(notes[0]).toMatch(/the depot is "c"/);
    expect(await refusal(text, { ...TOUR, depot: "d" })).toMatch(/--depot is "d", but the sites are "a"/);
  });

  test("come from routing instances", async () => {
    const cvrp =
      "TYPE: CVRP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 0\n3 3 4\nDEPOT_SECTION\n2\n-1\n";
    expect((await readGame(cvrp)).game.players).toEqual(["1", "3"]);
    const solomon = "T\n\nCUSTOMER\nCUST NO.  XCOORD.  YCOORD.  DEMAND\n\n 0 0 0 0\n 1 3 0 5\n 2 3 4 5\n";
    expect(await (await readGame(solomon)).game.value([0, 1])).toBe(12);
  });
});

describe("coalitions as a program prints them", () => {
  const LEX = { sense: "profit", order: "lex" };
  test.each([
    ["[1] 1 2 3 4\n[5] 5 6 9", LEX],
    ["v =\n\n  Columns 1 through 4\n\n  1  2  3  4\n\n  Columns 5 through 7\n\n  5  6  9\n", LEX],
    ["v =\n\n   1.0e+02 *\n\n  0.01  0.02  0.03  0.04  0.05  0.06  0.09\n", LEX],
    ['"","x"\n"1",1\n"2",2\n"3",3\n"4",4\n"5",5\n"6",6\n"7",9', LEX],
    [",0\n0,1\n1,2\n2,3\n3,4\n4,5\n5,6\n6,9", LEX],
    ["1,1\n2,2\n3,3\n4,4\n5,5\n6,6\n7,9", { ...LEX, decimal: "." }],
    [
      "v = {('a',): 1, ('b',): 2, ('c',): 3,\n ('a', 'b'): 4, ('a', 'c'): 5, ('b', 'c'): 6, ('a', 'b', 'c'): 9}",
      { sense: "profit" },
    ],
    [
      "v({1}) = 1\nv({2}) = 2\nv({3}) = 3\nv({1,2}) = 4\nv({1,3}) = 5\nv({2,3}) = 6\nv({1,2,3}) = 9",
      { sense: "profit" },
    ],
    ["who,gain\nx,1\ny,2\nz,3\nx^y,4\nx^z,5\ny^z,6\nx^y^z,9", { sense: "profit" }],
  ])("%j", async (text, options) =>
    expect([...(await readGame(text, options)).game.table]).toEqual([0, 1, 2, 4, 3, 5, 6, 9]),
  );

  test("a journey's channels keep their spaces and brackets", async () => {
    const text = "path,conversions\nPaid search > (direct) > Paid search,4\n(direct),2";
    const { game } = await readGame(text, { game: "dividends", sense: "profit" });
    expect([game.players, game.value([1]), game.value([0, 1])]).toEqual([["Paid search", "(direct)"], 2, 6]);
  });
});

test.each([
  "player,share\nANN,7/2\nbob,1 1/2",
  "player,share\nann,70%\nBob,30%",
  "player;share (%)\nAnn;70,0\nBob;30,0",
  '{ "ann": "70%", "bob": "30%" }',
])("the shares %j are amounts of the players", async (text) => {
  const { game } = await readGame("coalition,cost\nAnn,4\nBob,2\nAnn+Bob,5");
  expect((await check(game, await readShares(text, { game }))).allocation).toEqual([3.5, 1.5]);
});
