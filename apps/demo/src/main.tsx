import { render } from "preact";
import { useRef } from "preact/hooks";
import { useDesk } from "./hooks/use-desk.js";
import { useDrop } from "./hooks/use-drop.js";
import { useFocusKeeper } from "./hooks/use-focus-keeper.js";
import { PLACES, type Place } from "./shared/kinds.js";
import { BillPlace } from "./views/bill-place.js";
import { GamePlace } from "./views/game-place.js";
import { Start } from "./views/start.js";
import { hold } from "./work/work.js";
import "./style.css";
import "./parts/parts.css";
import "./report/report.css";

const ALL_PLACES = Object.keys(PLACES) as Place[];

function App() {
  const { place, works, earlier, notice, isSorting, change, take, readAs, goBack } = useDesk();
  useFocusKeeper();
  // A file that misses its mark would otherwise replace the page.
  const drop = useDrop((files) => take(Promise.all(files.map(hold))));
  const visited = useRef(new Set<Place>()).current.add(place);
  const viewOf = (own: Place) => {
    const work = works[own];
    const View = own === "bill" ? BillPlace : GamePlace;
    return (
      work && (
        <View
          key={work.id}
          work={work}
          change={(changes) => change(own, changes)}
          readAs={(kind) => readAs(own, kind)}
        />
      )
    );
  };
  const before = earlier[place];
  return (
    <div class="page" {...drop}>
      <header>
        <h1>leastcore</h1>
        <p>
          Share a cost or a gain so that no group would rather leave. Where that cannot be done, the <b>least core</b>{" "}
          is the set of splits that need the smallest exit fee to keep everyone in.
        </p>
      </header>
      <main>
        <Start example={works[place]?.isOwn ? undefined : works[place]?.example} isBusy={isSorting} take={take} />
        <nav class="tabs places" aria-label="Jobs">
          {ALL_PLACES.map((own) => (
            <a key={own} href={`#place=${own}`} aria-current={own === place ? "page" : undefined}>
              {PLACES[own].title}
            </a>
          ))}
        </nav>
        <div class="notice buttons" role="status">
          {notice && <span class="warning">{notice}</span>}
          {before && (
            <>
              <span class="quiet">
                This took the place of your work on <bdi>“{before.title}”</bdi>.
              </span>
              <button type="button" onClick={() => goBack(place)}>
                Go back to it
              </button>
            </>
          )}
        </div>
        {ALL_PLACES.map((own) => (
          <div key={own} class="place" hidden={own !== place}>
            {visited.has(own) && viewOf(own)}
          </div>
        ))}
      </main>
      <footer>
        Everything is computed in your browser; no file leaves it. Your work stays until you close this tab. After
        Schulz and Uhan, <cite>Encouraging Cooperation in Sharing Supermodular Costs</cite> (2007).
      </footer>
    </div>
  );
}

render(<App />, document.getElementById("app") as HTMLElement);
