import { InputError, quote } from "@leastcore/runtime";
import { centsOf } from "./cents.js";
import type { Level } from "./levels.js";
import type { TextLine } from "./saved.js";
import type { Account, BillOptions } from "./terms.js";

/** What the options say of each owner. */
export interface Owners {
  readonly accounts: readonly (Account | undefined)[];
  /** In cents. */
  readonly allowances: Float64Array;
  readonly extras: ReadonlyMap<number, readonly TextLine[]>;
}

const listed = (names: readonly string[]) =>
  names.slice(0, 5).map(quote).join(", ") + (names.length > 5 ? ` and ${names.length - 5} more` : "");

function checkedList<Entry extends { readonly owner: string }>(
  list: readonly Entry[] = [],
  option: string,
): readonly Entry[] {
  if (Array.isArray(list) && list.every((entry) => typeof entry?.owner === "string")) return list;
  throw new InputError("invalid-option", `${option} must be a list, with an owner in each entry`, { option });
}

/** Looks up the owners' accounts and extras. An owner who has extras and no jobs joins the `level`. */
export function ownersOf(level: Level, options: BillOptions, warn: (warning: string) => void): Owners {
  const extras = new Map<number, TextLine[]>();
  const strangers: string[] = [];
  const indexOf = new Map(options.extras ? level.names.map((name, owner) => [name, owner]) : []);
  for (const [k, { owner, text, amount }] of checkedList(options.extras, "extras").entries()) {
    if (!indexOf.has(owner)) {
      indexOf.set(owner, level.names.length);
      level.families[0].push(level.names.length);
      level.names.push(owner);
      level.firstJobs.push(-1);
      strangers.push(owner);
    }
    const index = indexOf.get(owner) as number;
    const line = { text: String(text ?? ""), amount: centsOf(amount, `extras[${k}].amount`, true) / 100 };
    if (!extras.get(index)?.push(line)) extras.set(index, [line]);
  }
  if (strangers.length > 0) warn(`the extras name ${listed(strangers)}, with no jobs in this bill; each got a row`);

  const byName = new Map<string, Account>();
  for (const [k, account] of checkedList(options.accounts, "accounts").entries()) {
    if (byName.has(account.owner))
      throw new InputError("invalid-option", `the accounts list ${quote(account.owner)} twice`, { option: "accounts" });
    centsOf(account.allowance ?? 0, `accounts[${k}].allowance`);
    byName.set(account.owner, account);
  }
  const accounts = options.accounts ? level.names.map((name) => byName.get(name)) : [];
  const unlisted = options.accounts ? level.names.filter((name) => !byName.has(name)) : [];
  if (unlisted.length > 0) warn(`the accounts do not list ${listed(unlisted)}, who got no class and no allowance`);
  const allowances = new Float64Array(level.names.length).map((_, owner) =>
    Math.round(100 * (accounts[owner]?.allowance ?? 0)),
  );
  return { accounts, allowances, extras };
}
