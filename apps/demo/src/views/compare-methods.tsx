import { formatNumber, GUARANTEES } from "@leastcore/formats";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Solved } from "../hooks/use-game.js";
import { Card, Table } from "../shared/card.js";
import { messageOf } from "../shared/messages.js";
import type { Comparison } from "../worker/solver.js";

function Cells({ outcome }: { outcome: Comparison | string | undefined }) {
  if (typeof outcome !== "object")
    return (
      <td colSpan={4} class="text quiet">
        {outcome}
      </td>
    );
  const { lower, upper, status, seconds } = outcome;
  return (
    <>
      <td>{formatNumber(lower)}</td>
      <td>{upper === null ? "none" : formatNumber(upper)}</td>
      <td>{status}</td>
      <td>{seconds < 1 ? `${Math.ceil(1000 * seconds)} ms` : `${seconds.toFixed(1)} s`}</td>
    </>
  );
}

export function CompareMethods({ opened: { solver, overview } }: { opened: Solved }) {
  const [outcomes, setOutcomes] = useState<Record<string, Comparison | string>>();
  const [isRunning, setRunning] = useState(false);
  const isWanted = useRef(false);
  const cancel = () => {
    isWanted.current = false;
  };
  useEffect(() => cancel, []);
  const compare = async () => {
    isWanted.current = true;
    setRunning(true);
    setOutcomes({});
    for (const method of overview.methods) {
      if (!isWanted.current) break;
      setOutcomes((known) => ({ ...known, [method]: "running…" }));
      const outcome = await solver.compare(method).catch((error) => messageOf(error));
      setOutcomes((known) => ({ ...known, [method]: outcome }));
    }
    setRunning(false);
  };
  const stop = () => {
    cancel();
    void solver.stop();
  };
  return (
    <Card title="Compare methods" wide>
      <p class="quiet">
        Each of the {overview.methods.length} methods that fit this game gets three seconds. All prove their bounds; the
        guarantee says how close those come in the worst case.
      </p>
      <p>
        <button type="button" onClick={isRunning ? stop : compare}>
          {isRunning ? "Stop comparing" : "Run all methods"}
        </button>
      </p>
      {outcomes && (
        <div class="methods">
          <Table headers={["method", "lower", "upper", "status", "time", "guarantee"]}>
            {overview.methods.map((method) => (
              <tr key={method}>
                <th scope="row" class="method">
                  {method}
                </th>
                <Cells outcome={outcomes[method]} />
                <td class="text quiet">{GUARANTEES[method]}</td>
              </tr>
            ))}
          </Table>
        </div>
      )}
    </Card>
  );
}
