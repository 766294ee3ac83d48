/** Starts every part of a running bot, and stops them in the order that loses nothing. */
import type { Logger } from "pino";
import { openStore } from "../../exercises/store/store.js";
import { InputError } from "../../prover/base/errors.js";
import { Clock } from "../core/clock.js";
import type { Bot, Request } from "../core/port.js";
import { within } from "../core/timeout.js";
import { startScheduler } from "../features/course/schedule/scheduler.js";
import { Postponed } from "../platforms/shared/platform.js";
import { type BotOptions, createBot, workerPool } from "./bot.js";
import { keepConnecting, type Link } from "./connections.js";
import { type Health, onPort, serveHealth } from "./health.js";
import { pageRehearsal } from "./rehearsal.js";
import type { Settings } from "./settings.js";
import { Timekeeper } from "./time.js";

export interface Service {
  /** The local page or, with tokens, the health endpoint. */
  readonly url: string;
  /** Resolves once the requests and posts in hand are finished. Searches that outlast `waitMs` are refused. */
  stop(waitMs?: number): Promise<void>;
}

const PING_MS = 2000;

/**
 * The database and the port come first, so that a start which fails spends no login. One platform's failure does not
 * stop the other. If the start fails, nothing is left running.
 */
export async function startService(
  settings: Settings,
  log: Logger,
  options: Partial<BotOptions> = {},
): Promise<Service> {
  const { discord, slack } = settings;
  const store = options.store ?? (await openStore(settings.databaseUrl));
  const pool = options.pool ?? workerPool();
  // With no platform to ask, a laptop's sleep would leave the clock in doubt for good.
  const clock = options.clock ?? (discord || slack ? new Clock(log) : Clock.trusting(log));
  const core = createBot({ ...options, store, pool, log, clock });
  const bot = withInstructors(core, settings.instructors);
  const connections = new Map<string, Link>();
  /** Whatever brings in work. */
  const sources: { stop(): Promise<void> }[] = [];
  let running = false;

  async function health(): Promise<Health> {
    const answered = store.ping().then(
      () => true,
      () => false,
    );
    const platforms = Object.fromEntries([...connections].map(([name, connection]) => [name, connection.connected()]));
    const doubt = clock.follows === "host" ? undefined : { clock: false };
    const parts = { ...platforms, ...doubt, database: await within(PING_MS, answered, false) };
    return { ok: running && Object.values(parts).every(Boolean), uptimeSeconds: Math.round(process.uptime()), parts };
  }

  async function stop(waitMs = 18_000): Promise<void> {
    running = false;
    // A queue of hard questions can outlast any supervisor. Told to ask again, nobody is left waiting for ever.
    const cutOff = setTimeout(() => pool.close(), waitMs);
    await Promise.all([...sources, ...connections.values()].map((source) => source.stop()));
    await core.close();
    clearTimeout(cutOff);
    await store.close();
  }

  try {
    const listener = await onPort(settings.port, async (port) => {
      if (discord || slack) return serveHealth(health, settings.healthHost, port);
      const { startPage } = await import("../platforms/page/server.js");
      return startPage({ bot: core, port, log, health, rehearsal: pageRehearsal(core) });
    });
    sources.push({ stop: () => listener.close() });
    // Each library takes a while to load, so only those in use are loaded.
    if (discord) {
      const { startDiscord } = await import("../platforms/discord/adapter.js");
      connections.set(
        "discord",
        keepConnecting(() => startDiscord(bot, discord, log), log),
      );
    }
    if (slack) {
      const { startSlack } = await import("../platforms/slack/adapter.js");
      connections.set(
        "slack",
        keepConnecting(() => startSlack(bot, slack, log), log),
      );
    }
    const outcomes = await Promise.all([...connections.values()].map(({ firstTry }) => firstTry));
    if (outcomes.length > 0 && outcomes.every((error) => error && !(error instanceof Postponed))) {
      throw outcomes.find((error) => error instanceof InputError) ?? outcomes[0];
    }
    const timekeeper = connections.size > 0 ? new Timekeeper(core.clock, core, [...connections.values()]) : undefined;
    if (timekeeper) sources.push(timekeeper);
    sources.push(startScheduler({ core, log, timeToAct: timekeeper && (() => timekeeper.timeToAct()) }));
    running = true;
    return { url: listener.url, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

/** Many lecturers are not admins of their university's workspace, and someone has to set up the first course. */
function withInstructors(bot: Bot, ids: readonly string[]): Bot {
  const promoted = (request: Request): Request =>
    ids.includes(request.user.id) ? { ...request, user: { ...request.user, admin: true } } : request;
  return {
    commands: bot.commands,
    store: bot.store,
    clock: bot.clock,
    mayUse: (request, command) => bot.mayUse(promoted(request), command),
    acknowledgement: (input) => bot.acknowledgement(input),
    form: (request) => bot.form(promoted(request)),
    handle: (request) => bot.handle(promoted(request)),
    suggest: (request, option) => bot.suggest(promoted(request), option),
    connect: (outlet) => bot.connect(outlet),
  };
}
