import { proxy, type Remote, releaseProxy } from "comlink";
import { useState } from "preact/hooks";
import type { Work, Working } from "../work/work.js";
import type { Interim } from "../worker/progress.js";
import type { Asked, Overview, Solver } from "../worker/solver.js";
import type { Split } from "../worker/split.js";
import { useJob, worker } from "./use-job.js";

/** The fields that change an answer, but not the game. */
const OF_ANSWERS = ["rule", "currency", "exact", "working", "fee"];

/** A game that was read, with what the user asks of it. */
export interface Opened extends Working {
  readonly solver: Remote<Solver>;
  readonly overview: Overview;
  readonly asked: Asked;
}

/** Reads the game whenever the work changes it. */
export function useOpening(work: Work) {
  const { files, kind, fields = {}, columns, grid, sides } = work;
  const shaping = JSON.stringify(Object.entries(fields).filter(([name]) => !OF_ANSWERS.includes(name)));
  return useJob(
    async ({ id }) => {
      const opening = await worker.openGame(work);
      const about = await opening.about;
      const solver = (await opening.solver) as Remote<Solver> | undefined;
      opening[releaseProxy]();
      return { ...about, solver, id };
    },
    [files, kind, shaping, columns, grid, sides?.groups],
  );
}

export const askedIn = ({ fields = {}, sides }: Work): Asked => ({
  rule: fields.rule || undefined,
  currency: fields.currency?.trim() || undefined,
  exact: Boolean(fields.exact) || undefined,
  working: Boolean(fields.working) || undefined,
  sides,
});

/** The shares under the chosen rule, and until then the bounds so far. */
export function useShares({ solver, asked }: Opened) {
  const [progress, setProgress] = useState<{ id: number; interim: Interim }>();
  const { rule, currency, exact, working, sides } = asked;
  const job = useJob(
    async (ticket) => {
      const onInterim = proxy((interim: Interim) => setProgress({ id: ticket.id, interim }));
      const answer = await solver.share(ticket, asked, onInterim);
      const about = await answer.about;
      const split = (await answer.split) as Remote<Split>;
      answer[releaseProxy]();
      return { ...about, split };
    },
    [rule, currency, exact, working, sides],
  );
  return { job, interim: job.isPending && progress?.id === job.id ? progress.interim : undefined };
}

export type Shares = ReturnType<typeof useShares>;
export type Solved = NonNullable<Shares["job"]["value"]>;
