import { InputError } from "@leastcore/runtime";
import { checkedText } from "../bytes/decode.js";
import { endingOf, type Format, formatKey, type Inputs } from "../core/format.js";
import type { FileFormat, ReadOptions } from "../core/read-options.js";
import type { Context } from "../core/reader.js";

/** Gives a file format its type. Pass it in `formats`, and it is read like one of ours. */
export function defineFormat<Takes extends FileFormat["takes"]>(
  format: FileFormat<Inputs[Takes]> & { readonly takes: Takes },
): FileFormat<Inputs[Takes]> {
  return format;
}

const isFormat = (format?: FileFormat) =>
  typeof format?.name === "string" && typeof format.read === "function" && /^(bytes|text|json)$/.test(format.takes);

/** The caller's formats as entries of our list. Text is taken raw, so that none of ours can claim it first. */
export function ownFormats({ formats = [] }: ReadOptions): Format[] {
  if (!Array.isArray(formats) || !formats.every(isFormat))
    throw new InputError("invalid-option", "formats must be a list of what defineFormat returns", {
      option: "formats",
    });
  return formats.map((format: FileFormat<unknown>) => ({
    name: format.name,
    takes: format.takes === "text" ? "raw" : format.takes,
    detects: (input: unknown, options: ReadOptions) =>
      options.format === undefined
        ? Boolean(format.endings?.includes(endingOf(options) ?? "") || format.detects?.(input))
        : formatKey(options.format) === formatKey(format.name),
    read: (input: unknown, context: Context) =>
      format.read(format.takes === "text" ? checkedText(input as string, context.options) : input, context),
  }));
}
