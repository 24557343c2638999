import { useRef, useState } from "preact/hooks";
import { askedIn, type Opened, useOpening, useShares } from "../hooks/use-game.js";
import { Card, Current } from "../parts/card.js";
import { Refusal, RemedyContext, Warnings } from "../parts/faults.js";
import { FieldSet, remediesOf, SideFields } from "../parts/fields.js";
import { Panel, type Tab, Tabs } from "../parts/panels.js";
import { Pictures } from "../pictures/pictures.js";
import type { Grid } from "../shared/editable-game.js";
import { CURRENCY, type Fields, GAME_SIDES } from "../shared/fields.js";
import { familyOf } from "../shared/kinds.js";
import type { Work, Working } from "../work/work.js";
import { Answer } from "./answer.js";
import { CompareMethods } from "./compare-methods.js";
import { CompareRules } from "./compare-rules.js";
import { GridEditor } from "./grid-editor.js";
import { OwnShares } from "./own-shares.js";
import { partsOf, ReadingForm } from "./reading-form.js";
import { ShareRanges } from "./share-ranges.js";
import { TryToLeave } from "./try-to-leave.js";

function GameViews({ opened, ...tab }: Tab & { opened: Opened }) {
  const shares = useShares(opened);
  const { value: solved, id } = shares.job;
  const unsolved = <p class="quiet">This needs the shares, which are not ready.</p>;
  const views = {
    Shares: (
      <>
        <Answer {...{ opened, shares }} />
        <CompareRules opened={opened} />
      </>
    ),
    "Who would leave": (
      <>
        {solved && <TryToLeave key={id} {...{ opened, solved }} />}
        <OwnShares {...{ opened, solved }} />
      </>
    ),
    Ranges: <ShareRanges opened={opened} />,
    Pictures: solved ? <Pictures key={id} solved={solved} /> : unsolved,
    Methods: <CompareMethods opened={opened} />,
  };
  return <Tabs views={views} {...tab} />;
}

/** The family's settings as the game has them. */
function statedIn(grid: Grid | undefined, settings: Fields): Record<string, string> {
  const stated = Object.keys(settings).filter((name) => grid?.fixed[name] !== undefined);
  return Object.fromEntries(stated.map((name) => [name, [grid?.fixed[name]].flat().join(", ")]));
}

/** The editor has an order of its own, and has put a file's further settings into its rows. */
function settingsShown(settings: Fields, { grid, fields = {} }: Work, kind?: string, wanted?: string): Fields {
  const isShown = (name: string) =>
    name === "order" ? !grid && (name in fields || name === wanted) : !grid || familyOf(kind)?.settings?.[name];
  return Object.fromEntries(Object.entries(settings).filter(([name]) => isShown(name)));
}

/** One game: what was given, and the answers about it. */
export function GamePlace({ readAs, ...working }: Working & { readAs(kind: string): void }) {
  const { work, change } = working;
  const [tab, setTab] = useState("");
  const opening = useOpening(work);
  const { kind, form, solver, overview, id, settings: all = {} } = opening.last ?? {};
  const fault = opening.fault ?? opening.value?.fault;
  const wanted = opening.last?.fault?.option;
  const settings = settingsShown(all, work, kind, wanted);
  // A quota that is half typed must not take the editor away.
  const lastGrid = useRef<Grid>(undefined);
  if (overview || lastGrid.current?.fixed.game !== kind) lastGrid.current = overview?.grid;
  const grid = work.grid ?? lastGrid.current;
  const stated = statedIn(grid, settings);
  const set = (option: string, text: string) => {
    // No option overrules a file, so this is an edit.
    const isEdit = option in stated && !(option in (work.fields ?? {}));
    change({ fields: { ...work.fields, [option]: text }, ...(isEdit && { grid }) });
  };
  const fields = { ...form?.fields, ...settings, rule: { label: "Rule" }, currency: CURRENCY };
  const isTyped = kind === "table" && work.example !== undefined;
  return (
    <RemedyContext.Provider value={remediesOf(fields, { ...partsOf(form), ...GAME_SIDES }, set)}>
      <Card
        title={work.title}
        label="The game"
        isBusy={opening.isPending}
        aside={opening.isPending && <progress aria-label="Reading" />}
      >
        <p class="quiet">{work.story ?? overview?.notes.join(" ")}</p>
        <FieldSet fields={settings} texts={{ ...stated, ...work.fields }} set={set} />
        <div class="panels">
          {grid && (
            <Panel title="Edit this game" isNeeded={isTyped || work.grid !== undefined}>
              <GridEditor grid={grid} setGrid={(edited) => change({ grid: edited })} />
            </Panel>
          )}
          {kind && (
            <Panel title="Groups, unions, weights and links" isNeeded={Object.values(work.sides ?? {}).some(Boolean)}>
              <SideFields sides={GAME_SIDES} {...working} />
            </Panel>
          )}
          {form && <ReadingForm {...{ form, wanted, readAs }} {...working} />}
        </div>
        <Refusal fault={fault} />
        <Warnings warnings={opening.value?.overview?.warnings} />
      </Card>
      {solver && overview && (
        <Current isOutdated={opening.isPending}>
          <GameViews key={id} opened={{ ...working, solver, overview, asked: askedIn(work) }} {...{ tab, setTab }} />
        </Current>
      )}
    </RemedyContext.Provider>
  );
}
