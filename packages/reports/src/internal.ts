// For the command. Nothing here is promised to stay.
export { reportOfKind, reportOfKinds } from "./answers/kinds.js";
export { reportOfPartial } from "./answers/shares.js";
export { describeVerification } from "./answers/verification.js";
export { checkedStyle } from "./model/cells.js";
