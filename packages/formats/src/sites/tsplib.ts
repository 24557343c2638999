import { COMMENT, firstLines } from "../bytes/lines.js";
import type { Format } from "../core/format.js";

const START = /^([A-Z_]+ *:.*\n)*(TYPE *: *(A?TSP|SOP|HCP|A?C?VRP\w*|TOUR)\b|(NODE_COORD|EDGE_WEIGHT)_SECTION)/;

/** Its sections may stand in one long line. */
export const tsplib: Format = {
  name: "tsplib",
  aliases: ["tsp", "atsp", "vrp", "cvrp"],
  endings: ["tsp", "atsp", "vrp"],
  takes: "raw",
  detects: (text) =>
    /^\s*[A-Z_]+ *:/.test(text) && START.test(firstLines(text.slice(0, 2 ** 14), COMMENT, 50).join("\n")),
  read: async (text, context) => (await import("./read-tsplib.js")).readTsplib(text, context),
};
