import { perCent } from "@leastcore/formats/internal";
import { Card } from "../shared/card.js";
import type { ShownBill } from "../worker/biller.js";
import { GREY, ORANGE, shortened } from "./figure.js";
import { PairedBars } from "./paired-bars.js";

const MOST_OWNERS = 12;

export function CausedAgainstUse({ bill }: { bill: ShownBill }) {
  const rows = bill.rows.slice(0, MOST_OWNERS);
  const [most] = rows.toSorted((a, b) => b.congestionShare - b.useShare - (a.congestionShare - a.useShare));
  return (
    <Card title="Waiting caused against use">
      <p class="quiet">
        Work that comes at busy times makes others wait. <bdi>“{shortened(most.owner, 40)}”</bdi> has{" "}
        {perCent(most.useShare)} of the use, and causes {perCent(most.congestionShare)} of the waiting.
        {rows.length < bill.rowCount && ` These are the ${rows.length} owners who pay most.`}
      </p>
      <PairedBars
        label="Each owner's part of the use, and of the waiting caused"
        names={rows.map(({ owner }) => owner)}
        series={[
          { name: "use", colour: GREY, parts: rows.map(({ useShare }) => useShare) },
          { name: "waiting caused", colour: ORANGE, parts: rows.map(({ congestionShare }) => congestionShare) },
        ]}
      />
    </Card>
  );
}
