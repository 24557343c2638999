import { InputError } from "@leastcore/runtime";
import { withBuiltIns } from "./built-in/families.js";
import { sacct } from "./logs/sacct/sacct.js";
import { identify } from "./opening/parse.js";

/** Several dumps of sacct as one text. Its reader alone knows a run that two dumps repeat, so no other log is joined. */
export async function joinLogs(files: readonly { name: string; bytes: Uint8Array }[], encoding?: string) {
  const texts: string[] = [];
  for (const { name, bytes } of files) {
    const { format, input } = await identify(bytes, { options: { ...withBuiltIns({}), name, encoding }, warn() {} });
    if (format !== sacct)
      throw new InputError("unreadable-file", `only sacct's tables can be billed together, and ${name} is not one`);
    texts.push((input as string).trimEnd());
  }
  return texts.join("\n");
}
