import { formatNumber } from "@leastcore/formats";
import { withoutNoise } from "@leastcore/formats/internal";
import { useState } from "preact/hooks";
import { useReply } from "../hooks/use-answer.js";
import type { Solved } from "../hooks/use-game.js";
import { Card, Refusal, Row, Table } from "../shared/card.js";
import type { CheckSummary } from "../worker/analyses.js";
import { FileChooser } from "./buttons.js";

/** Seconds. The proof for the prekernel, which is not shown, would take the rest of a longer limit. */
const CHECK_TIME = 5;

/** Short numbers that still add up: the largest takes what rounding leaves over. */
function textsOf(shares: readonly number[], total: number): string[] {
  const short = shares.map((share) => Number(withoutNoise(share, total).toPrecision(7)));
  const largest = short.indexOf(Math.max(...short));
  short[largest] += short.reduce((left, share) => left - share, total);
  return short.map((share) => String(Number(share.toPrecision(13))));
}

function verdictOf({ total, imbalance, largestExcess, inCore, groups }: CheckSummary): string {
  const off = `${formatNumber(Math.abs(imbalance))} too ${imbalance > 0 ? "much" : "little"}`;
  const sum = withoutNoise(imbalance, total) === 0 ? "These shares add up." : `These shares add up to ${off}.`;
  const gain = withoutNoise(largestExcess ?? groups[0]?.gain ?? 0, total);
  if (gain > 0 && !inCore) {
    const fee = `${largestExcess === null ? "at least " : ""}${formatNumber(gain)}`;
    return `${sum} Some group gains by leaving, and it takes an exit fee of ${fee} to keep everyone in.`;
  }
  if (largestExcess === null) return `${sum} A search found no group that gains by leaving, but that is no proof.`;
  return `${sum} No group gains by leaving${inCore ? ", so they are in the core" : ""}.`;
}

function Verdict({ summary }: { summary: CheckSummary }) {
  return (
    <>
      <p>{verdictOf(summary)}</p>
      <Table headers={["closest to leaving", "alone", "gain"]}>
        {summary.groups.map(({ name, alone, gain }, k) => (
          <Row
            key={k}
            name={name}
            cells={[alone, withoutNoise(gain, summary.total)].map((value) => formatNumber(value, 5))}
          />
        ))}
      </Table>
    </>
  );
}

export function OwnShares({ opened: { solver, solution } }: { opened: Solved }) {
  const { everyShare: players = [], total } = solution;
  const solved = players.map(({ share }) => share);
  const [texts, setTexts] = useState(() => textsOf(solved, total));
  const [proposal, setProposal] = useState<number[] | File>();
  const { value, failure, isPending } = useReply(proposal && (() => solver.check(proposal, CHECK_TIME)), [proposal]);
  const propose = (typed: string[]) => {
    setTexts(typed);
    setProposal(typed.includes("") ? undefined : typed.map(Number));
  };
  const equal = players.map(() => total / players.length);
  return (
    <Card title="Try your own shares">
      <p class="quiet">Propose shares that add up to {formatNumber(total)}, and see who would leave.</p>
      <div class="fields">
        {players.map(({ index, name }) => (
          <label key={index} class="stack">
            <bdi class="clipped">{name}</bdi>
            <input
              type="number"
              step="any"
              value={texts[index]}
              onInput={({ currentTarget }) => propose(texts.with(index, currentTarget.value))}
            />
          </label>
        ))}
      </div>
      {players.length > 0 && (
        <p class="buttons">
          <button type="button" onClick={() => propose(textsOf(equal, total))}>
            Equal shares
          </button>
          <button type="button" onClick={() => propose(textsOf(solved, total))}>
            The shares above
          </button>
        </p>
      )}
      <p class="stack">
        <label for="own-shares" class="quiet">
          {players.length > 0 ? "Or take" : "Take"} them from a table of player and share
        </label>
        <FileChooser id="own-shares" onFile={setProposal} />
      </p>
      {proposal && <Refusal message={failure} />}
      <div role="status">
        {isPending && !value && <progress aria-label="Checking" />}
        {proposal ? value && <Verdict summary={value} /> : texts.includes("") && <p>Give every player a share.</p>}
      </div>
    </Card>
  );
}
