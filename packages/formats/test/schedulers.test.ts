import { describe, expect, test } from "vitest";
import { billLog, readLog } from "../src/index.js";

const T = 1_800_000_000;
const stamp = (seconds) => new Date(1000 * (T + seconds)).toISOString().slice(0, 19);
const runsOf = ({ jobs }) =>
  jobs.map(({ owner, release, wait, duration, processors }) => [owner, release + wait - T, duration, processors]);

/** Each log has a job that ran twice, a task of an array, and a job that never started. */
const RUNS = [
  ["ann", 10, 90, 8],
  ["ann", 200, 300, 8],
  ["bob", 50, 60, 2],
];

const pbs = (type, id, text) => `01/15/2027 08:00:00;${type};${id}.head;${text}`;
const pbsRun = (user, start, end, rest) =>
  `user=${user} jobname="a b=c" queue=work ctime=${T} etime=${T} start=${T + start} end=${T + end} ${rest}`;
const sge = (user, job, start, end, failed, slots, task, part = "NONE", scale = 1) =>
  [
    "all.q",
    "n1",
    "lab",
    user,
    "run",
    job,
    "sge",
    0,
    T * scale,
    start && (T + start) * scale,
    end && (T + end) * scale,
    failed,
    0,
    end - start,
    ...Array(17).fill(0),
    "NONE",
    "dept",
    "smp",
    slots,
    task,
    0,
    0,
    0,
    "-l h_rt=1:00:00 -pe smp 8",
    "0.000",
    part,
    0,
    0,
    0,
  ].join(":");
const lsf = (user, job, start, end, hosts, task, command = "run") =>
  `"JOB_FINISH" "10.1" ${T + end} ${job} 5 0 1 ${T} 0 0 ${start && T + start} "${user}" "normal" "" "" "" "login" "/a b" "" "" "" "f" 1 "n1" ${hosts.length} ${hosts.map((host) => `"${host}" `).join("")}64 1.0 "name" "${command}" ${"0 ".repeat(19)}"" "lab" 0 1 "" "" ${task} 0 0`;
const jobcomp = (user, job, start, end, state, cpus, rest = "", hosts = "n1") =>
  `JobId=${job} UserId=${user}(1) GroupId=lab(2) Name=a b JobState=${state} Partition=main TimeLimit=9 StartTime=${stamp(start)} EndTime=${stamp(end)} NodeList=${hosts} NodeCnt=1 ProcCnt=${cpus} WorkDir=/a b ReservationName= Tres=cpu=1,mem=1G Account=lab QOS=normal WcKey= Cluster=c SubmitTime=${stamp(0)} EligibleTime=${stamp(0)}${rest} DerivedExitCode=0:0 ExitCode=0:0 `;

describe("a scheduler's own log", () => {
  test.each([
    [
      "PBS",
      "4[1]",
      [
        pbs("Q", 3, "queue=work"),
        pbs("R", 3, pbsRun("ann", 10, 100, "Resource_List.ncpus=8 resources_used.walltime=00:01:30")),
        pbs("R", 3, pbsRun("ann", 10, 100, "Resource_List.ncpus=8 resources_used.walltime=00:01:30")),
        pbs(
          "E",
          3,
          pbsRun("ann", 200, 500, "Resource_List.ncpus=1 exec_host=n1/0-5+n2/0+n2/1 resources_used.walltime=00:06:30"),
        ),
        pbs("E", "4[1]", pbsRun("bob", 50, 110, "exec_host=n1/0*2 resources_used.walltime=00:01:00")),
        pbs("E", "4[]", pbsRun("bob", 50, 110, "Resource_List.ncpus=2")),
        pbs("Q", 5, "queue=work"),
        pbs("D", 5, "requestor=bob@head"),
      ],
    ],
    [
      "Grid Engine",
      "4_1",
      [
        "# Version: 8.1.9",
        sge("ann", 3, 10, 100, 25, 8, 0),
        sge("ann", 3, 200, 400, 0, 8, 0, "1.n2"),
        sge("ann", 3, 200, 500, 0, 8, 0),
        sge("bob", 4, 50, 110, 0, 2, 1, "NONE", 1000),
        sge("bob", 5, 0, 0, 26, 1, 0),
      ],
    ],
    [
      "LSF",
      "4_1",
      [
        lsf("ann", 3, 10, 100, ["6*n1", "2*n2"], 0, 'echo ""a b""\n./run'),
        `"JOB_RESIZE" "10.1" ${T} 3 0`,
        lsf("ann", 3, 200, 500, ["8*n1"], 0),
        lsf("bob", 4, 50, 110, ["n1", "n1"], 1),
        lsf("bob", 5, 0, 70, [], 0),
      ],
    ],
    [
      "job completion",
      "4_1",
      [
        jobcomp("ann", 3, 10, 100, "NODE_FAIL", 8),
        jobcomp("ann", 3, 200, 500, "COMPLETED", 8),
        jobcomp("bob", 6, 50, 110, "COMPLETED", 2, " ArrayJobId=4 ArrayTaskId=1"),
        jobcomp("bob", 5, 70, 70, "CANCELLED", 0, "", "(null)"),
      ],
    ],
  ])("of %s gives each run once", async (source, task, lines) => {
    const log = await readLog(lines.join("\r\n"));
    expect(runsOf(log)).toEqual(RUNS);
    expect([log.jobs[2].name, log.skipped["never started"]]).toEqual([task, 1]);
    expect(log.notes[0]).toContain(source);
    await expect(
      readLog(`${lines.join("\n")}\n${lines.at(-1).slice(0, source === "LSF" ? 60 : 12)}`),
    ).rejects.toMatchObject({ place: { line: expect.any(Number) } });
  });

  test("of HTCondor gives a job's runs as one", async () => {
    const ad = (Owner, ProcId, rest) => ({
      ClusterId: 7,
      ProcId,
      Owner,
      QDate: T,
      JobStatus: 4,
      RequestMemory: "/Expr(1)/",
      ...rest,
    });
    const ads = [
      ad("ann", 0, {
        JobStartDate: T + 10,
        JobCurrentStartDate: T + 200,
        RemoteWallClockTime: 400,
        CumulativeSuspensionTime: 10,
        RequestCpus: 8,
      }),
      ad("bob", 1, { JobStartDate: T + 50, RemoteWallClockTime: 60, RequestCpus: 1, CpusProvisioned: 2 }),
      ad("bob", 2, { JobStatus: 3, RemoteWallClockTime: 0 }),
      ad("bob", 3, { JobUniverse: 7, JobStartDate: T, RemoteWallClockTime: 999 }),
    ];
    const log = await readLog(JSON.stringify(ads, null, 1));
    expect(runsOf(log)).toEqual([["ann", 10, 390, 8], RUNS[2]]);
    expect(log.skipped).toEqual({ "never started": 1, "ran outside the pool": 1 });
  });
});

