// Boosted trees, which ask whether a player is in a coalition, or how large that is. Each leaf has a Shapley value in
// closed form. See Witter, Liu and Musco (2025), "Regression-adjusted Monte Carlo estimators for Shapley values and
// probabilistic values".
import { NOISE } from "../../../model/accuracy.js";
import type { Learner, Splits } from "./surrogate.js";

const TREES = 60;
const DEPTH = 6;
/** The part of each tree that is kept. */
const RATE = 0.3;
/** A leaf counts as if it had this much more weight, with a residual of 0. */
const DAMPING = 1;
/** A question must explain this many times what a leaf does. */
const LEAST_GAIN = 1.001;

/** A leaf has a `worth`. Else a coalition goes to `yes` if it has the `player`, or without one if it is above the `size`. */
interface Node {
  worth: number;
  player: number;
  size: number;
  yes?: Node;
  no?: Node;
}

/** A row is twice a split's number for its side, and one more for the rest. */
const sizeAt = ({ sides, players }: Splits, row: number) =>
  row & 1 ? players - sides[row >> 1].length : sides[row >> 1].length;

function goesYes(splits: Splits, { player, size }: Node, row: number): boolean {
  return player < 0 ? sizeAt(splits, row) > size : splits.inside[(row >> 1) * splits.players + player] !== (row & 1);
}

/** Weighted sums of the residuals and of 1, side by side: for each player that is present, each size, and all rows. */
function tally(splits: Splits, rows: Int32Array, residuals: Float64Array, weights: Float64Array): Float64Array {
  const { players, sides } = splits;
  const sums = new Float64Array(4 * players + 2);
  let pullOfRests = 0;
  let weightOfRests = 0;
  for (let k = 0; k < rows.length; k++) {
    const row = rows[k];
    const side = sides[row >> 1];
    let weight = weights[row >> 1];
    let pull = weight * residuals[row];
    const at = 2 * (players + sizeAt(splits, row));
    sums[at] += pull;
    sums[at + 1] += weight;
    sums[4 * players] += pull;
    sums[4 * players + 1] += weight;
    // The rest is everyone less the side, which is the shorter list.
    if (row & 1) {
      pullOfRests += pull;
      weightOfRests += weight;
      pull = -pull;
      weight = -weight;
    }
    for (let m = 0; m < side.length; m++) {
      sums[2 * side[m]] += pull;
      sums[2 * side[m] + 1] += weight;
    }
  }
  for (let i = 0; i < players; i++) {
    sums[2 * i] += pullOfRests;
    sums[2 * i + 1] += weightOfRests;
  }
  return sums;
}

/** The best question for the rows of this tally, or a leaf. */
function nodeFor(sums: Float64Array, players: number, mayAsk: boolean): Node {
  const pull = sums[4 * players];
  const weight = sums[4 * players + 1];
  const node = { worth: (RATE * pull) / (weight + DAMPING), player: -1, size: -1, yes: undefined, no: undefined };
  if (!mayAsk) return node;
  let best = (LEAST_GAIN * pull ** 2) / (weight + DAMPING);
  const offer = (ownPull: number, ownWeight: number, player: number, size: number) => {
    const score = ownPull ** 2 / (ownWeight + DAMPING) + (pull - ownPull) ** 2 / (weight - ownWeight + DAMPING);
    if (score <= best || Math.min(ownWeight, weight - ownWeight) < NOISE * weight) return;
    best = score;
    node.player = player;
    node.size = size;
  };
  for (let i = 0; i < players; i++) offer(sums[2 * i], sums[2 * i + 1], i, -1);
  for (let size = 1, below = 0, weightBelow = 0; size < players - 1; size++) {
    below += sums[2 * (players + size)];
    weightBelow += sums[2 * (players + size) + 1];
    offer(below, weightBelow, -1, size);
  }
  return node;
}

