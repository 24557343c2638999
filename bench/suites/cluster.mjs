import { readdirSync, readFileSync } from "node:fs";
import { readLog } from "../../packages/formats/dist/index.js";
import { Random } from "../../packages/runtime/dist/index.js";
import { command, isolated, many, quickest, scratchFile, shown } from "../measure.mjs";

const CTC = "logs/CTC-SP2-1996-3.1-cln.swf.gz";

/** Values that were computed apart from these packages: the capacity, the mean wait, and the largest user's shares. */
const KNOWN = [
  [CTC, "292.66804, 151272.79 s, 15.29%, 14.62%", 2],
  ["logs/sacct-xdmod.txt.gz", "492.83678, 48142.25 s, 30.25%, 48.70%", Infinity],
];

const stamp = (seconds) => new Date(1000 * (1_700_000_000 + seconds)).toISOString().slice(0, 19);

/** Each log's header, and its line for a job. */
const LOGS = {
  "workload log": [
    "; Version: 2.2",
    (job) =>
      `${job.id} ${job.release} ${job.wait} ${job.duration} ${job.width} -1 -1 -1 -1 -1 1 ${job.user} 1 -1 -1 -1 -1 -1`,
  ],
  "`sacct` dump": [
    "JobID|User|JobName|Submit|Start|ElapsedRaw|AllocTRES|State",
    ({ id, user, release, wait, duration, width }) =>
      `${id}|user${user}|run|${stamp(release)}|${stamp(release + wait)}|${duration}|cpu=${width},mem=4G,node=1|COMPLETED`,
  ],
};

function logOf([header, lineOf], count, owners = (random) => 1 + random.below(1 + random.below(1000))) {
  const random = new Random(count);
  const lines = many(count, (k) =>
    lineOf({
      id: k + 1,
      user: owners(random),
      release: 30 * k + random.below(30),
      wait: random.below(7200),
      duration: 1 + random.below(20_000),
      width: 2 ** random.below(7),
    }),
  );
  return scratchFile("log.txt", `${header}\n${lines.join("\n")}\n`);
}

const billOf = (log, count) => command("bill", logOf(log, count));

const PARTITIONS = ["main", "main", "big", "gpu"];
const RATED_LOG = [
  "JobID|User|Partition|QOS|Submit|Start|ElapsedRaw|AllocTRES|State",
  ({ id, user, release, wait, duration, width }) =>
    `${id}|user${user}|${PARTITIONS[id % 4]}|${id % 7 ? "normal" : "high"}|${stamp(release)}|${stamp(release + wait)}|${duration}|cpu=${width},${id % 4 === 3 ? "gres/gpu:a100=1,gres/gpu=2," : ""}mem=${4 * width}G,node=1|COMPLETED`,
];
const RATES = `resource,partition,qos,from,rate
cpu,,,,0.02
cpu,,,2024-05-15,0.025
cpu,big,,,0.03
cpu,big,high,,0.06
mem,,,,0.001
gres/gpu,,,,0.5
gres/gpu:a100,,,,1.2
`;

function invoices(bench) {
  const rates = scratchFile("rates.csv", RATES);
  const log = logOf(RATED_LOG, 1_000_000);
  const [plain, rated] = quickest(
    3,
    () => command("bill", log),
    () => command("bill", log, "--rates", rates),
  );
  const ratio = rated.seconds / plain.seconds;
  const measured = `${shown(rated)}; plain ${shown(plain)}: ${ratio.toFixed(2)}×`;
  bench.record("1,000,000 jobs at rates, in three partitions", "1.3× the plain bill", measured, ratio <= 1.3);

  const folder = `${rates}.statements`;
  const run = command(
    "bill",
    logOf(RATED_LOG, 50_000, (random) => random.below(1000)),
    "--rates",
    rates,
    "--statements",
    folder,
  );
  bench.record(
    "1,000 statements, from 50,000 jobs",
    "10 s",
    shown(run),
    readdirSync(folder).length === 1000 && run.seconds < 10,
  );
}

export async function refusalOf(path) {
  return readLog(readFileSync(path)).then(
    () => "read",
    ({ code }) => code,
  );
}

export default function (bench) {
  for (const [name, log] of Object.entries(LOGS)) {
    const [tenth, million] = [100_000, 1_000_000].map((count) => billOf(log, count));
    const billed = million.result.rows.reduce((jobs, row) => jobs + row.jobs, 0);
    const fits = billed === 1_000_000 && million.seconds < 15 && million.megabytes < 1024;
    bench.record(`a bill for a ${name} of 1,000,000 jobs`, "15 s, 1 GB", shown(million), fits);
    const growth = million.seconds / tenth.seconds;
    bench.record("100,000 to 1,000,000 jobs", "at most 13×", `${growth.toFixed(1)}×`, growth <= 13);
  }

  invoices(bench);

  const lines = many(5_000_001, (k) => `${k + 1} ${k} 0 9 1 -1 -1 1 9 -1 1 ${k % 9} 1 1 1 1 -1 -1\n`);
  const long = isolated(import.meta.url, "refusalOf", scratchFile("log.txt", lines.join("")));
  const refused = long.result === "limit-exceeded" && long.seconds < 3 && long.megabytes < 500;
  bench.record("a workload log of 5,000,001 jobs", "refused in 3 s, 500 MB", shown(long), refused);

  for (const [file, known, seconds] of KNOWN) {
    const path = bench.data(file);
    if (!path) continue;
    const run = command("bill", path);
    const { processors, loggedWait, rows } = run.result;
    const shares = [rows[0].useShare, rows[0].congestionShare].map((part) => `${(100 * part).toFixed(2)}%`);
    const found = [processors.toFixed(5), `${loggedWait.toFixed(2)} s`, ...shares].join(", ");
    const target = seconds < Infinity ? `${known} in ${seconds} s` : known;
    bench.record(`a bill for \`${file}\``, target, `${found}; ${shown(run)}`, found === known && run.seconds < seconds);
  }
  const path = bench.data(CTC);
  if (!path) return;
  for (const top of [[], ["--top", 20]]) {
    const run = command("solve", path, "--game", "cluster", ...top);
    const ratio = run.result.upper / run.result.lower;
    const input = `the least core of \`${CTC}\`, ${run.result.players.length} players`;
    const measured = `upper = ${ratio.toFixed(4)} × lower; ${shown(run)}`;
    bench.record(input, "1.2 in 30 s", measured, ratio <= 1.2 && run.seconds < 30);
  }
}
