// Every rule in fractions, from its definition. `undefined` means that a rule does not apply.
import Fraction from "fraction.js";
import { membersAt, range } from "./brute-force.js";
import { exactNucleolus, exactShapley, maximize, totalOf } from "./exact.js";

const ZERO = new Fraction(0);
const dot = (normal, point) => totalOf(normal.map((entry, j) => point[j].mul(entry)));
const less = (a, b) => a.map((entry, j) => entry.sub(b[j]));
const largest = (list) => list.reduce((a, b) => (a.gt(b) ? a : b));
const negated = ({ normal, bound }) => ({
  normal: normal.map((entry) => new Fraction(entry).neg()),
  bound: bound.neg(),
});

/** A point that maximises `cost` under the rows, from one that keeps to them. */
function best(cost, rows, start) {
  const room = rows.map(({ normal, bound }) => bound.sub(dot(normal, start)));
  const { step } = maximize(
    cost,
    rows.map(({ normal }) => normal),
    room,
  );
  return start.map((entry, j) => entry.add(step[j]));
}

/** Solves a regular system, whose last column is the right side. */
function solved(rows) {
  for (const k of rows.keys()) {
    rows.splice(
      k,
      0,
      ...rows.splice(
        rows.findIndex((row, j) => j >= k && row[k].n !== 0n),
        1,
      ),
    );
    const pivot = rows[k].map((entry) => entry.div(rows[k][k]));
    for (const j of rows.keys())
      rows[j] = j === k ? pivot : rows[j].map((entry, c) => entry.sub(pivot[c].mul(rows[j][k])));
  }
  return rows.map((row) => row.at(-1));
}

/** The nearest point to `target` that keeps to the rows, the first as an equation: the primal active-set method. */
function nearest(target, [equation, ...rows], start) {
  const fractions = ({ normal }) => normal.map((entry) => new Fraction(entry));
  let point = start;
  for (let active = [equation]; ; ) {
    const gram = active.map((a) => [
      ...active.map((b) => dot(a.normal, fractions(b))),
      dot(a.normal, target).sub(a.bound),
    ]);
    const multipliers = solved(gram);
    const aim = target.map((entry, j) =>
      entry.sub(totalOf(active.map(({ normal }, k) => multipliers[k].mul(normal[j])))),
    );
    const way = less(aim, point);
    const [blocking] = rows
      .filter(({ normal, bound }) => dot(normal, aim).gt(bound))
      .map((row) => ({ row, part: row.bound.sub(dot(row.normal, point)).div(dot(row.normal, way)) }))
      .sort((a, b) => a.part.compare(b.part));
    point = point.map((entry, j) => entry.add(way[j].mul(blocking?.part ?? 1)));
    const loose = rows.find((row) => active.includes(row) && multipliers[active.indexOf(row)].lt(0));
    if (!blocking && !loose) return point;
    active = blocking ? [...active, blocking.row] : active.filter((row) => row !== loose);
  }
}

