// Prints the closing line of .ci/run, and fails if anything did. Arguments: vitest's report, its status, failed checks.
import { readFileSync } from "node:fs";

const [path, testStatus, failedChecks] = process.argv.slice(2);
const report = JSON.parse(readFileSync(path, "utf8") || "{}");
/** They are skipped where a tool is missing, which here is a failure. */
const skippedSuites = ["queue.test.ts", "python.test.ts", "apps/demo/test/"].filter((suite) =>
  report.testResults?.some(
    ({ name, assertionResults }) =>
      name.includes(suite) && assertionResults.some(({ status }) => status !== "passed" && status !== "failed"),
  ),
);
for (const suite of skippedSuites) console.log(`FAILED: tests of ${suite} were skipped`);
// A suite that fails to load has no failed test to count.
const failed =
  Math.max(report.numFailedTests ?? 0, testStatus === "0" ? 0 : 1) + Number(failedChecks) + skippedSuites.length;
const skipped = report.numPendingTests ? `, ${report.numPendingTests} skipped` : "";
console.log(`${report.numPassedTests ?? 0} passed, ${failed} failed${skipped}`);
process.exitCode = failed > 0 ? 1 : 0;
