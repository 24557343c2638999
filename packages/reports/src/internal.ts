// For the command and the demo. Nothing here is promised to stay.
export { reportOfKind, reportOfKinds } from "./answers/kinds.js";
export { reportOfPartial } from "./answers/shares.js";
export { describeVerification } from "./answers/verification.js";
export { checkedStyle, linesOf, titleOf } from "./model/cells.js";
export { blocksOf, headingOf, isFigure } from "./model/grid.js";
export { figureToSvg } from "./writers/svg.js";
