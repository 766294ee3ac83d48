/** `binest doctor`: tries each part as `binest start` would use it, and goes on after a problem to find the others. */
import { resolve } from "node:path";
import { pino } from "pino";
import type { Place } from "../../exercises/core/place.js";
import { isPostgres, openStore, sqlitePath } from "../../exercises/store/store.js";
import { InputError } from "../../prover/base/errors.js";
import type { Outgoing } from "../core/reply.js";
import { counted, plainText } from "../core/text.js";
import { commands } from "../features/commands.js";
import type { Finding } from "../platforms/shared/platform.js";
import { createBot } from "./bot.js";
import { onPort, serveHealth } from "./health.js";
import { databaseUrl, type Environment, loadSettings, type Settings } from "./settings.js";

export interface Diagnosis extends Finding {
  readonly part: string;
}

export async function* examine(environment: Environment, folder: string): AsyncGenerator<Diagnosis> {
  let settings: Settings | undefined;
  const courses: Place[] = [];
  const on = (platform: Place["platform"]): Place[] => courses.filter((place) => place.platform === platform);

  yield* part("Settings", async function* () {
    settings = loadSettings(environment, folder);
    yield { status: "ok", text: "All are well formed." };
    if (!settings.discord && !settings.slack) {
      yield { status: "note", text: "No tokens are set, so binest start serves the local page. See .env.example." };
    }
    yield await examinePort(settings);
  });
  yield* part("Database", () => examineDatabase(databaseUrl(environment, folder), courses));
  yield* part("Pictures", examinePictures);
  const { discord, slack } = settings ?? {};
  if (discord) {
    const { examineDiscord } = await import("../platforms/discord/doctor.js");
    yield* part("Discord", () => examineDiscord(discord, on("discord"), commands));
  }
  if (slack) {
    const { examineSlack } = await import("../platforms/slack/doctor.js");
    yield* part("Slack", () => examineSlack(slack, on("slack"), commands));
  }
  if (!settings) yield { part: "Tokens", status: "note", text: "Unchecked until the settings are mended." };
}

/** What a check throws is its last finding. */
async function* part(name: string, check: () => AsyncIterable<Finding>): AsyncGenerator<Diagnosis> {
  try {
    for await (const finding of check()) yield { part: name, ...finding };
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    for (const text of message.split("\n")) yield { part: name, status: "problem", text };
  }
}

async function examinePort({ port, healthHost }: Settings): Promise<Finding> {
  const idle = { ok: false, uptimeSeconds: 0, parts: {} };
  try {
    await (await onPort(port, (chosen) => serveHealth(async () => idle, healthHost, chosen))).close();
    return { status: "ok", text: "A port is free." };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const inUse = error.message.includes("in use");
    return inUse
      ? { status: "note", text: `${error.message} If binest is running, all is well.` }
      : { status: "problem", text: error.message };
  }
}

async function* examineDatabase(url: string, courses: Place[]): AsyncGenerator<Finding> {
  const store = await openStore(url, { patienceMs: 2000 });
  try {
    // A database that can only be read would open well enough.
    await store.claims.claim(`doctor ${Date.now()}`, new Date());
    const found = [...(await store.courses.on("discord")), ...(await store.courses.on("slack"))];
    courses.push(...found.map(({ place }) => place));
    const where = isPostgres(url) ? "PostgreSQL" : `SQLite at ${resolve(sqlitePath(url))}`;
    yield { status: "ok", text: `${where} can be read and written, and has ${counted(found.length, "course")}.` };
  } finally {
    await store.close();
  }
}

/** Through the real commands and worker threads, on a database in memory. */
async function* examinePictures(): AsyncGenerator<Finding> {
  let logged = "";
  const log = pino({ level: "error" }, { write: (line) => (logged ||= line) });
  const bot = createBot({ store: await openStore(":memory:"), log });
  const place = { platform: "rehearsal", server: "local", channel: "doctor" } as const;
  const user = { id: "doctor", name: "doctor", roles: [], admin: false };
  const ask = (text: string): Promise<Outgoing | undefined> =>
    bot.handle({ id: text, at: new Date(), place, user, input: { kind: "text", text } });
  const replies = [await ask("/prove [](p & q) -> []p"), await ask("/countermodel []p -> p")];
  await bot.close();
  await bot.store.close();
  const failed = replies.find((reply) => !reply?.pictures?.length);
  if (!failed) return yield { status: "ok", text: "A derivation and a countermodel were drawn." };
  const reason = /\w*Error: .*/.exec(logged && JSON.parse(logged).stack)?.[0] ?? plainText(failed.text);
  const text = `Drawing failed (${reason}). Run npm ci on this machine: node_modules from another system does not work.`;
  yield { status: "problem", text };
}
