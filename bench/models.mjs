// Seeded models in LP format, in which `join_K` says that player K takes part.
import { Random } from "../packages/runtime/dist/index.js";
import { many } from "./measure.mjs";

const HOURS = 24;
const term = (coefficient, name) => `${coefficient < 0 ? "-" : "+"} ${Math.abs(coefficient)} ${name}`;
const row = (terms, side) => `${terms.join("\n ")} ${side}`;

/** Homes behind one meter with a fixed charge. Two in three have panels, and one in four a battery. */
function energy(size, between) {
  const homes = many(size, (k) => ({
    k,
    load: between(2, 12),
    busiest: between(7, 21),
    panels: between(0, 2) > 0 ? between(5, 40) : 0,
    battery: between(0, 3) === 0 ? between(10, 60) : 0,
  }));
  const storing = homes.filter(({ battery }) => battery > 0);
  const objective = [term(300, "meter"), term(60, "peak")];
  const rows = homes.map(({ k }) => `join_${k} - meter <= 0`);
  for (let hour = 1; hour <= HOURS; hour++) {
    const sun = Math.max(0, Math.sin((Math.PI * (hour - 6)) / 13));
    const balance = [`buy_${hour} - sell_${hour}`];
    for (const { k, load, busiest, panels } of homes) {
      const use = (Math.abs(hour - busiest) < 3 ? 2 : 1) * load + between(0, 3);
      balance.push(term(Math.round(panels * sun) - use, `join_${k}`));
    }
    for (const { k, battery } of storing) {
      const [charge, release, level] = ["charge", "release", "level"].map((name) => `${name}_${k}_${hour}`);
      balance.push(`- ${charge} + 0.9 ${release}`);
      rows.push(`${level} - level_${k}_${hour - 1 || HOURS} - ${charge} + ${release} = 0`);
      rows.push(`${level} - ${battery} join_${k} <= 0`);
    }
    rows.push(row(balance, "= 0"), `buy_${hour} - peak <= 0`);
    objective.push(term(hour >= 17 && hour <= 21 ? 40 : 25, `buy_${hour}`), term(-8, `sell_${hour}`));
  }
  return { direction: "Minimize", objective, rows };
}

/** Firms pool six resources for twelve products (Owen 1975). */
function production(size, between) {
  const perProduct = (least, most) => many(12, (j) => term(between(least, most), `make_${j}`));
  const stocks = () => many(size, (k) => term(-between(0, 30), `join_${k}`));
  const rows = many(6, () => row([...perProduct(1, 9), ...stocks()], "<= 0"));
  return { direction: "Maximize", objective: perProduct(20, 60), rows };
}

/** Each customer can use up to three depots, of which there is one for every two customers. */
function facility(size, between) {
  const binaries = many(Math.ceil(size / 2) + 1, (j) => `open_${j}`);
  const objective = binaries.map((name) => term(between(80, 120), name));
  const rows = [];
  for (let k = 0; k < size; k++) {
    const depots = [...new Set(many(3, () => between(0, binaries.length - 1)))];
    for (const j of depots) {
      objective.push(term(between(1, 20), `serve_${k}_${j}`));
      rows.push(`serve_${k}_${j} - open_${j} <= 0`);
    }
    rows.push(`${depots.map((j) => `serve_${k}_${j}`).join(" + ")} - join_${k} = 0`);
  }
  return { direction: "Minimize", objective, rows, binaries };
}

export const MODELS = { energy, production, facility };

export function modelOf(kind, size, seed = size) {
  const random = new Random(seed);
  const between = (least, most) => least + random.below(most - least + 1);
  const { direction, objective, rows, binaries = [] } = MODELS[kind](size, between);
  return [direction, ...objective, "Subject To", ...rows, "Binaries", ...binaries, "End", ""].join("\n");
}
