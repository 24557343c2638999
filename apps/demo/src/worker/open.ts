import { type GameFile, type ReadOptions, readGame } from "@leastcore/formats";
import { assumedKind, glance, openLog, withBuiltIns } from "@leastcore/formats/internal";
import { proxy } from "comlink";
import { BILL, familyOf } from "../shared/kinds.js";
import { messageOf } from "../shared/messages.js";
import { Biller } from "./biller.js";
import { type Attempt, type Form, formOf, isForBill, onlyFit } from "./form.js";
import { Solver } from "./solver.js";

/** A game, a log or the reason why it is neither. For a file, `form` says how else it could be read. */
export interface Opening {
  readonly solver?: Solver;
  readonly biller?: Biller;
  readonly refusal?: string;
  readonly form?: Form;
}

async function read(input: Uint8Array | string | GameFile, options: ReadOptions): Promise<Opening & Attempt> {
  try {
    if (options.game === BILL)
      return { kind: BILL, biller: proxy(new Biller(await openLog(input, { ...options, perJob: true }), options)) };
    const reading = await readGame(input, options);
    return { kind: reading.family.kind, solver: proxy(new Solver(reading)) };
  } catch (error) {
    return { kind: options.game, error };
  }
}

async function openFile(file: Uint8Array | string, options: ReadOptions): Promise<Opening> {
  // If the file is beyond a glance, reading it says why.
  const seen = await glance(file, withBuiltIns({ ...options, game: familyOf(options.game)?.kind })).catch(
    () => undefined,
  );
  const game = options.game ?? (seen && isForBill(seen) ? BILL : undefined);
  let outcome = await read(file, { ...options, game });
  const fit = outcome.error !== undefined && game === undefined && seen && onlyFit(seen);
  if (fit) outcome = await read(file, { ...options, game: fit });
  const { error, ...opening } = outcome;
  const isUnknown = error !== undefined && outcome.kind === undefined && seen;
  const assumed = isUnknown && (await assumedKind(file, seen, withBuiltIns(options)).catch(() => undefined));
  const form = { ...formOf(seen, options, { ...outcome, assumed }), isGuess: Boolean(fit) };
  if (error === undefined) return { ...opening, form };
  // The reader's complaint is then about a kind that the table was never meant for.
  const isUndecided = form.kind === undefined && form.likely.length > 0 && assumed;
  const refusal = isUndecided
    ? "say which kind of game these columns hold"
    : messageOf(error, Object.keys(form.fields));
  return { form, refusal };
}

export async function open(input: Blob | string | GameFile, options: ReadOptions) {
  if (input instanceof Blob) return proxy(await openFile(new Uint8Array(await input.arrayBuffer()), options));
  if (typeof input === "string") return proxy(await openFile(input, options));
  const { error, ...opening } = await read(input, options);
  return proxy<Opening>(error === undefined ? opening : { refusal: messageOf(error) });
}