/** Fits one tree, and takes it from the residuals. It reorders `rows`. */
function grow(
  splits: Splits,
  rows: Int32Array,
  residuals: Float64Array,
  weights: Float64Array,
  sums: Float64Array,
  depth: number,
): Node {
  const node = nodeFor(sums, splits.players, depth > 0 && rows.length > 1);
  if (node.player < 0 && node.size < 0) {
    for (let k = 0; k < rows.length; k++) residuals[rows[k]] -= node.worth;
    return node;
  }
  let count = 0;
  for (let k = 0; k < rows.length; k++) {
    const row = rows[k];
    if (!goesYes(splits, node, row)) continue;
    rows[k] = rows[count];
    rows[count++] = row;
  }
  const yes = rows.subarray(0, count);
  const no = rows.subarray(count);
  const isYesFewer = yes.length < no.length;
  const fewer = tally(splits, isYesFewer ? yes : no, residuals, weights);
  for (let k = 0; k < sums.length; k++) sums[k] -= fewer[k];
  node.yes = grow(splits, yes, residuals, weights, isYesFewer ? fewer : sums, depth - 1);
  node.no = grow(splits, no, residuals, weights, isYesFewer ? sums : fewer, depth - 1);
  return node;
}

/**
 * For coalitions with so many given members and so many given absentees, summed up to each size: what one of the members
 * gets of a worth of 1, above a player who is neither, and what one of the absentees gets.
 */
function leafSums(players: number, members: number, absentees: number) {
  const ofMember = new Float64Array(players);
  const ofAbsentee = new Float64Array(players);
  const free = players - members - absentees;
  for (let size = 1; size < players; size++) {
    let chance = 1;
    for (let k = 0; k < members; k++) chance *= Math.max(0, size - k) / (players - k);
    for (let k = 0; k < absentees; k++) chance *= Math.max(0, players - size - k) / (players - members - k);
    const mass = (chance * players) / (size * (players - size));
    const presence = free > 0 ? (size - members) / free : 0;
    ofMember[size] = ofMember[size - 1] + mass * (1 - presence);
    ofAbsentee[size] = ofAbsentee[size - 1] - mass * presence;
  }
  return { ofMember, ofAbsentee };
}

/** The Shapley value of trees, but for a constant. */
function sharesOf(trees: readonly Node[], players: number): Float64Array {
  const shares = new Float64Array(players);
  const known: ReturnType<typeof leafSums>[] = [];
  const visit = (
    { worth, player, size, yes, no }: Node,
    members: number[],
    absentees: number[],
    above: number,
    most: number,
  ) => {
    if (yes && no) {
      visit(yes, player < 0 ? members : [...members, player], absentees, player < 0 ? size : above, most);
      visit(no, members, player < 0 ? absentees : [...absentees, player], above, player < 0 ? size : most);
      return;
    }
    const key = members.length * (DEPTH + 1) + absentees.length;
    known[key] ??= leafSums(players, members.length, absentees.length);
    const { ofMember, ofAbsentee } = known[key];
    for (const i of members) shares[i] += worth * (ofMember[most] - ofMember[above]);
    for (const i of absentees) shares[i] += worth * (ofAbsentee[most] - ofAbsentee[above]);
  };
  for (const tree of trees) visit(tree, [], [], 0, players - 1);
  return shares;
}

export const learnTrees: Learner = (splits, training) => {
  const { players, ofSide, ofRest } = splits;
  const weights = splits.weights.map((weight) => Math.sqrt(weight));
  const rows = Int32Array.from(training.flatMap((j) => [2 * j, 2 * j + 1]));
  const residuals = new Float64Array(2 * ofSide.length);
  for (const row of rows) residuals[row] = (row & 1 ? ofRest : ofSide)[row >> 1];
  // What depends on the size alone moves no share.
  const sums = tally(splits, rows, residuals, weights);
  const meanAt = (size: number) => sums[2 * (players + size)] / sums[2 * (players + size) + 1];
  for (const row of rows) residuals[row] -= meanAt(sizeAt(splits, row));
  const trees = Array.from({ length: TREES }, () =>
    grow(splits, rows, residuals, weights, tally(splits, rows, residuals, weights), DEPTH),
  );
  const valueAt = (row: number) => {
    let value = 0;
    for (let node of trees) {
      while (node.yes && node.no) node = goesYes(splits, node, row) ? node.yes : node.no;
      value += node.worth;
    }
    return value;
  };
  return { shares: sharesOf(trees, players), gapAt: (j) => (valueAt(2 * j) - valueAt(2 * j + 1)) / 2 };
};
