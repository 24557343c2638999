import { once } from "node:events";
import { createServer } from "node:tls";
import { describe, expect, onTestFinished, test } from "vitest";
import { freePort, hasRedis, startRedis } from "#testing/redis.mjs";
import { moduleOf, programOf, shapleyOf, start, until } from "./costly";
import { expectRefusal, run, scratch } from "./run";

if (!hasRedis) console.warn("The queue's tests are skipped: redis-server is not on PATH.");

async function redisOf(options?) {
  const redis = await startRedis(options);
  onTestFinished(redis.stop);
  return redis;
}

async function workerOf(url, ...args) {
  const worker = start("worker", "--queue", url, ...args);
  await until(() => worker.printed.stderr.includes("Ready") || worker.child.exitCode !== null);
  expect(worker.printed.stderr).toContain("Ready");
  return worker;
}

const shapleyBy = (url, ...args) => start("shapley", "--queue", url, "--json", "--time-limit", "1000", ...args);

async function expectExact({ ended }, size) {
  const { stdout, stderr } = await ended;
  expect(JSON.parse(stdout).allocation, stderr).toEqual(shapleyOf(size).map((share) => expect.closeTo(share, 6)));
}

describe.skipIf(!hasRedis)("a queue", () => {
  test("serves two runs at once, hides its password, and leaves nothing behind", async () => {
    const redis = await redisOf({ password: "se/cr@et-word" });
    const [game, other] = [programOf(7), moduleOf(7, "return 0")];
    const worker = await workerOf(redis.url, "--program", game.command, "--workers", "2");
    await workerOf(redis.url, "--module", other.path);
    const runs = [1, 2].map(() => shapleyBy(redis.url, "--program", game.command));
    for (const one of runs) await expectExact(one, 7);
    expect([game.calls().length, other.calls().length]).toEqual([2 * (128 + 3 + 3), 0]);
    expect(redis.ask("keys", "*")).toBe("");
    worker.child.kill("SIGTERM");
    expect(await worker.ended).toMatchObject({ status: 0 });
    expect(JSON.stringify([worker.printed, runs.map(({ printed }) => printed)])).not.toContain("et-word");
  });

  test("loses no value when a worker is killed, one joins, and one leaves", async () => {
    const redis = await redisOf();
    const game = moduleOf(8, "block(15)");
    const [killed, leaving] = await Promise.all([1, 2].map(() => workerOf(redis.url, "--module", game.path)));
    const solving = shapleyBy(redis.url, "--module", game.path);
    await until(() => game.calls().length > 20);
    killed.child.kill("SIGKILL");
    await workerOf(redis.url, "--module", game.path);
    leaving.child.kill("SIGINT");
    await expectExact(solving, 8);
    expect(redis.ask("keys", "*")).toBe("");
  });

  test("goes on after Redis restarts, and reports one that stays away beside the estimate", async () => {
    const first = await redisOf();
    const game = moduleOf(30, "block(2)");
    await workerOf(first.url, "--module", game.path);
    const solving = shapleyBy(first.url, "--module", game.path);
    await until(() => game.calls().length > 20);
    await first.stop();
    const second = await redisOf({ port: first.port });
    await until(() => game.calls().length > 300 || solving.child.exitCode !== null);
    await second.stop();
    const { error, partial } = JSON.parse((await solving.ended).stdout);
    expect([error.message, partial?.status]).toEqual([expect.stringMatching(/Redis at .* was lost/), "estimate"]);
  });

  test("is cleared by its workers when a run is killed", async () => {
    const redis = await redisOf();
    const game = moduleOf(30, "block(2)");
    const worker = await workerOf(redis.url, "--module", game.path);
    const { child } = shapleyBy(redis.url, "--module", game.path);
    await until(() => game.calls().length > 20);
    child.kill("SIGKILL");
    expect(redis.ask("keys", "*")).not.toBe("");
    await until(() => worker.printed.stderr.includes("has ended") && redis.ask("keys", "*") === "");
  });

  test("passes on a value's failure, which is not tried again", async () => {
    const redis = await redisOf();
    const game = moduleOf(4, 'if (members.join() === "1,2") throw new Error("no licence")');
    await workerOf(redis.url, "--module", game.path);
    const { status, stderr } = await shapleyBy(redis.url, "--module", game.path).ended;
    expect([status, stderr]).toEqual([2, "error: for coalition {2, 3}, a worker failed: no licence\n"]);
    expect(game.calls().filter((members) => members === "1,2")).toHaveLength(1);
    expect(redis.ask("keys", "*")).toBe("");
  });

  test("turns away a worker whose values are not the run's", async () => {
    const redis = await redisOf();
    const game = programOf(4, "if (process.env.OTHER_DATA && members.length > 1) members.pop()");
    process.env.OTHER_DATA = "1";
    const stranger = await workerOf(redis.url, "--program", game.command).finally(() => delete process.env.OTHER_DATA);
    const { status, stderr } = await shapleyBy(redis.url, "--program", game.command).ended;
    expect(status).toBe(2);
    expect(stderr).toMatch(/was refused: its game is not the run's: for it, \{1, 2, 3, 4\} is worth 36, and not 100/);
    expect(stranger.printed.stderr).toContain("Cannot serve a run");
    await workerOf(redis.url, "--program", game.command);
    await expectExact(shapleyBy(redis.url, "--program", game.command), 4);
  });

  test("refuses the values of a worker whose program answered once too often", async () => {
    const redis = await redisOf();
    const game = programOf(3, 'if (calls === 7) console.log(`{"value": 0.25}`); block(30)');
    await workerOf(redis.url, "--program", game.command);
    const { status, stdout } = await shapleyBy(redis.url, "--program", game.command).ended;
    expect([status, JSON.parse(stdout).error.message]).toEqual([2, expect.stringMatching(/answer too many/)]);
  });

  test("sends anew the jobs that Redis drops, and warns of a policy that may", async () => {
    const redis = await redisOf({ settings: ["--maxmemory-policy", "allkeys-lru"] });
    const game = moduleOf(6, "block(20)");
    await workerOf(redis.url, "--module", game.path);
    const solving = shapleyBy(redis.url, "--module", game.path);
    await until(() => game.calls().length > 20);
    redis.ask("eval", "for _, key in ipairs(redis.call('keys', '*:v*')) do redis.call('del', key) end", "0");
    await until(() => game.calls().length > 40 || solving.child.exitCode !== null);
    redis.ask("flushall");
    await expectExact(solving, 6);
    expect(solving.printed.stderr).toMatch(/warning: .*allkeys-lru; set it to noeviction/);
  });

  test("works on a Redis Cluster", async () => {
    const redis = await redisOf({
      settings: [
        "--cluster-enabled",
        "yes",
        "--cluster-port",
        await freePort(),
        "--cluster-config-file",
        scratch("nodes.conf", ""),
      ],
    });
    redis.ask("cluster", "addslotsrange", "0", "16383");
    await until(() => redis.ask("cluster", "info").includes("cluster_state:ok"));
    const game = moduleOf(4);
    await workerOf(redis.url, "--module", game.path);
    await expectExact(shapleyBy(redis.url, "--module", game.path), 4);
    expect(redis.ask("keys", "*")).toBe("");
  });

  test("says what Redis denies a worker, in Redis's own words", async () => {
    const redis = await redisOf();
    const game = moduleOf(3);
    const urlOf = (user, denied) => {
      redis.ask("acl", "setuser", user, "on", ">no", "~*", "&*", "+@all", denied);
      return redis.url.replace("//", `//${user}:no@`);
    };
    const blind = await start("worker", "--queue", urlOf("blind", "-info"), "--module", game.path).ended;
    expect(blind).toMatchObject({
      status: 3,
      stderr: expect.stringMatching(/NOPERM .* has no permissions to run the 'info'/),
    });
    await workerOf(urlOf("idle", "-@scripting"), "--module", game.path);
    const { stderr } = await shapleyBy(redis.url, "--module", game.path).ended;
    expect(stderr).toMatch(/cannot serve: Redis refused a request: NOPERM/);
  });

  test("names its host to a server with TLS", async () => {
    const names: string[] = [];
    const server = createServer({
      SNICallback: (name, done) => {
        names.push(name);
        done(new Error("no certificate"));
      },
    });
    await once(server.listen(0, "localhost"), "listening");
    onTestFinished(() => void server.close());
    await start("worker", "--queue", `rediss://localhost:${server.address().port}`, "--module", moduleOf(3).path).ended;
    expect(names[0]).toBe("localhost");
  });

  test("reports a wrong password, no worker, and a Redis that is gone", async () => {
    const redis = await redisOf({ password: "right-word" });
    const { path } = moduleOf(3);
    const failure = async (url) => {
      const { status, stdout, stderr } = await shapleyBy(url, "--module", path).ended;
      expect([status, stdout + stderr]).toEqual([3, expect.not.stringContaining("-word")]);
      return stderr;
    };
    expect(await failure(redis.url.replace("right", "wrong"))).toMatch(/cannot reach Redis .*WRONGPASS/);
    expect(await failure(redis.url)).toMatch(/no worker on redis:\/\/127.0.0.1:\d+ serves this game/);
    expect(redis.ask("keys", "*")).toBe("");
    await redis.stop();
    expect(await failure(redis.url)).toMatch(/cannot reach Redis .*ECONNREFUSED/);
    expectRefusal(run("solve", redis.url), /redis:\/\/\*\*\*@/);
    expectRefusal(run("solve", "--module", path, "--queue", `${redis.url}/first`), /address must be/);
  });
});