describe("sacct's output", () => {
  const HEADER = "JobID|User|Submit|Start|End|AllocTRES|State";
  const row = (id, user, start, end, tres = "cpu=2") => `${id}|${user}|${start}|${start}|${end}|${tres}|COMPLETED`;
  const dump = (...rows) => [HEADER, ...rows].join("\n");
  const plain = (id, user, tres) => row(id, user, stamp(0), stamp(60), tres);

  test.each([
    [dump(plain(1, "a"), "sacct: error: Connection refused"), /Connection refused.*jobs may be missing/],
    [dump(plain("1.0", "a"), plain("1.0", ""), plain("2.0", "b")), /2 ids.*spreadsheet/],
    [dump(plain(1, "a", "billing=9,cpu=2,gres/gpu:1g.5gb+me=1,license/x@db=1")), /billing differs/],
    [`${HEADER}|Cluster\n${plain(1, "a")}|north\n${plain(1, "a")}|south`, /clusters "north", "south"/],
    [dump(row(1, "a", "2025-03-30T01:30:00", "2025-03-30T03:30:00")), /clocks changed/],
  ])("%j gets a warning", async (text, warning) =>
    expect((await readLog(text)).warnings).toEqual([expect.stringMatching(warning)]),
  );

  test("has true run times across a change of the clocks, given its zone", async () => {
    const text = dump(
      row(1, "a", "2025-03-30T01:30:00", "2025-03-30T03:30:00"),
      row(2, "b", "2025-10-26T02:50:00", "2025-10-26T02:10:00"),
    );
    expect((await readLog(text, { zone: "Europe/Oslo" })).jobs.map(({ duration }) => duration)).toEqual([3600, 1200]);
    await expect(readLog(text, { zone: "Oslo" })).rejects.toMatchObject({ option: "zone" });
  });

  test("has the same memory and ids in JSON, whose dumps may be joined", async () => {
    const job = (task, count) => ({
      job_id: 101 + task,
      array: { job_id: 100, task_id: { set: true, number: task } },
      user: "a",
      time: { submission: T, start: T, end: T + 60, elapsed: 60 },
      tres: { allocated: [{ type: "mem", name: "", count }] },
    });
    const json = [[job(0, 4096)], [job(0, 4096), job(1, 512)]]
      .map((jobs) => JSON.stringify({ meta: {}, jobs }))
      .join("\n");
    const text = dump(plain("100_0", "a", "mem=4G"), plain("100_1", "a", "mem=512M"));
    expect((await readLog(json, { resource: "mem" })).jobs).toEqual((await readLog(text, { resource: "mem" })).jobs);
  });

  test("gives waits by Planned, and needs no submit times for a bill by use", async () => {
    const planned = `JobID|User|Eligible|Planned|Elapsed|NCPUS\n1|a|${stamp(0)}|00:02:00|00:01:00|1`;
    expect((await readLog(planned)).jobs[0].wait).toBe(120);
    const bare = "JobID|User|Elapsed|NCPUS\n1|a|00:01:00|3\n2|b|00:01:00|1";
    expect((await billLog(bare, { congestion: 0 })).rows.map(({ amount }) => amount)).toEqual([75, 25]);
    await expect(billLog(bare)).rejects.toThrow(/submit times.*--congestion 0/);
  });
});
