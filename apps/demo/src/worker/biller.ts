import { type Bill, type BillOptions, type BillRule, priceOverTime } from "@leastcore/cluster";
import { billToCsv, type ReadOptions } from "@leastcore/formats";
import { billOf, describeSkipped, type OpenLog, type Unit, unitOf } from "@leastcore/formats/internal";

/** The page shows no more; the downloads have all. */
const MOST_ROWS = 1000;

/** One log and its bills. */
export class Biller {
  readonly #log: OpenLog;
  readonly #unit: Unit;
  #latest?: { readonly asked: string; readonly bill: Bill };

  /** Refuses a log that cannot be billed at all. */
  constructor(log: OpenLog, { resource }: ReadOptions) {
    this.#log = log;
    this.#unit = unitOf(resource);
    this.#billFor({});
  }

  bill(options: BillOptions) {
    const bill = this.#billFor(options);
    const { jobs, notes } = this.#log.reading;
    return {
      ...bill,
      rows: bill.rows.slice(0, MOST_ROWS),
      rowCount: bill.rows.length,
      jobCount: jobs.length,
      isMoney: options.total !== undefined,
      unit: this.#unit,
      notes,
      skipped: describeSkipped(bill.skipped),
    };
  }

  prices(rule: BillRule | undefined) {
    const { jobs, processors } = this.#log.reading;
    return priceOverTime(jobs, { processors, rule });
  }

  download(options: BillOptions): Blob {
    return new Blob([billToCsv(this.#billFor(options))], { type: "text/csv" });
  }

  #billFor(options: BillOptions): Bill {
    const asked = JSON.stringify(options);
    if (this.#latest?.asked !== asked) this.#latest = { asked, bill: billOf(this.#log, options) };
    return this.#latest.bill;
  }
}

export type ShownBill = ReturnType<Biller["bill"]>;
