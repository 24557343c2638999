import { formatNumber } from "@leastcore/formats";
import { useEffect, useState } from "preact/hooks";
import type { Opened, Solved } from "../hooks/use-game.js";
import { useAnswer } from "../hooks/use-job.js";
import { Card, Figures } from "../parts/card.js";
import type { Attempt } from "../worker/split.js";

const PLAYERS_OFFERED = 24;

function verdictOf({ name, gain, fee, now }: Attempt): string {
  const rounding = 1e-9 * Math.abs(gain) + 1e-12 * Math.abs(now);
  if (gain <= rounding) return `${name} gains nothing by leaving, so it stays without any fee.`;
  const gains = `${name} would gain ${formatNumber(gain)} by leaving.`;
  if (fee === null) return gains;
  const margin = fee - gain <= rounding ? "just cancels that" : "is larger";
  return `${gains} The fee of ${formatNumber(fee)} ${margin}, so it stays.`;
}

export function TryToLeave({ opened: { overview }, solved: { split, rule } }: { opened: Opened; solved: Solved }) {
  const [chosen, setChosen] = useState<ReadonlySet<number>>(new Set());
  const [search, setSearch] = useState("");
  const chooseLeavers = async () => setChosen(new Set(await split.leavers()));
  useEffect(() => void chooseLeavers(), []);
  const offered = useAnswer(() => split.findPlayers(search, PLAYERS_OFFERED), [search]);
  const isProper = chosen.size > 0 && chosen.size < overview.size;
  const attempt = useAnswer(() => split.tryToLeave([...chosen].sort((i, j) => i - j)), [chosen]);
  const toggle = (index: number) => {
    const changed = new Set(chosen);
    if (!changed.delete(index)) changed.add(index);
    setChosen(changed);
  };
  const verb = overview.sense === "cost" ? "pay" : "earn";
  return (
    <Card title="Try to leave">
      <p class="quiet">Pick any group, and see whether it would be better off on its own than under the rule {rule}.</p>
      {overview.size > PLAYERS_OFFERED && (
        <label class="stack">
          Find a player ({formatNumber(chosen.size)} of {formatNumber(overview.size)} picked)
          <input type="search" value={search} onInput={({ currentTarget }) => setSearch(currentTarget.value)} />
        </label>
      )}
      <div class="chips">
        {offered?.map(({ index, name }) => (
          <label key={index}>
            <input type="checkbox" checked={chosen.has(index)} onChange={() => toggle(index)} />
            <bdi>{name}</bdi>
          </label>
        ))}
      </div>
      <div role="status">
        {isProper && attempt && !Number.isFinite(attempt.alone) ? (
          <p>This group cannot form, so it stays.</p>
        ) : isProper && attempt ? (
          <>
            <Figures
              figures={{
                [`${verb}s now`]: formatNumber(attempt.now),
                [`would ${verb} alone`]: formatNumber(attempt.alone),
              }}
            />
            <p>{verdictOf(attempt)}</p>
          </>
        ) : (
          <p>Pick at least one player, but not all.</p>
        )}
      </div>
      <p class="buttons">
        <button type="button" onClick={chooseLeavers}>
          The most tempted group
        </button>
        <button type="button" onClick={() => setChosen(new Set())}>
          Clear
        </button>
      </p>
    </Card>
  );
}
