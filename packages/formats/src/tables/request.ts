import type { Family } from "@leastcore/games";
import { InputError } from "@leastcore/runtime";
import type { Request } from "../guesses/header.js";
import { layoutOf } from "../guesses/layouts.js";

/** What a family wants of a table of its items. */
export function requestFor({ kind, items, settings = {} }: Family): Request {
  const columns = { ...items?.columns, ...items?.flat?.columns };
  const needsData = !items?.flat && Object.values(settings).some(({ type, required }) => type === "data" && required);
  if (!items || needsData || Object.values(columns).some(({ type, required }) => type === "numbers" && required))
    throw new InputError("invalid-option", `a ${kind} game cannot be read from a table; write it as a JSON game file`);
  const fields = Object.keys(columns).filter((field) => columns[field].type !== "numbers");
  const layout = layoutOf(items.noun ?? items.list.slice(0, -1), { ...columns, ...items.unused, ...columns });
  return {
    layout: { ...layout, namesRepeat: "nodes" in settings },
    required: fields.filter((field) => columns[field].required),
    optional: fields.filter((field) => !columns[field].required),
  };
}
