import { formatNumber } from "@leastcore/formats";
import { describeCounterexample, type Inspection } from "@leastcore/games";
import { withArticle } from "@leastcore/runtime/internal";
import type { Block } from "../model/report.js";
import type { Describer } from "./answer.js";
import { triangleOf } from "./game-figures.js";
import { notes, proofBlock, type Voice } from "./voice.js";

const CORES = {
  true: "The core is empty: under any split, some group would rather leave.",
  false: "The core is not empty: some split leaves no group better off alone.",
  null: "Whether the core is empty is unknown.",
};

/** The most dividends in the terminal: all those of six players. */
const DIVIDENDS_SHOWN = 63;

function dividendBlocks(voice: Voice, { dividends, total }: Inspection): Block[] {
  if (!dividends) return [];
  if (dividends.length === 0) return [notes("Every dividend is 0.")];
  const labels = dividends.map(({ members }) => voice.group(members, members.length));
  const values = dividends.map(({ value }) => value);
  return [
    {
      kind: "table",
      title: "What each group adds beyond its parts, where that is not 0",
      heading: "Dividends",
      columns: [
        { title: "group", holds: "text", cells: labels, total: "total" },
        { title: "dividend", holds: "amount", cells: values, total },
      ],
      sizes: values,
      mostRows: DIVIDENDS_SHOWN,
    },
    { kind: "bars", title: "Harsanyi's dividends", labels, bars: { name: "dividend", values } },
  ];
}

export const describeInspection: Describer<Inspection> = async (inspection, { game, voice, run, hasDetails }) => {
  const { players, total, counterexamples, coreEmpty, alpha, assumes } = inspection;
  const shapes = (["supermodular", "submodular"] as const).map((shape) => {
    const counterexample = counterexamples[shape];
    if (counterexample) return `It is not ${shape}: ${describeCounterexample(players, counterexample)}.`;
    const meaning = `a player adds at ${shape === "supermodular" ? "least" : "most"} as much to a larger group`;
    return inspection[shape]
      ? `It is ${shape}: ${meaning}.`
      : `Whether it is ${shape} is unknown: no counterexample was found.`;
  });
  const core = CORES[`${coreEmpty}`];
  return {
    title: "What kind of game this is",
    headline: core,
    blocks: [
      notes(`This is ${withArticle(inspection.game)} game: ${voice.opening}`),
      notes(...shapes),
      notes(
        coreEmpty ? `${core} \`solve\` finds the exit fee that stops it.` : core,
        alpha !== null &&
          `With no group paying more than alone, ${formatNumber(100 * alpha, 5)}% of the cost can be charged (α).`,
        assumes.some(({ code }) => code === "declared-shape") &&
          "This rests on the declared shape, which was only sampled.",
      ),
      ...dividendBlocks(voice, inspection),
      ...(hasDetails ? await triangleOf(game, total, [], run) : []),
      proofBlock(["What is not called unknown is proved."], assumes),
    ],
  };
};
