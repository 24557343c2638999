import { type BillOptions, type PriceCurve, priceOverTime } from "@leastcore/cluster";
import {
  billToCsv,
  type ReadOptions,
  readAccounts,
  readExtras,
  readGroups,
  readRates,
  toJson,
} from "@leastcore/formats";
import { billOf, joinLogs, type OpenLog, openLog, type Unit, unitOf } from "@leastcore/formats/internal";
import { ledgerOf, ledgerToCsv, reportOfBill, statementsOf, toHtml, toWorkbook } from "@leastcore/reports";
import { type Fault, faultOf } from "../shared/fault.js";
import { BILL_TERMS, MORE_BILL_TERMS, READING } from "../shared/fields.js";
import { BILL } from "../shared/kinds.js";
import { bytesOf, type Work } from "../work/work.js";
import { type Form, formOf } from "./form.js";
import { glanceAt } from "./open.js";
import { type Shown, shownOf } from "./shown.js";
import { asFaults, readSide } from "./sides.js";
import { optionsIn } from "./typed.js";

type Options = ReadOptions & BillOptions & { readonly currency?: string };

async function optionsOf(work: Work, warnings?: Fault[]): Promise<Options> {
  const typed: Options = optionsIn(work.fields ?? {}, { ...READING, ...BILL_TERMS, ...MORE_BILL_TERMS });
  const { decimal, encoding, dates } = typed;
  const terms = <T>(option: string, read: (bytes: Uint8Array, options: object) => Promise<T>) =>
    readSide(work, option, (bytes, warn) => read(bytes, { decimal, encoding, dates, warn }), warnings);
  return {
    ...typed,
    name: work.files[0].name,
    columns: work.columns,
    groups: await terms("groups", readGroups),
    rates: await terms("rates", readRates),
    accounts: await terms("accounts", readAccounts),
    extras: await terms("extras", readExtras),
  };
}

async function inputOf({ files, fields }: Work): Promise<Uint8Array | string> {
  if (files.length === 1) return bytesOf(files[0]);
  const logs = await Promise.all(files.map(async (file) => ({ name: file.name, bytes: await bytesOf(file) })));
  return joinLogs(logs, fields?.encoding?.trim() || undefined);
}

/** The last log, which another total need not read again. */
let latest: { readonly asked: string; readonly log: OpenLog } | undefined;

async function logOf(work: Work, options: Options): Promise<OpenLog> {
  const { total, currency, rule, ...reading } = options;
  const asked = JSON.stringify([work.id, work.files.map(({ blob, ...small }) => [small, blob?.size]), reading]);
  if (latest?.asked === asked) return latest.log;
  const log = await openLog(await inputOf(work), options);
  latest = { asked, log };
  return log;
}

/** A bill, or the reason why there is none. */
export interface Billing {
  readonly form: Form;
  readonly fault?: Fault;
  readonly bill?: Shown & {
    readonly notes: readonly string[];
    readonly isMoney: boolean;
    readonly unit: Unit;
    readonly prices?: PriceCurve;
  };
}

export async function billFor(work: Work): Promise<Billing> {
  const { owner, sheet, format, encoding } = optionsIn(work.fields ?? {}, { ...READING, top: { label: "" } });
  const seeing = { name: work.files[0].name, columns: work.columns, owner, sheet, format, encoding } as ReadOptions;
  const seen = await glanceAt(await bytesOf(work.files[0]), seeing);
  const formAfter = (error?: unknown) => {
    const given = Object.entries(work.fields ?? {}).filter(([name, text]) => text && name in READING && name !== "top");
    return formOf(seen, { ...Object.fromEntries(given), columns: work.columns }, { kind: BILL, error });
  };
  try {
    const warnings: Fault[] = [];
    const options = await optionsOf(work, warnings);
    const log = await logOf(work, options);
    const bill = billOf(log, options);
    const { jobs, processors, notes } = log.reading;
    const { currency, rule } = options;
    const curve = bill.pools?.length === 1 ? priceOverTime(jobs, { processors, rule }) : undefined;
    const input = [work.files.map(({ name }) => name).join(", "), ...notes];
    const shown = shownOf(reportOfBill(bill, { currency, curve }), input, { csv: billToCsv(bill), json: toJson(bill) });
    return {
      form: formAfter(),
      bill: {
        ...shown,
        warnings: [...warnings, ...asFaults(bill.warnings, log.advice)],
        notes,
        isMoney: (options.total ?? options.rates) !== undefined,
        unit: unitOf(bill.resource),
        prices: bill.modelledWait ? curve : undefined,
      },
    };
  } catch (error) {
    return { form: formAfter(error), fault: faultOf(error) };
  }
}

/** Statements list users, which jobs have where they are read for a bill by job. */
export async function statementsFor(work: Work) {
  const options = await optionsOf(work);
  const log = await logOf(work, { ...options, perJob: true });
  const byUser = log.reading.jobs.some(({ owner, user }) => user !== undefined && user !== owner);
  return statementsOf(billOf(log, { ...options, byUser }), options);
}

async function billOfWork(work: Work, more: BillOptions = {}) {
  const options = { ...(await optionsOf(work)), ...more };
  return billOf(await logOf(work, options), options);
}

async function zippedStatements(work: Work): Promise<Uint8Array> {
  const { zipSync } = await import("fflate");
  const pages: Record<string, Uint8Array> = {};
  for (const { number, report } of await statementsFor(work))
    pages[`${number}.html`] = new TextEncoder().encode(await toHtml(report));
  return zipSync(pages);
}

const FILES = {
  "bill-by-job.csv": async (work: Work) => billToCsv(await billOfWork(work, { perJob: true })),
  "ledger.csv": async (work: Work) => ledgerToCsv(await billOfWork(work)),
  "ledger.xlsx": async (work: Work) => toWorkbook(ledgerOf(await billOfWork(work), await optionsOf(work))),
  "statements.zip": zippedStatements,
};

export type BillFile = keyof typeof FILES;

/** A further file of the bill, worked out from the very terms that the page shows. */
export const billFile = async (work: Work, name: BillFile) => new Blob([(await FILES[name](work)) as BlobPart]);
