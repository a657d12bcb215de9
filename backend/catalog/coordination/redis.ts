import { createHash, randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Redis } from "ioredis";
import * as z from "zod";
import { within } from "../../async.ts";
import type { Log } from "../../log.ts";
import { type Coordinator, RATE_WINDOW_MS } from "./coordinator.ts";
import { createLocalCoordinator } from "./local.ts";

const COMMAND_TIMEOUT_MS = 1500;
/** Only the first build of a process waits for this, and a process that is starting up is busy. */
const FIRST_CONNECTION_MS = 4000;
/** A lock is renewed while its holder lives, so this is how long a dead instance keeps others waiting. */
const LEASE_MS = 6000;
const POLL_MS = 50;

const COUNT = `
  local builds = redis.call("incr", KEYS[1])
  if builds == 1 then redis.call("pexpire", KEYS[1], ARGV[1]) end
  return { builds, redis.call("pttl", KEYS[1]) }`;
/** Sets the lease's time if it is still the caller's. A time of 0 ends it. */
const SET_LEASE = `
  if redis.call("get", KEYS[1]) == ARGV[1] then redis.call("pexpire", KEYS[1], ARGV[2]) end`;

const countReplySchema = z.tuple([z.number(), z.number()]);

/** Shares rate limits and build locks through Redis. While Redis is away, each instance keeps its own. */
export function createRedisCoordinator(url: string, maxWaitMs: number, log: Log): Coordinator {
  const local = createLocalCoordinator();
  let opened: Promise<Redis> | undefined;

  /** The command's result, or undefined where Redis did not give one. */
  async function attempt<T>(command: (redis: Redis) => Promise<T>): Promise<T | undefined> {
    opened ??= connect(url, log);
    const redis = await opened;
    if (redis.status !== "ready") return undefined;
    try {
      return await command(redis);
    } catch (error) {
      log.error("redis.command", error);
      return undefined;
    }
  }

  return {
    shared: true,

    async count(client) {
      const own = await local.count(client);
      const reply = await attempt(async (redis) =>
        countReplySchema.parse(await redis.eval(COUNT, 1, `typeshelf:rate:${client}`, RATE_WINDOW_MS)),
      );
      return reply ? { builds: reply[0], resetMs: reply[1] } : own;
    },

    async lock(key) {
      const name = `typeshelf:lock:${createHash("sha256").update(key).digest("hex")}`;
      const holder = randomUUID();
      const giveUpAt = Date.now() + maxWaitMs;
      const isTaken = async () => (await attempt((redis) => redis.set(name, holder, "PX", LEASE_MS, "NX"))) === null;
      while ((await isTaken()) && Date.now() < giveUpAt) await sleep(POLL_MS);

      const setLease = (milliseconds: number) =>
        attempt((redis) => redis.eval(SET_LEASE, 1, name, holder, milliseconds));
      const renewal = setInterval(() => setLease(LEASE_MS), LEASE_MS / 3).unref();
      return async () => {
        clearInterval(renewal);
        await setLease(0);
      };
    },

    close: async () => (await opened)?.disconnect(),
  };
}

async function connect(url: string, log: Log): Promise<Redis> {
  const { Redis } = await import("ioredis");
  const redis = new Redis(url, {
    commandTimeout: COMMAND_TIMEOUT_MS,
    enableOfflineQueue: false,
    maxRetriesPerRequest: 0,
    retryStrategy: (tries) => Math.min(tries * 200, 5000),
  });
  // One line for each outage, not one for each attempt to reconnect.
  let reported = false;
  redis.on("ready", () => {
    reported = false;
  });
  redis.on("error", (error) => {
    if (!reported) log.error("redis.connection", error);
    reported = true;
  });
  const settled = new Promise<void>((resolve) => redis.once("ready", resolve).once("error", () => resolve()));
  await within(FIRST_CONNECTION_MS, settled, () => undefined);
  return redis;
}
