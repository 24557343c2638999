// What the Python client runs. It is an entry of its own. With --describe it prints the commands, for the client's build.
import { createInterface } from "node:readline";
import { describeCommands } from "./describe.js";
import type { FromClient } from "./protocol.js";
import { Session } from "./session.js";

/** A line that an interrupt has cut short is not JSON, and is passed over. */
function messageIn(line: string): FromClient | undefined {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

function serve(): void {
  const write = process.stdout.write.bind(process.stdout);
  // What a library prints must not be taken for a message.
  process.stdout.write = process.stderr.write.bind(process.stderr);
  const session = new Session((message) => write(`${JSON.stringify(message)}\n`));
  createInterface({ input: process.stdin })
    .on("line", (line) => {
      const message = line === "" ? undefined : messageIn(line);
      if (message) session.hear(message);
    })
    // The pipe closes however Python ends, even by `kill -9`.
    .on("close", () => process.exit());
  // Unless a fork of it still holds the pipe.
  const parent = process.ppid;
  setInterval(() => process.ppid !== parent && process.exit(), 500).unref();
}

if (process.argv[2] === "--describe") console.log(JSON.stringify(describeCommands()));
else serve();
