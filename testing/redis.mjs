// A Redis of one's own, on loopback, for tests and benchmarks.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { tmpdir } from "node:os";

export const hasRedis = spawnSync("redis-server", ["--version"]).status === 0;

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Resolves once a stream has said something that matches. */
export function saying(stream, pattern) {
  return new Promise((resolve, reject) => {
    let said = "";
    stream.on("data", (chunk) => {
      said += chunk;
      if (pattern.test(said)) resolve();
    });
    stream.on("end", () => reject(new Error(`it ended without saying ${pattern}: ${said}`)));
  });
}

export async function startRedis({ password, port: chosen, settings = [] } = {}) {
  const port = chosen ?? (await freePort());
  const secret = password ? ["--requirepass", password] : [];
  const server = spawn("redis-server", ["--bind", "127.0.0.1", "--port", port, "--save", "", ...secret, ...settings], {
    cwd: tmpdir(),
  });
  const ended = once(server, "exit");
  await saying(server.stdout, /Ready to accept/);
  const login = password ? ["--no-auth-warning", "-a", password] : [];
  return {
    port,
    url: `redis://${password ? `:${encodeURIComponent(password)}@` : ""}127.0.0.1:${port}`,
    ask: (...words) =>
      spawnSync("redis-cli", ["-h", "127.0.0.1", "-p", port, ...login, ...words], { encoding: "utf8" }).stdout.trim(),
    async stop() {
      server.kill("SIGKILL");
      await ended;
    },
  };
}
