import type { Setting } from "@leastcore/games";

/** An option that the page asks for. Its name is the library's. */
export interface Field {
  readonly label: string;
  readonly hint?: string;
  /** A `word` is taken as it is. A `text` is a family's setting, which may be a number. Default: `word`. */
  readonly type?: Exclude<Setting["type"], "data"> | "word" | "switch" | "part" | "names" | "pools";
  /** Each value with its words. */
  readonly choices?: Readonly<Record<string, string>>;
  /** What no choice stands for. */
  readonly unset?: string;
}

export type Fields = Readonly<Record<string, Field>>;

/** A further file that the page asks for. */
export interface Side {
  readonly label: string;
  readonly hint: string;
  readonly example: string;
}

/** How a file is read. */
export const READING = {
  sheet: { label: "Sheet", hint: "by name or position" },
  decimal: { label: "Decimal mark", choices: { ".": "point", ",": "comma" }, unset: "as in the file" },
  dates: { label: "Dates", choices: { dmy: "day first", mdy: "month first" }, unset: "as in the file" },
  encoding: { label: "Encoding", hint: "such as windows-1252" },
  format: { label: "Format", hint: "such as csv or edges" },
  owner: { label: "Owner column", hint: "whose rows form one player, or none" },
  top: { label: "Largest owners", hint: "so many stay, and the rest are pooled", type: "number" },
  depot: { label: "Depot", hint: "the site to start from; by default the first" },
  maximize: { label: "Maximise", hint: "whatever the file says", type: "switch" },
  minimize: { label: "Minimise", hint: "whatever the file says", type: "switch" },
  listedOnly: { label: "Only the listed groups can form", type: "switch" },
  baseline: { label: "Take the empty group's value from every value", type: "switch" },
  resource: { label: "Resource", hint: "cpu, node, gres/gpu or billing" },
  partition: { label: "Partitions", hint: "keep only these, with commas between" },
  from: { label: "Jobs released from", hint: "such as 2025-03-01" },
  to: { label: "Jobs released before", hint: "such as 2025-04-01" },
  zone: { label: "Time zone", hint: "such as Europe/Oslo" },
} as const satisfies Fields;

export const CURRENCY: Field = { label: "Currency", hint: "such as EUR" };

/** What every bill asks, after who pays. */
export const BILL_TERMS: Fields = {
  period: { label: "Period", hint: "2025, 2025-03, 2025-Q1" },
  total: { label: "Total to split", hint: "or give rates below", type: "number" },
  currency: CURRENCY,
  congestion: { label: "Part by waiting caused", hint: "0% to 100%, or auto", type: "part" },
};

export const MORE_BILL_TERMS: Fields = {
  combine: { label: "A job pays for", choices: { max: "its dearest resource" }, unset: "all its resources" },
  freeStates: { label: "Free states", hint: "not charged, such as NODE_FAIL", type: "names" },
  rule: { label: "Price of waiting", choices: { "least-core": "least core" }, unset: "Aumann–Shapley" },
  pools: { label: "Pools", hint: "partitions that share nodes, as in A+B,C", type: "pools" },
  processors: { label: "Capacity", hint: "by default fitted to the logged waits", type: "number" },
};

const groups: Side = {
  label: "Groups",
  hint: "Each group counts as one.",
  example: "player,group\nann,north\nbob,north",
};

export const BILL_SIDES: Readonly<Record<string, Side>> = {
  rates: {
    label: "Rates",
    hint: "For one hour, in place of a total.",
    example: "resource,rate\ncpu,0.02\ngres/gpu,0.5",
  },
  accounts: {
    label: "Accounts",
    hint: "Classes, allowances and codes.",
    example: "owner,allowance,fund\nlife,10,5120",
  },
  extras: { label: "Extras", hint: "Further lines, such as a refund.", example: "owner,text,amount\nlife,Storage,18" },
  groups,
};

export const GAME_SIDES: Readonly<Record<string, Side>> = {
  groups,
  unions: { label: "Unions", hint: "For the rule owen.", example: "player,union\nann,north\nbob,north" },
  weights: { label: "Weights", hint: "For weighted-shapley and nash.", example: "player,weight\nann,2\nbob,1" },
  links: { label: "Links", hint: "For the rule myerson.", example: "from,to\nann,bob\nbob,cat" },
};

const SENSES = { cost: "costs", profit: "gains" };

/** The field for one of a family's own settings. */
export function fieldOf(name: string, { type, meaning, choices }: Setting): Field {
  if (name === "sense") return { label: "The values are", choices: SENSES };
  return {
    label: name[0].toUpperCase() + name.slice(1),
    hint: meaning,
    type: type as Field["type"],
    choices: choices && Object.fromEntries(choices.map((choice) => [choice, choice])),
  };
}
