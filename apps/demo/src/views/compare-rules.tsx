import { formatNumber } from "@leastcore/formats";
import { withoutNoise } from "@leastcore/formats/internal";
import { useAnalysis } from "../hooks/use-analysis.js";
import type { Solved } from "../hooks/use-game.js";
import { GainsByRule, SharesByRule } from "../pictures/rules.js";
import { Card, Refusal, Row, Table } from "../shared/card.js";
import { warningForThePage } from "../shared/messages.js";
import type { RulesSummary } from "../worker/analyses.js";
import { Download, StartOrStop } from "./buttons.js";

function Numbers({ summary, names, total }: { summary: RulesSummary; names: string[]; total: number }) {
  const { rules, skipped } = summary;
  const short = (value: number) => formatNumber(withoutNoise(value, total), 5);
  return (
    <details>
      <summary>The numbers{skipped.length > 0 && `, and why ${skipped.length} of the rules gave no shares`}</summary>
      <Table headers={["rule", ...names, "largest gain", "closest to leaving"]}>
        {rules.map(({ name, shares, gain, isProved, closest }) => (
          <Row
            key={name}
            name={name}
            cells={[...shares.map(short), gain !== undefined && `${isProved ? "" : "≥ "}${short(gain)}`, closest]}
          />
        ))}
      </Table>
      {skipped.map(({ rule, skipped: reason }) => (
        <p key={rule} class="quiet">
          <b>{rule}</b>: {warningForThePage(reason)}
        </p>
      ))}
    </details>
  );
}

export function CompareRules({ opened }: { opened: Solved }) {
  const { solver, solution, timeLimit } = opened;
  const { value: summary, failure, control } = useAnalysis(opened, () => solver.compareRules(timeLimit));
  const names = solution.shares.map(({ name }) => name);
  const { total } = solution;
  return (
    <Card title="Compare rules" wide>
      <p class="quiet">
        Each rule splits the same total in its own way. The less that any group gains by leaving, the better the split
        holds, and none holds better than one in the least core.
      </p>
      <Refusal message={failure} />
      {summary && summary.rules.length > 0 && (
        <div class="halves">
          <SharesByRule rules={summary.rules} {...{ names, total }} />
          <GainsByRule rules={summary.rules} />
        </div>
      )}
      {summary && <Numbers {...{ summary, names, total }} />}
      <p class="buttons">
        <StartOrStop {...control}>{summary ? "Compare again" : "Compare the rules"}</StartOrStop>
        {summary && (
          <Download name="rules.csv" contents={() => solver.downloadComparison()}>
            Download the comparison
          </Download>
        )}
      </p>
    </Card>
  );
}
