import { expose, type TransferHandler, transferHandlers } from "comlink";
import { faultOf } from "../shared/fault.js";
import { billFile, billFor, statementsFor } from "./biller.js";
import { openGame, placeFor } from "./open.js";
import { stop } from "./tickets.js";

const api = { placeFor, openGame, billFor, billFile, statementsFor, stop };

export type Api = typeof api;

// Of an error, only the message would reach the page.
transferHandlers.set("throw", {
  ...(transferHandlers.get("throw") as TransferHandler<{ value: unknown }, unknown>),
  serialize: ({ value }: { value: unknown }) => [{ isError: false, value: faultOf(value) }, []],
});

expose(api);
