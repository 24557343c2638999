import { useEffect, useState } from "preact/hooks";
import { useDrop } from "../hooks/use-drop.js";
import type { Opened, Solved } from "../hooks/use-game.js";
import { useJob } from "../hooks/use-job.js";
import { FileChooser, StopOrGoOn } from "../parts/buttons.js";
import { Card } from "../parts/card.js";
import { JobReport } from "../report/report-view.js";
import { type Held, hold } from "../work/work.js";
import type { Ticket } from "../worker/tickets.js";

export function OwnShares({ opened, solved }: { opened: Opened; solved?: Solved }) {
  const { solver, overview, asked, work, change } = opened;
  const { players = [] } = overview;
  const [file, setFile] = useState<Held>();
  const texts = players.map((name) => (work.shares && Object.hasOwn(work.shares, name) ? work.shares[name] : ""));
  const isTyped = texts.some((text) => text !== "");
  const ask = (ticket: Ticket) => solver.check(ticket, file ?? texts, asked);
  const job = useJob(file || isTyped ? ask : undefined, [file, work.shares, asked.currency]);
  /** Numbers keep all their digits: rounded, a stable split may no longer be one. */
  const propose = (shares: readonly (number | string)[]) => {
    setFile(undefined);
    change({ shares: Object.fromEntries(players.map((name, i) => [name, String(shares[i])])) });
  };
  // A file's shares go into the boxes, so that the verdict is about what they show.
  const fromFile = file && players.length > 0 ? job.value?.allocation : undefined;
  useEffect(() => fromFile && propose(fromFile), [fromFile]);
  const onFiles = async ([chosen]: File[]) => setFile(await hold(chosen));
  return (
    <Card
      title="Try your own shares"
      isBusy={job.isPending || Boolean(fromFile)}
      aside={<StopOrGoOn job={job} />}
      drop={useDrop(onFiles)}
    >
      <p class="quiet">Propose a split, or drop a table of player and share here, and see who would leave.</p>
      <div class="fields">
        {players.map((name, i) => (
          <label key={name} class="stack">
            <bdi>{name}</bdi>
            <input value={texts[i]} onInput={({ currentTarget }) => propose(texts.with(i, currentTarget.value))} />
          </label>
        ))}
      </div>
      <p class="buttons">
        {solved && players.length > 0 && (
          <>
            <button type="button" onClick={() => propose(solved.summary.shares)}>
              The shares of the answer
            </button>
            <button type="button" onClick={() => propose(players.map(() => solved.summary.total / players.length))}>
              Equal shares
            </button>
          </>
        )}
        <FileChooser label="Choose a file of shares" onFiles={onFiles} />
      </p>
      {!fromFile && <JobReport job={job} name="check" />}
    </Card>
  );
}