/** The answers for a table of fractions, by bit mask. Each is worked out when it is first asked for. */
export function exactAnswers(sense, table) {
  const n = Math.log2(table.length);
  const sign = sense === "cost" ? 1 : -1;
  const players = range(n);
  const all = table.length - 1;
  const masks = range(all - 1).map((k) => k + 1);
  const whole = table[all];
  const alone = players.map((i) => table[1 << i]);
  const last = players.map((i) => whole.sub(table[all ^ (1 << i)]));
  const surplus = whole.sub(totalOf(alone)).mul(sign);
  const sumAt = (shares, mask) => totalOf(membersAt(mask, n).map((i) => shares[i]));
  const excess = (shares, mask) => sumAt(shares, mask).sub(table[mask]).mul(sign);
  const { shares: pre, fee } = exactNucleolus(sense, table);
  const sums = { normal: players.map(() => 1), bound: whole };
  const region = (level) => [
    sums,
    negated(sums),
    ...masks.map((mask) => ({
      normal: players.map((i) => sign * ((mask >> i) & 1)),
      bound: table[mask].mul(sign).add(level),
    })),
  ];
  /** `divisor` is what a rule divides by, so that a test can tell where rounding is magnified. */
  const onLine = (from, to) => {
    const divisor = totalOf(less(to, from));
    if (divisor.n === 0n) {
      const isPoint = from.every((entry, i) => entry.equals(to[i])) && totalOf(from).equals(whole);
      return { shares: isPoint ? from : undefined, divisor };
    }
    const part = whole.sub(totalOf(from)).div(divisor);
    const shares = from.map((entry, i) => entry.add(to[i].sub(entry).mul(part)));
    return {
      shares,
      divisor,
      magnified: (1 + Math.abs(part)) * (totalOf(less(to, from).map((x) => x.abs())) / divisor.abs()),
    };
  };
  const scaled = (raw) => {
    const divisor = totalOf(raw);
    if (divisor.n === 0n) return { divisor };
    const magnified = (1 + Math.abs(whole / divisor)) * (totalOf(raw.map((x) => x.abs())) / divisor.abs());
    return { shares: raw.map((entry) => entry.mul(whole).div(divisor)), divisor, magnified };
  };
  const minNorm = (level) => nearest(Array(n).fill(whole.div(n)), region(level), pre);

  function proportionalNucleolus() {
    const profits = sense === "profit" ? table : table.map((value, mask) => sumAt(alone, mask).sub(value));
    const divisor = profits.filter((value) => value.n !== 0n).sort((a, b) => a.abs().compare(b.abs()))[0] ?? ZERO;
    if (profits.some((value) => value.lt(0))) return { divisor };
    // The start must give nobody less than 0.
    const { shares, fixed } = exactNucleolus(
      "profit",
      profits,
      false,
      (mask) => profits[mask],
      Array(n).fill(profits[all].div(n)),
    );
    const kept = fixed.map((mask) => ({ normal: players.map((i) => (mask >> i) & 1), bound: sumAt(shares, mask) }));
    const rows = [
      ...kept,
      ...kept.map(negated),
      ...players.map((i) => ({ normal: players.map((j) => -(i === j)), bound: ZERO })),
    ];
    const isPinned = (i) =>
      best(
        players.map((j) => Number(i === j)),
        rows,
        shares,
      )[i].equals(shares[i]);
    if (!players.every(isPinned)) return { divisor };
    return {
      shares: sense === "profit" ? shares : less(alone, shares),
      divisor,
      magnified: Math.max(1, largest(profits) / divisor || 1),
    };
  }

  function equalProfit() {
    if (sense !== "cost" || alone.some((cost) => cost.lte(0))) return {};
    const unit = (i, entry, ...rest) => [...players.map((j) => (i === j ? entry : 0)), ...rest];
    const padded = (count) =>
      region(largest([fee, ZERO])).map((row) => ({ ...row, normal: [...row.normal, ...Array(count).fill(0)] }));
    const floors = players.map((i) => ({ normal: unit(i, -1, 1), bound: ZERO }));
    const lifted = best(
      [...unit(-1, 0), 1],
      [...padded(1), ...floors],
      [...pre, largest(pre.map((x) => x.neg())).neg()],
    );
    const divisor = lifted.pop();
    if (divisor.lt(0)) return { divisor };
    const rows = players.flatMap((i) =>
      [unit(i, -1, 0, 0), unit(i, -1, alone[i], 0), unit(i, 1, 0, alone[i].neg())].map((normal) => ({
        normal,
        bound: ZERO,
      })),
    );
    const point = best(
      [...unit(-1, 0), 1, -1],
      [...padded(2), ...rows],
      [...lifted, ZERO, largest(lifted.map((x, i) => x.div(alone[i])))],
    );
    const spread = point[n + 1].sub(point[n]);
    const ratios = players.flatMap((i) =>
      players.map((j) => ({
        normal: players.map((k) =>
          i === j ? -(k === i) : k === i ? alone[i].inverse() : k === j ? alone[j].inverse().neg() : 0,
        ),
        bound: i === j ? ZERO : spread,
      })),
    );
    const shares = nearest(scaled(alone).shares, [...padded(0), ...ratios], point.slice(0, n));
    return { shares, divisor, magnified: largest(alone) * largest(alone.map((cost) => cost.inverse())) };
  }

  const rights = () =>
    players.map((i) =>
      last[i].sub(
        largest([...masks, all].filter((mask) => (mask >> i) & 1).map((mask) => excess(last, mask))).mul(sign),
      ),
    );
  const banzhaf = () =>
    players.map((i) => totalOf(table.map((value, mask) => table[mask | (1 << i)].sub(value))).div(2 ** (n - 1)));
  const rules = {
    prenucleolus: () => ({ shares: pre }),
    nucleolus: () => ({
      shares: surplus.gt(0) ? undefined : exactNucleolus(sense, table, true).shares,
      divisor: surplus,
    }),
    "per-capita-nucleolus": () => ({
      shares: exactNucleolus(sense, table, surplus.lte(0), (mask) => membersAt(mask, n).length).shares,
      divisor: surplus,
    }),
    "proportional-nucleolus": proportionalNucleolus,
    shapley: () => ({ shares: exactShapley(table) }),
    banzhaf: () =>
      totalOf(banzhaf()).n === 0n && whole.n === 0n ? { shares: banzhaf(), divisor: ZERO } : scaled(banzhaf()),
    tau: () => onLine(last, rights()),
    gately: () => onLine(last, alone),
    proportional: () => scaled(alone),
    "equal-surplus": () => ({ shares: alone.map((own) => own.add(surplus.mul(sign).div(n))) }),
    "equal-profit": equalProfit,
    "min-norm-core": () => ({ shares: fee.gt(0) ? undefined : minNorm(ZERO), divisor: fee }),
    "min-norm-least-core": () => ({ shares: minNorm(fee) }),
  };
  const known = new Map();
  return {
    fee,
    alone,
    largestExcess: (shares) => largest(masks.map((mask) => excess(shares, mask))),
    extreme: (i, direction) =>
      best(
        players.map((j) => direction * (i === j)),
        region(fee),
        pre,
      )[i],
    rule: (name) => known.get(name) ?? known.set(name, rules[name]()).get(name),
  };
}
