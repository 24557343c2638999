import { execFileSync } from "node:child_process";
import { loadavg } from "node:os";
import { join } from "node:path";
import { completeClient } from "../../scripts/build-python.mjs";
import { lackOf, PYTHON } from "../../scripts/python-tools.mjs";
import { root } from "../../scripts/tools.mjs";

const env = { ...process.env, PYTHONPATH: join(root, "python", "src") };
const measure = (name) => JSON.parse(execFileSync(PYTHON, [join(root, "bench", "python.py"), name], { env }));

const VALUES = {
  table: "the Shapley value of 16 players",
  estimate: "its estimate for 40",
  search: "the least core of 30",
};

export default async function (bench) {
  const lack = lackOf();
  if (lack) return bench.record("the Python client", "", `skipped: ${lack}`);
  completeClient();
  const { first, later } = measure("small_calls");
  bench.record("the first call", "", `${first.toFixed(2)} s`);
  for (const [name, seconds] of Object.entries(later))
    bench.record(
      `\`${name}\` of a table of 4, median of 200`,
      "3 ms",
      `${(1e3 * seconds).toFixed(1)} ms`,
      seconds <= 3e-3,
    );
  for (const [name, seconds] of Object.entries(measure("added_to_a_value")))
    bench.record(`added to each value: ${VALUES[name]}`, "20 µs", `${(1e6 * seconds).toFixed(1)} µs`, seconds <= 20e-6);
  const load = loadavg()[0].toFixed(1);
  for (const [verb, { one, two, plain }] of Object.entries(measure("two_processes"))) {
    const times = `${one.toFixed(1)} s and ${two.toFixed(1)} s; the pool alone ${plain.toFixed(2)}×, at a load of ${load}`;
    const input = `two processes, on 256 values of a function that ${verb} for 20 ms`;
    bench.record(input, "1.8×", `${(one / two).toFixed(2)}× as fast: ${times}`, one / two >= 1.8);
  }
  const [inPython, inNode] = measure("interrupt");
  const waits = `${inPython.toFixed(2)} s and ${inNode.toFixed(2)} s`;
  bench.record("an interrupt, in a function and in a cut of 150 nodes", "1 s", waits, Math.max(inPython, inNode) <= 1);
}
