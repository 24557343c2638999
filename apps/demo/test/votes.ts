const tableOf = (weights, nameOf) =>
  ["state,votes", ...weights.split(" ").map((weight, k) => `${nameOf(weight) ?? `state ${k + 1}`},${weight}`)].join(
    "\n",
  );

/** The Council of the European Union under the Treaty of Nice. Malta alone has 3 votes. */
export const NICE = tableOf(
  "29 29 29 29 27 27 14 13 12 12 12 12 12 10 10 10 7 7 7 7 7 4 4 4 4 4 3",
  (weight) => ({ 3: "Malta" })[weight],
);

/** The Electoral College of the United States after the census of 2010. */
export const COLLEGE = tableOf(
  "9 3 11 6 55 9 7 3 3 29 16 4 4 20 11 6 6 8 8 4 10 11 16 10 6 10 3 5 6 4 14 5 29 15 3 18 7 7 20 4 9 3 11 38 6 3 13 12 5 10 3",
  (weight) => ({ 55: "California" })[weight],
);
