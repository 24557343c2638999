import { FILE_LIMIT } from "@leastcore/formats";
import { version } from "../../package.json";
import { isRepeated, type Parameter, tried, VERBS } from "./parameters.js";
import { inPython } from "./wording.js";

function describeParameter({ name, shape, option }: Parameter) {
  const words = option.description.match(/[a-z]+/g) ?? [];
  return {
    name,
    shape,
    help: inPython(option.description),
    group: option.helpGroupHeading,
    isRequired: option.mandatory,
    isRepeated: isRepeated(option),
    // A number may have a word beside it, such as `auto`.
    choices:
      option.argChoices ?? (shape === "number" ? [...new Set(words.filter((word) => tried(option, word)))] : undefined),
    sample: tried(option, "1"),
  };
}

/** All that the build needs to write the client's functions. */
export const describeCommands = () => ({
  version,
  fileLimit: FILE_LIMIT,
  commands: VERBS.map(({ subcommand, args, parameters }) => ({
    name: subcommand.name,
    help: subcommand.description,
    args: args.map((argument) => ({ name: argument.name(), help: argument.description })),
    parameters: parameters.map(describeParameter),
  })),
});
