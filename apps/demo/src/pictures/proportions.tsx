import { Card } from "../shared/card.js";
import type { Proportions } from "../worker/proportions.js";
import { BLUE, GREY, ORANGE } from "./figure.js";
import { PairedBars } from "./paired-bars.js";

export function ProportionsPicture({ proportions }: { proportions: Proportions }) {
  const { title, caption, column, names, own, rules, isCut } = proportions;
  return (
    <Card title={title}>
      <p class="quiet">
        {caption}
        {isCut && ` These are the ${names.length} largest.`}
      </p>
      <PairedBars
        label={`Each player's ${column} and shares, as parts of the whole`}
        names={names}
        series={[
          { name: column, colour: GREY, parts: own },
          ...rules.map((rule, k) => ({ ...rule, colour: [BLUE, ORANGE][k] })),
        ]}
      />
    </Card>
  );
}
