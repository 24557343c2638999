import { formatNumber } from "@leastcore/formats";
import { withoutNoise } from "@leastcore/formats/internal";
import { useRef, useState } from "preact/hooks";
import { useAnswer } from "../hooks/use-answer.js";
import type { Opened, Solved } from "../hooks/use-game.js";
import { SharesPicture } from "../pictures/shares.js";
import { Refusal, Row, Table, Warnings } from "../shared/card.js";
import { fileOf } from "../shared/editable-game.js";
import type { Shown } from "../worker/solver.js";
import { Download } from "./buttons.js";

/** How many times as long a run may take when it is tried again. */
const LONGER = 4;

interface TableProps {
  readonly shown: Shown;
  readonly heading: string;
  readonly others?: readonly { name: string; shares: number[] }[];
}

function ShareTable({ shown, heading, others = [] }: TableProps) {
  const size = Math.max(...shown.shares.map(({ share }) => Math.abs(share)));
  const short = (value: number) => formatNumber(withoutNoise(value, size), 5);
  return (
    <Table headers={["player", heading, "alone", ...others.map(({ name }) => name)]}>
      {shown.shares.map(({ index, name, share, alone }, k) => (
        <Row
          key={index}
          name={name}
          cells={[
            <b key="share">{short(share)}</b>,
            formatNumber(alone, 5),
            ...others.map(({ shares }) => short(shares[k])),
          ]}
        />
      ))}
    </Table>
  );
}

function Running({ opened: { interim, overview }, stop }: { opened: Opened; stop(): void }) {
  const upper = interim?.upper == null ? "" : ` and at most ${formatNumber(interim.upper)}`;
  const unit = overview.unit ? ` ${overview.unit}` : "";
  const shown = interim?.shown;
  return (
    <>
      <p class="buttons running">
        <button type="button" class="primary" onClick={stop}>
          Stop
        </button>
        <progress aria-label="Solving" />
        <span>{interim ? `The fee is at least ${formatNumber(interim.lower)}${upper}${unit}.` : "Solving…"}</span>
      </p>
      {shown && (
        <div class="halves">
          <div>
            <ShareTable shown={shown} heading="share so far" />
            <p class="quiet">
              {shown.shares.length < overview.size && `These are the ${shown.shares.length} largest shares. `}
              {upper
                ? "With the shares so far, no group gains more than the upper bound by leaving."
                : "No fee is proved for them yet."}{" "}
              They may still change.
            </p>
          </div>
          <SharesPicture solution={shown} others={[]} />
        </div>
      )}
    </>
  );
}

function Exports({ opened: { solver, overview } }: { opened: Opened }) {
  const [link, setLink] = useState("");
  const { grid } = overview;
  const linkTo = (game: unknown) =>
    new URL(`#${new URLSearchParams({ game: JSON.stringify(game) })}`, location.href).href;
  return (
    <>
      <p class="buttons">
        <Download name="least-core.csv" contents={() => solver.download("csv")}>
          Download CSV
        </Download>
        <Download name="least-core.json" contents={() => solver.download("json")}>
          Download JSON
        </Download>
        {grid && (
          <button type="button" onClick={() => setLink(linkTo(fileOf(grid)))}>
            Link to this game
          </button>
        )}
      </p>
      {link && (
        <label class="stack">
          This address holds the whole game
          <input readOnly value={link} onFocus={({ currentTarget }) => currentTarget.select()} />
        </label>
      )}
    </>
  );
}

function Shares({ opened }: { opened: Solved }) {
  const { solver, solution, overview } = opened;
  const rules = useAnswer(() => solver.otherRules(), []);
  const others = [
    ...(rules?.shapley
      ? [{ ...rules.shapley, name: rules.shapley.isEstimate ? "Shapley estimate" : "Shapley value" }]
      : []),
    ...(rules?.prenucleolus ? [{ ...rules.prenucleolus, name: "prenucleolus" }] : []),
  ];
  const { shares } = solution;
  const agrees = (other: { shares: number[] }) =>
    shares.every(({ share }, k) => formatNumber(share, 5) === formatNumber(other.shares[k], 5));
  const [same, differing] = [others.filter(agrees), others.filter((other) => !agrees(other))];
  return (
    <div class="halves" aria-busy={!rules}>
      <div>
        <ShareTable shown={solution} heading="share" others={differing} />
        <p class="quiet">
          {shares.length < overview.size &&
            `These are the ${shares.length} largest shares; the downloads have all ${formatNumber(overview.size)}. `}
          “Alone” is what a player would {overview.sense === "cost" ? "pay" : "earn"} by itself.
          {differing.length > 0 && " After it come other well-known rules, for comparison."}
          {same.length > 0 &&
            ` The ${same.map(({ name }) => name).join(" and the ")} give${same.length > 1 ? "" : "s"} the same shares here.`}
        </p>
        <Exports opened={opened} />
      </div>
      <SharesPicture solution={solution} others={others} />
    </div>
  );
}

export function Answer({ opened, solveFor }: { opened: Opened; solveFor(seconds: number): void }) {
  const { request, overview, solution, failure } = opened;
  const heading = useRef<HTMLHeadingElement>(null);
  const stop = () => {
    // The button is about to go, and would take the keyboard's focus with it.
    heading.current?.focus();
    void opened.solver.stop();
  };
  return (
    <section class="card" aria-label="The answer">
      <h2 ref={heading} tabIndex={-1}>
        <bdi>{request.title}</bdi>
      </h2>
      <p class="quiet">{request.story ?? overview.notes.join(" ")}</p>
      <Warnings warnings={overview.warnings} />
      <p class="answer" role="status">
        {solution?.sentences.join(" ")}
      </p>
      <Refusal message={failure} />
      {(solution?.status === "time-limit" || failure?.includes("time limit")) && (
        <p>
          <button type="button" onClick={() => solveFor(LONGER * opened.timeLimit)}>
            Solve again, for up to {formatNumber((LONGER * opened.timeLimit) / 60)} minutes
          </button>
        </p>
      )}
      {solution ? <Shares opened={{ ...opened, solution }} /> : !failure && <Running opened={opened} stop={stop} />}
    </section>
  );
}
