import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { PLACES, type Place, placeOf } from "../shared/kinds.js";
import { exampleNamed } from "../work/gallery.js";
import { keep, recall } from "../work/storage.js";
import { type Held, isLost, newId, type Work } from "../work/work.js";
import { worker } from "./use-job.js";

/** The work in every place. */
interface Desk {
  readonly place: Place;
  readonly works: Partial<Record<Place, Work>>;
  /** The user's last own work in each place, since something else took its place. */
  readonly earlier: Partial<Record<Place, Work>>;
}

function withWork({ works, earlier }: Desk, place: Place, work: Work): Desk {
  const replaced = works[place];
  return {
    place,
    works: { ...works, [place]: work },
    earlier: replaced?.isOwn ? { ...earlier, [place]: replaced } : earlier,
  };
}

const at = (desk: Desk, place: Place): Desk =>
  desk.works[place] ? { ...desk, place } : withWork(desk, place, exampleNamed(PLACES[place].example).work());

function kindIn(json: string): string | undefined {
  try {
    return String(JSON.parse(json).game);
  } catch {
    return undefined;
  }
}

/** The desk with what the address names: a whole small game, an example, or a place. */
function following(desk: Desk): Desk {
  const named = new URLSearchParams(location.hash.slice(1));
  const text = named.get("game");
  if (text !== null) {
    const story = kindIn(text) ? undefined : "This link does not hold a game; it may have been cut short.";
    const work = { id: newId(), title: "A game from a link", story, files: [{ name: "link", text }] };
    return withWork(desk, placeOf(kindIn(text)), work);
  }
  const id = named.get("example");
  if (id !== null) return withWork(desk, exampleNamed(id).place, exampleNamed(id).work());
  const place = named.get("place") ?? "";
  return at(desk, Object.hasOwn(PLACES, place) ? (place as Place) : desk.place);
}

/** Holds the user's work, brings each file to its place, and keeps all of it over a reload. */
export function useDesk() {
  const [desk, setDesk] = useState(() => following(recall<Desk>("desk") ?? { place: "bill", works: {}, earlier: {} }));
  const [notice, setNotice] = useState("");
  const [isKept, setKept] = useState(true);
  const [isSorting, setSorting] = useState(false);
  useLayoutEffect(() => setKept(keep("desk", desk)), [desk]);
  useLayoutEffect(() => {
    const follow = () => {
      setNotice("");
      setDesk(following);
    };
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);

  /** An address that still named the example would bring it back at a reload. */
  const update = (place: Place, next: (desk: Desk) => Desk) => {
    const hash = `#place=${place}`;
    if (location.hash !== hash) history.replaceState(null, "", hash);
    setDesk(next);
  };

  const change = (place: Place, changes: Partial<Work>) =>
    update(place, (now) => ({
      ...now,
      works: { ...now.works, [place]: { ...now.works[place], ...changes, isOwn: true } },
    }));

  const sorting = useRef(Promise.resolve());
  /** Files are taken in their order, however long each takes to tell apart. */
  function take(given: Promise<readonly Held[]>): void {
    setSorting(true);
    const turn = sorting.current.then(async () => {
      const all = await given;
      const places = await Promise.all(all.map((file) => worker.placeFor(file)));
      const [place] = places;
      const files = all.filter((_, k) => k === 0 || (place === "bill" && places[k] === "bill"));
      const left = all.filter((file) => !files.includes(file)).map(({ name }) => name);
      setNotice(
        left.length > 0 ? `Opened ${files[0].name}, and left out ${left.join(", ")}: only logs go together.` : "",
      );
      update(place, (now) => withFiles(now, place, files));
      if (sorting.current === turn) setSorting(false);
    });
    sorting.current = turn;
  }

  /** A file that turns out to be of another place's kind goes there. */
  function readAs(from: Place, kind: string): void {
    const place = placeOf(kind);
    update(place, (now) => {
      const { id, title, files, fields = {} } = now.works[from] as Work;
      // The last kind's settings and roles would be refused.
      const kept = Object.entries(fields).filter(([name]) => OF_THE_FILE.includes(name));
      const work = { id, title, files, kind, fields: Object.fromEntries(kept), isOwn: true };
      if (place === from) return { ...now, works: { ...now.works, [place]: work } };
      const works = { ...now.works, [from]: now.earlier[from] };
      return withWork({ place, works, earlier: { ...now.earlier, [from]: undefined } }, place, work);
    });
  }

  const goBack = (place: Place) =>
    update(place, ({ works, earlier }) => ({
      place,
      works: { ...works, [place]: earlier[place] },
      earlier: { ...earlier, [place]: works[place] },
    }));

  const unkept = isKept ? "" : "This browser lets the page keep nothing, so a reload would lose your work.";
  return { ...desk, notice: notice || unkept, isSorting, change, take, readAs, goBack };
}

/** The options that hold whatever kind a file is read as. */
const OF_THE_FILE = ["format", "encoding", "decimal", "dates", "sheet", "owner", "currency"];

/** A file that a reload has lost comes back to all that was set for it. */
function withFiles(desk: Desk, place: Place, files: readonly Held[]): Desk {
  const chosen = (file: Held) => (isLost(file) && files.find(({ name }) => name === file.name)) || file;
  for (const [where, work] of Object.entries(desk.works) as [Place, Work | undefined][]) {
    if (work?.files.some((file) => chosen(file) !== file))
      return { ...desk, place: where, works: { ...desk.works, [where]: { ...work, files: work.files.map(chosen) } } };
  }
  return withWork(desk, place, { id: newId(), title: files[0].name, files, isOwn: true });
}
