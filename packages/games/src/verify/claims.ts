import { InputError, quote } from "@leastcore/runtime";
import type { Coalition } from "@leastcore/set-functions";

/** One thing that a result says, and what the check found. */
export interface Claim {
  readonly claim:
    | "game"
    | "total"
    | "allocation"
    | "witness"
    | "lower"
    | "upper"
    | "exact"
    | "status"
    | "nucleolus"
    | "prenucleolus"
    | "shapley"
    | (string & {});
  readonly detail: string;
  /** The coalition that refutes it, where one does. */
  readonly coalition?: Coalition;
}

export type Verdict = "proved" | "refuted" | "unchecked";

/** The verdicts so far. A claim stays open until it is proved or refuted, and the first such verdict stands. */
export class Claims {
  readonly #verdicts = new Map<Claim["claim"], [Verdict, Claim]>();

  record(verdict: Verdict, claim: Claim["claim"], detail: string, coalition?: Coalition): void {
    if (this.#verdicts.has(claim) && !this.isOpen(claim)) return;
    this.#verdicts.set(claim, [verdict, { claim, detail, ...(coalition && { coalition }) }]);
  }

  /** Proves the claim with the first detail, or refutes it with the second. Returns `holds`. */
  decide(holds: boolean, claim: Claim["claim"], ifProved: string, ifRefuted: string): boolean {
    this.record(holds ? "proved" : "refuted", claim, holds ? ifProved : ifRefuted);
    return holds;
  }

  has(claim: Claim["claim"]): boolean {
    return this.#verdicts.has(claim);
  }

  isOpen(claim: Claim["claim"]): boolean {
    return this.#verdicts.get(claim)?.[0] === "unchecked";
  }

  with(verdict: Verdict): Claim[] {
    return [...this.#verdicts.values()].flatMap(([given, claim]) => (given === verdict ? [claim] : []));
  }
}

/** Refuses a result that is not even well formed. */
export function requireField(field: string, value: unknown, valid: boolean, expected: string): void {
  if (valid) return;
  const found = value === undefined ? "missing" : quote(value);
  throw new InputError("invalid-argument", `the result's ${field} is ${found}, but must be ${expected}`);
}
