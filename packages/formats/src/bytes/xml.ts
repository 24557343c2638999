/** The name of the outermost element, in lower case and without a prefix, if the text starts like XML or HTML. */
export function xmlRoot(text: string): string | undefined {
  if (!/^\s*</.test(text)) return undefined;
  const start = text.slice(0, 2 ** 14).replace(/<!--.*?-->|<\?.*?\?>/gs, "");
  return /^\s*<(?:!doctype\s+)?(?:\w+:)?(\w+)/i.exec(start)?.[1].toLowerCase();
}

export const XML_ENTITIES = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }));

/** Text with numbered characters and these entities spelled out. One that a file declares is never expanded. */
export function withoutEntities(text: string, entities: ReadonlyMap<string, string> = XML_ENTITIES): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:#(\d+|x[\da-f]+)|(\w+));/gi, (whole, code?: string, name = "") => {
    if (code === undefined) return entities.get(name) ?? whole;
    const point = Number(`0${code}`);
    return point <= 0x10ffff ? String.fromCodePoint(point) : whole;
  });
}
