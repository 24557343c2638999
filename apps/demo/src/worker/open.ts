import { type Reading, type ReadOptions, readGame, readGroups } from "@leastcore/formats";
import { assumedKind, type Glance, glance, withBuiltIns } from "@leastcore/formats/internal";
import { InputError } from "@leastcore/runtime";
import { proxy } from "comlink";
import { gridOf } from "../shared/editable-game.js";
import { type Fault, faultOf } from "../shared/fault.js";
import { READING } from "../shared/fields.js";
import { BILL, familyOf, type Place, placeOf } from "../shared/kinds.js";
import { bytesOf, type Held, type Work } from "../work/work.js";
import { type Form, formOf, isForBill, onlyFit, settingsOf } from "./form.js";
import { readSide } from "./sides.js";
import { Solver } from "./solver.js";
import { optionsIn, readGrid } from "./typed.js";

/** If the file is beyond a glance, reading it says why. */
export const glanceAt = (file: Uint8Array | string, options: ReadOptions) =>
  glance(file, withBuiltIns({ ...options, game: familyOf(options.game)?.kind })).catch(() => undefined);

/** Where on the page a file belongs. */
export async function placeFor(file: Held): Promise<Place> {
  const seen = await glanceAt(await bytesOf(file).catch(() => ""), { name: file.name });
  return placeOf(seen && (isForBill(seen) ? BILL : (seen.game ?? onlyFit(seen))));
}

/** A game, or the reason why there is none. For a file, `form` says how else it could be read. */
export interface Opening {
  readonly solver?: Solver;
  readonly kind?: string;
  readonly fault?: Fault;
  readonly form?: Form;
}

type Read = (options: ReadOptions) => Promise<Reading>;

/** The editor holds the players as they were before any groups were made of them. */
async function solverOf(work: Work, read: Read): Promise<Solver> {
  const groups = await readSide(work, "groups", (bytes) => readGroups(bytes));
  const whole = await read({});
  return proxy(new Solver(groups ? await read({ groups }) : whole, gridOf(whole), work.title));
}

/** The kind that a table is read as without being asked: the reader's own guess, or else the only one that fits. */
async function kindOf(bytes: Uint8Array, seen: Glance, options: ReadOptions): Promise<string | undefined> {
  if (seen.game) return seen.game;
  const assumed = () => assumedKind(bytes, seen, withBuiltIns(options)).catch(() => undefined);
  if (!seen.grids) return undefined;
  const fit = onlyFit(seen);
  if (fit === undefined || fit === (await assumed())) return fit;
  return readGame(bytes, options).then(
    ({ family }) => family.kind,
    () => fit,
  );
}

async function openFile(work: Work): Promise<Opening> {
  const { files, fields = {}, columns } = work;
  const bytes = await bytesOf(files[0]);
  let options: ReadOptions = { name: files[0].name, columns };
  let seen: Glance | undefined;
  let kind = work.kind;
  try {
    const { top, ...ofFile } = READING;
    options = { ...options, ...optionsIn(fields, ofFile) };
    seen = await glanceAt(bytes, { ...options, game: kind });
    kind ??= seen && (await kindOf(bytes, seen, options));
    // Values that do not say what they are form a table, once their sense or order is set.
    const settings = optionsIn(fields, { top, ...settingsOf(kind ?? "table") });
    const game = kind === seen?.game ? undefined : kind;
    const solver = await solverOf(work, (more) => readGame(bytes, { ...options, ...settings, game, ...more }));
    kind = solver.overview().kind;
    return { solver, kind, form: formOf(seen, { ...options, ...settings }, { kind }) };
  } catch (error) {
    const assumed = !kind && seen && (await assumedKind(bytes, seen, withBuiltIns(options)).catch(() => undefined));
    const form = formOf(seen, options, { kind, assumed, error });
    // The reader's complaint is then about a kind that the file was never meant for.
    const isOpen = !form.kind && (assumed || (error instanceof InputError && error.option === "game"));
    const asks = isOpen && form.likely.length + form.possible.length > 0;
    return { kind: form.kind, form, fault: asks ? undefined : faultOf(error) };
  }
}

async function openGrid(work: Work, grid: NonNullable<Work["grid"]>): Promise<Opening> {
  const { fields = {} } = work;
  const kind = grid.fixed.game;
  try {
    const typed = optionsIn(fields, settingsOf(kind));
    const own = Object.keys(familyOf(kind)?.settings ?? {}).filter((name) => name in fields);
    const settings = Object.fromEntries(own.map((name) => [name, typed[name]]));
    return { kind, solver: await solverOf(work, (options) => readGrid(grid, settings, options)) };
  } catch (error) {
    return { kind, fault: faultOf(error) };
  }
}

export async function openGame(work: Work) {
  const { solver, ...rest } = await (work.grid ? openGrid(work, work.grid) : openFile(work));
  return proxy({ solver, about: { ...rest, overview: solver?.overview(), settings: settingsOf(rest.kind) } });
}
