import { readGame, readLog } from "@leastcore/formats";
import { joinLogs, numberInField } from "@leastcore/formats/internal";
import { expect, test } from "vitest";

test("a typed number is read as a file's is, and never guessed at", () => {
  const read = { "1234,56": 1234.56, "1.234,56": 1234.56, "1,234.56": 1234.56, "1 234": 1234, "€ 5": 5 };
  for (const [text, value] of Object.entries({ ...read, "3/4": 0.75, "1.125": 1.125, "0,125": 0.125, "-2e3": -2000 }))
    expect(numberInField(text, "it")).toBe(value);
  for (const text of ["12k", "", "0x10", "Infinity"]) expect(() => numberInField(text, "it")).toThrow(/be a number/);
  for (const text of ["1,234", "5.000"]) expect(() => numberInField(text, "it")).toThrow(/could be/);
});

test("a warning that an option would settle is also given in parts", async () => {
  const { warnings, advice } = await readGame("name,duration,colour\na,1,red\nb,2,blue\n");
  expect(warnings).toEqual(['the column "colour" is not used; --column ROLE=HEADER gives one a role']);
  expect(advice.get(warnings[0])).toEqual({ problem: 'the column "colour" is not used', option: "columns" });
});

test("a quota that looks like a part is advised as that part", async () => {
  const refusal = readGame("party,seats\na,3\nb,2\n", { game: "voting", quota: 0.65 });
  await expect(refusal).rejects.toMatchObject({ option: "quota", choices: ["65%"] });
});

test("dumps of sacct are joined, and a run that both hold counts once", async () => {
  const line = (id) => `${id}|ann|2025-03-03T02:00:00|2025-03-03T02:00:00|01:00:00|4`;
  const file = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });
  const dump = (...ids) =>
    file("a.txt", ["\uFEFFJobID|User|Submit|Start|Elapsed|AllocCPUS", ...ids.map(line)].join("\r\n"));
  expect((await readLog(await joinLogs([dump(1, 2), dump(2, 3)]))).jobs).toHaveLength(3);
  await expect(joinLogs([dump(1), file("b.csv", "name,duration\na,1\n")])).rejects.toThrow(/b\.csv is not one/);
});
