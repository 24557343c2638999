import { expose, type TransferHandler, transferHandlers } from "comlink";
import { messageOf } from "../shared/messages.js";
import { open } from "./open.js";

const api = { open };

export type Api = typeof api;

// Only an error's message reaches the page, so it is worded here, while its data is at hand.
transferHandlers.set("throw", {
  ...(transferHandlers.get("throw") as TransferHandler<{ value: unknown }, unknown>),
  serialize: ({ value }: { value: unknown }) => [{ isError: true, value: { message: messageOf(value) } }, []],
});

expose(api);
