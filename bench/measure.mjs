// Ways to time the packages and the command. Whatever has a memory target runs in a process of its own.
import { spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const COMMAND = fileURLToPath(new URL("../apps/cli/bin/leastcore.js", import.meta.url));
const REPORT_MEMORY = new URL("report-memory.mjs", import.meta.url).href;

let scratch;

/** Writes text, or anything else as JSON, to a file that is removed at exit. Returns its path. */
export function scratchFile(name, contents) {
  if (!scratch) {
    scratch = mkdtempSync(join(tmpdir(), "leastcore-bench-"));
    process.on("exit", () => rmSync(scratch, { recursive: true }));
  }
  const path = join(scratch, name);
  writeFileSync(
    path,
    typeof contents === "string" || contents instanceof Uint8Array ? contents : JSON.stringify(contents),
  );
  return path;
}

/** Runs `work` in this process. */
export async function timed(work) {
  const start = performance.now();
  const result = await work();
  return { seconds: (performance.now() - start) / 1000, result };
}

export function node(args) {
  const output = scratchFile("output.json", "");
  const descriptor = openSync(output, "w");
  const start = performance.now();
  const child = spawnSync(process.execPath, ["--import", REPORT_MEMORY, ...args], {
    stdio: ["ignore", descriptor, "pipe", "pipe"],
  });
  const seconds = (performance.now() - start) / 1000;
  closeSync(descriptor);
  if (child.status !== 0) throw new Error(`${args.join(" ")} failed: ${child.stderr}`);
  return { seconds, megabytes: Number(child.output[3]) / 1024, result: JSON.parse(readFileSync(output, "utf8")) };
}

/** Runs the whole command, from start-up to its JSON result in a file. `megabytes` is the peak resident memory. */
export const command = (...args) => node([COMMAND, ...args.map(String), "--json"]);

/** The quickest of so many runs of each, taken by turns. */
export function quickest(times, ...runs) {
  const rounds = many(times, () => runs.map((run) => run()));
  return runs.map((_, k) => rounds.map((round) => round[k]).sort((a, b) => a.seconds - b.seconds)[0]);
}

/** Calls a module's export in a new process. It takes and returns JSON; `seconds` includes start-up. */
export function isolated(moduleUrl, name, ...args) {
  const script = `import { writeFileSync } from "node:fs";
    const result = await (await import(${JSON.stringify(moduleUrl)})).${name}(...${JSON.stringify(args)});
    writeFileSync(1, JSON.stringify(result));`;
  return node(["--input-type=module", "--eval", script]);
}

/** Time and memory, for the `measured` column. */
export function shown({ seconds, megabytes }) {
  const time = `${seconds < 0.1 ? seconds.toPrecision(2) : seconds.toFixed(2)} s`;
  return megabytes === undefined ? time : `${time}, ${Math.round(megabytes)} MB`;
}

export const many = (count, make) => Array.from({ length: count }, (_, k) => make(k));

/** Runs with the seeds 1 to 5. `shown` gives the median run and the worst. */
export function overSeeds(run) {
  const runs = many(5, (k) => run(k + 1)).sort((a, b) => a.seconds - b.seconds);
  return { runs, median: runs[2], worst: runs[4], shown: `${shown(runs[2])}; worst ${shown(runs[4])}` };
}
