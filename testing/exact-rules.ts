// Every rule in fractions, from its definition. `undefined` means that a rule does not apply.
import Fraction from "fraction.js";
import { maskAt, membersAt, permutations, range, total } from "./brute-force.js";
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

/** Makes the differences of excesses, largest first, as small as can be. Of those along one line only the largest counts. */
function exactModiclus(sense, table, masks) {
  const n = Math.log2(table.length);
  const sign = sense === "cost" ? 1 : -1;
  const byNormal = new Map();
  for (const a of masks) {
    for (const b of masks) {
      const normal = range(n).map((i) => sign * (((a >> i) & 1) - ((b >> i) & 1)));
      const bound = table[a].sub(table[b]).mul(sign);
      if (!byNormal.get(`${normal}`)?.bound.lte(bound)) byNormal.set(`${normal}`, { normal, bound });
    }
  }
  let shares = Array(n).fill(table.at(-1).div(n));
  const fixed = [Array(n).fill(1)];
  for (let open = [...byNormal.values()]; ; ) {
    // A row is settled if the fixed ones leave it no room.
    const free = solutionsOf(fixed, n);
    open = open.filter(({ normal }) => free.some((direction) => dot(normal, direction).n !== 0n));
    if (open.length === 0) return shares;
    const excesses = open.map(({ normal, bound }) => dot(normal, shares).sub(bound));
    const top = largest(excesses);
    const rows = open.map(({ normal }) => [...free.map((direction) => dot(normal, direction)), -1]);
    const { step, duals } = maximize(
      [...free.map(() => 0), -1],
      rows,
      excesses.map((excess) => top.sub(excess)),
    );
    shares = shares.map((share, i) => share.add(totalOf(free.map((direction, k) => direction[i].mul(step[k])))));
    fixed.push(...open.filter((_, k) => duals[k].gt(0)).map(({ normal }) => normal));
  }
}

/** A basis of the vectors that are orthogonal to all these. */
function solutionsOf(normals, n) {
  let basis = range(n).map((i) => range(n).map((j) => new Fraction(Number(i === j))));
  for (const normal of normals) {
    const pivot = basis.find((vector) => dot(normal, vector).n !== 0n);
    const cleared = (vector) =>
      less(
        vector,
        pivot.map((entry) => entry.mul(dot(normal, vector)).div(dot(normal, pivot))),
      );
    if (pivot) basis = basis.filter((vector) => vector !== pivot).map(cleared);
  }
  return basis;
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
  const meanOver = (orders, values = table) => {
    const added = (order, i) => {
      const before = maskAt(order.slice(0, order.indexOf(i)));
      return values[before | (1 << i)].sub(values[before]);
    };
    const all = totalOf(orders.map(({ chance }) => chance));
    return players.map((i) => totalOf(orders.map(({ order, chance }) => added(order, i).mul(chance))).div(all));
  };
  const evenly = (orders) => orders.map((order) => ({ order, chance: new Fraction(1) }));
  /** The last of each first part of an order is drawn by weight, from those of the highest rank. */
  const chanceOf = (order, weightOf, rankOf) =>
    order.reduce((chance, i, k) => {
      const first = order.slice(0, k + 1);
      const rivals = first.filter((j) => rankOf(j) === Math.max(...first.map(rankOf)));
      return chance.mul(rivals.includes(i) ? weightOf(i) : 0).div(total(rivals.map(weightOf)));
    }, new Fraction(1));
  const keepsTogether = (order, unionOf) =>
    order.every(
      (i, k) =>
        unionOf(i) === undefined ||
        k === 0 ||
        unionOf(order[k - 1]) === unionOf(i) ||
        order.slice(0, k).every((j) => unionOf(j) !== unionOf(i)),
    );
  const partOf = (mask, links) => {
    let part = mask & -mask;
    for (const _ of players)
      for (const [a, b] of links)
        if ((mask >> a) & (mask >> b) & 1 && part & ((1 << a) | (1 << b))) part |= (1 << a) | (1 << b);
    return part;
  };
  const linked = (mask, links) =>
    mask === 0 ? ZERO : table[partOf(mask, links)].add(linked(mask ^ partOf(mask, links), links));
  const power = (creditedIn, isSplit) => () => {
    if (!whole.equals(1) || table.some((value) => !value.equals(0) && !value.equals(1))) return {};
    const credits = [...masks, all].filter((mask) => table[mask].equals(1)).map(creditedIn);
    return scaled(
      players.map((i) =>
        totalOf(
          credits.filter((members) => members.includes(i)).map(({ length }) => new Fraction(1, isSplit ? length : 1)),
        ),
      ),
    );
  };
  const ifMinimal = (mask) =>
    masks.some((part) => part !== mask && (part & mask) === part && table[part].equals(1)) ? [] : membersAt(mask, n);
  const splitCost = (mask) =>
    table[mask]
      .add(table[all ^ mask])
      .sub(whole)
      .mul(sign);
  const rules = {
    owen: ({ unions }) => ({
      shares: meanOver(
        evenly(
          permutations(players).filter((order) =>
            [0, 1].every((level) => keepsTogether(order, (i) => unions[i]?.[level])),
          ),
        ),
      ),
    }),
    "weighted-shapley": ({ weights }) => ({
      shares: meanOver(
        permutations(players).map((order) => ({
          order,
          chance: chanceOf(
            order,
            (i) => weights[i].weight,
            (i) => weights[i].rank,
          ),
        })),
      ),
    }),
    myerson: ({ links }) => ({
      shares: meanOver(
        evenly(permutations(players)),
        table.map((_, mask) => linked(mask, links)),
      ),
    }),
    "leave-one-out": () => (totalOf(last).n === 0n && whole.n === 0n ? { shares: last, divisor: ZERO } : scaled(last)),
    nash: ({ weights }) => ({
      shares: alone.map((own, i) =>
        own.add(surplus.mul(sign * weights[i].weight).div(total(weights.map(({ weight }) => weight)))),
      ),
    }),
    modiclus: () => ({ shares: exactModiclus(sense, table, masks) }),
    "modified-nucleolus": () => ({ shares: exactModiclus(sense, table, [0, ...masks, all]) }),
    "disruption-nucleolus": () => ({
      shares: fee.gt(0) ? undefined : exactNucleolus(sense, table, false, splitCost, pre).shares,
      divisor: [fee, ...masks.map(splitCost)].filter(({ n }) => n !== 0n).sort((a, b) => a.abs().compare(b.abs()))[0],
      magnified:
        largest(masks.map(splitCost)) *
          Math.max(...masks.map((mask) => (splitCost(mask).gt(0) ? 1 / splitCost(mask) : 0))) || 1,
    }),
    "deegan-packel": power(ifMinimal, true),
    "public-good": power(ifMinimal, false),
    johnston: power((mask) => membersAt(mask, n).filter((i) => table[mask ^ (1 << i)].equals(0)), true),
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
    rule: (name, structure) => known.get(name) ?? known.set(name, rules[name](structure)).get(name),
  };
}
