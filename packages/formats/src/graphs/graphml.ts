import { xmlRoot } from "../bytes/xml.js";
import type { Format } from "../core/format.js";

export const graphMl: Format = {
  name: "graphml",
  takes: "raw",
  detects: (text) => xmlRoot(text) === "graphml",
  unmistakable: true,
  read: async (text, context) => (await import("./read-graphml.js")).readGraphMl(text, context),
};
