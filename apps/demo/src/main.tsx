import { render } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { GALLERY } from "./gallery.js";
import { type Opened, type Request, useGame } from "./hooks/use-game.js";
import { Pictures, Workings } from "./pictures/pictures.js";
import { Answer } from "./views/answer.js";
import { BillView, type Terms } from "./views/bill.js";
import { CompareMethods } from "./views/compare-methods.js";
import { CompareRules } from "./views/compare-rules.js";
import { Inputs } from "./views/inputs.js";
import { OwnShares } from "./views/own-shares.js";
import { ShareRanges } from "./views/share-ranges.js";
import { TryToLeave } from "./views/try-to-leave.js";
import "./style.css";

/** The game that the address names: a whole small game, or one from the gallery. */
function requestOfAddress(): Request {
  const named = new URLSearchParams(location.hash.slice(1));
  const game = named.get("game");
  if (game !== null) return { source: "link", input: game, title: "A game from a link" };
  return { source: "gallery", ...(GALLERY.find(({ id }) => id === named.get("example")) ?? GALLERY[0]) };
}

/** Seconds, until the user asks for more. */
const TIME_LIMIT = 30;

function GameView({ opened, solveFor }: { opened: Opened; solveFor(seconds: number): void }) {
  const solved = opened.solution && { ...opened, solution: opened.solution };
  return (
    <>
      <Answer {...{ opened, solveFor }} />
      {solved && (
        <div class="cards">
          <Pictures opened={solved} />
          <TryToLeave opened={solved} />
          <CompareRules opened={solved} />
          <ShareRanges opened={solved} />
          <OwnShares opened={solved} />
          <Workings opened={solved} />
          <CompareMethods opened={solved} />
        </div>
      )}
    </>
  );
}

function App() {
  const { outcome, pending, open } = useGame();
  useEffect(() => {
    const follow = () => void open(requestOfAddress(), TIME_LIMIT);
    follow();
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  const { id, request, game, biller } = outcome ?? {};
  const firstTerms = useMemo((): Terms => ({ total: String(request?.total ?? "") }), [request?.input]);
  const [edit, setEdit] = useState<{ of: Terms; terms: Terms }>();
  return (
    <>
      <header>
        <h1>leastcore</h1>
        <p>
          Share a cost or a gain so that no group would rather leave. Where that cannot be done, the <b>least core</b>{" "}
          is the set of splits that need the smallest exit fee to keep everyone in.
        </p>
      </header>
      <main class={pending ? "outdated" : undefined}>
        <Inputs {...{ outcome, pending }} open={(asked) => open(asked, TIME_LIMIT)} />
        {request && biller && (
          <BillView
            key={id}
            {...{ biller, request }}
            terms={edit?.of === firstTerms ? edit.terms : firstTerms}
            setTerms={(terms) => setEdit({ of: firstTerms, terms })}
          />
        )}
        {game && <GameView key={id} opened={game} solveFor={(seconds) => open(game.request, seconds)} />}
      </main>
      <footer>
        Everything is computed in your browser; no file leaves it. After Schulz and Uhan,{" "}
        <cite>Encouraging Cooperation in Sharing Supermodular Costs</cite> (2007).
      </footer>
    </>
  );
}

render(<App />, document.getElementById("app") as HTMLElement);
