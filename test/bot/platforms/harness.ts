import { pino } from "pino";
import { expect, onTestFinished } from "vitest";
import { serveCourse } from "../../../bot/features/course/schedule/scheduler.js";
import { startDiscord } from "../../../bot/platforms/discord/adapter.js";
import { startSlack } from "../../../bot/platforms/slack/adapter.js";
import { manifest } from "../../../bot/platforms/slack/manifest.js";
import { loadSettings } from "../../../bot/service/settings.js";
import { testBot } from "../../support/bot.js";
import { ATTACH_FILES } from "./discord/guild.js";
import { validateRequest } from "./discord/openapi.js";
import { DiscordStandIn } from "./discord/stand-in.js";
import { launch } from "./launch.js";
import { SlackStandIn } from "./slack/stand-in.js";
import type { Turn } from "./stand-in.js";

export const PLATFORMS = ["discord", "slack"] as const;

export const silent = pino({ level: "silent" });

export function people(platform) {
  const id = (n) => (platform === "discord" ? `10000000000000000${n}` : `U${n}`);
  return {
    student: { id: id(1), name: "student-1" },
    other: { id: id(2), name: "student-2" },
    instructor: { id: id(3), name: "instructor-1", admin: true },
  };
}

/** A stand-in for one test, which fails if the bot broke the platform's rules. */
export async function standIn(platform) {
  const chat = platform === "discord" ? new DiscordStandIn() : new SlackStandIn();
  if (chat instanceof DiscordStandIn) chat.validate = validateRequest;
  chat.deadlineMs = 60_000;
  await chat.listen();
  onTestFinished(async () => {
    await chat.close();
    expect(chat.violations).toEqual([]);
  });
  return chat;
}

/** From these variables alone: this folder has no .env, so no test can come by a real token. */
export function settingsFor(environment) {
  return loadSettings({ DATABASE_URL: ":memory:", PORT: "0", ...environment }, import.meta.dirname);
}

/** A bot in this thread, connected through the real client library. Once `stop` resolves, every reply has been sent. */
export async function connect(
  chat,
  { environment = {}, log = silent, slowMs = 60_000, now = undefined, ...options } = {},
) {
  const { core, store } = await testBot({ log, ...options });
  // Faking the whole process's clock would make Slack's library take its socket for dead.
  for (const method of now ? ["handle", "form", "suggest"] : []) {
    const real = core[method].bind(core);
    core[method] = (request, ...rest) => real({ ...request, at: now() }, ...rest);
  }
  const { discord, slack } = settingsFor({ ...chat.environment, ...environment });
  const connection = await (discord ? startDiscord(core, discord, log) : startSlack(core, slack, log, slowMs));
  if (slack) chat.install(manifest(core.commands));
  let stopping: Promise<void>;
  const stop = () => (stopping ??= connection.stop());
  onTestFinished(stop);
  const place = discord ? { platform: "discord", server: chat.serverId } : { platform: "slack", server: "T1" };
  return { core, store, connection, stop, place: { ...place, channel: chat.channel } };
}

/** A clock that stands at 08:00 on Monday 7 September 2026. Give its `now` to `connect`. */
export function termClock() {
  let time = new Date("2026-09-07T08:00Z");
  return {
    now: () => time,
    /** Moves on to a day and time such as "08T09:00", and lets the scheduler serve the course in this place. */
    async tick(core, place, to) {
      time = new Date(`2026-09-${to}Z`);
      await serveCourse(core, silent, await core.store.courses.at(place), time);
    },
  };
}

export async function running(platform, options = {}) {
  const chat = await standIn(platform);
  return { chat, ...people(platform), ...(await connect(chat, options)) };
}

/** The first message of a turn that has text, other than Slack's word that the bot is at work. */
export function reply(chat, turn: Turn) {
  return chat.until(() => turn.messages.find(({ text }) => text && !text.startsWith("Still working")));
}

/** The first file that a turn brings, and the message that holds it. */
export async function fileOf(chat, turn: Turn, name = /\.png$/) {
  const matches = (file) => name.test(file.name);
  const message = await chat.until(() => turn.messages.find(({ files }) => files.some(matches)));
  return { ...message.files.find(matches), message };
}

export function control(message, label: RegExp) {
  const found = message.controls.find((each) => label.test(each.label));
  if (!found)
    throw new Error(`No ${label} among [${message.controls.map((each) => each.label)}] under: ${message.text}`);
  return found;
}

/** The texts of all messages but the captions of files. */
export function texts(chat) {
  return [...chat.messages].map(({ text }) => text).filter((text) => text && !/^(Picture|File)s? for: /.test(text));
}

export function files(chat) {
  return [...chat.messages].flatMap((message) => message.files);
}

/** Has the platform refuse every file, as a workspace's policy or a channel's permissions can. */
export function forbidFiles(chat) {
  if (chat instanceof SlackStandIn) chat.workspace.allowsUploads = false;
  else chat.guild.denied.set(chat.channel, ATTACH_FILES);
}

/** Takes away the right to read a channel's history, and has Discord forget which posts it has seen. */
export function forbidHistory(chat) {
  if (chat instanceof SlackStandIn) chat.scopes = chat.scopes.filter((scope) => !scope.endsWith("history"));
  else chat.fail(/GET .*messages/, { status: 403, body: { code: 50001, message: "No" }, every: 1 });
  chat.nonces?.clear();
}

/** `binest` in a process of its own, from dist/. It sees only these settings, so it can reach no real platform. */
export function spawnBot(environment, args = ["start"]) {
  const bot = launch(environment, args);
  onTestFinished(async () => {
    bot.child.kill("SIGKILL");
    await bot.exited;
  });
  return bot;
}
