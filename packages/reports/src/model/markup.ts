import { plainText } from "@leastcore/formats";

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Text that XML can hold: without control characters, halves of characters, and the two that are none. */
export const xmlText = (text: string) => plainText(text).replace(/[\p{Cs}\uFFFE\uFFFF]/gu, "\uFFFD");

/** Text for an element or an attribute of HTML or SVG. */
export const escaped = (text: string) => xmlText(text).replace(/[&<>"]/g, (sign) => ENTITIES[sign]);
