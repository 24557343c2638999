import type { Claim, Verification } from "@leastcore/games";
import type { Block } from "../model/report.js";
import type { Answer } from "./answer.js";

const listOf = (title: string, claims: readonly Claim[]): Block => ({
  kind: "list",
  title,
  entries: claims.map(({ claim, detail }) => [claim, detail]),
});

export function describeVerification({ holds, refuted, unchecked, proved }: Verification): Answer {
  const verdict =
    unchecked.length > 0 ? "Nothing was refuted, but not every claim could be checked." : "The result holds.";
  const headline = holds ? verdict : "The result does not hold.";
  return {
    title: "A saved result, verified",
    headline,
    blocks: [
      { kind: "notes", lines: [headline] },
      listOf("Refuted", refuted),
      listOf("Not checked", unchecked),
      listOf("Proved", proved),
    ],
  };
}
