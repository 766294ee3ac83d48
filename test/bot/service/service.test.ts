import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, onTestFinished, test } from "vitest";
import { commands } from "../../../bot/features/commands.js";
import { Unreachable } from "../../../bot/platforms/shared/platform.js";
import { manifest } from "../../../bot/platforms/slack/manifest.js";
import { examine } from "../../../bot/service/doctor.js";
import { inlinePool } from "../../../bot/service/inline.js";
import { startService } from "../../../bot/service/service.js";
import { openStore } from "../../../exercises/store/store.js";
import { InputError } from "../../../prover/base/errors.js";
import { testBot } from "../../support/bot.js";
import { BOT_ID } from "../platforms/discord/gateway.js";
import { CREATE_THREADS, refused } from "../platforms/discord/guild.js";
import { fileOf, forbidHistory, people, reply, settingsFor, silent, spawnBot, standIn } from "../platforms/harness.js";

async function serve(environment, options = {}) {
  const service = await startService(settingsFor(environment), silent, { pool: inlinePool, ...options });
  onTestFinished(() => service.stop());
  return service;
}

async function health(url) {
  const response = await fetch(new URL("/health", url));
  return { status: response.status, ...(await response.json()) };
}

describe("binest start", () => {
  test("serves both platforms from one process, logs JSON, and finishes its work on SIGTERM", async () => {
    const chats = { discord: await standIn("discord"), slack: await standIn("slack") };
    const bot = spawnBot({ ...chats.discord.environment, ...chats.slack.environment, LOG_LEVEL: "debug" });
    const parts = { discord: true, slack: true, database: true };
    expect(await health(await bot.started)).toMatchObject({ status: 200, ok: true, parts });

    // The replies are held up, so that the signal is sure to come while they are in hand.
    const wait = { status: 429, headers: { "retry-after": "1" }, body: {}, times: Number.POSITIVE_INFINITY };
    const turns = [];
    for (const [platform, chat] of Object.entries(chats)) {
      chat.fail(/PATCH|getUploadURL/, wait);
      const turn = chat.command(people(platform).student, "prove", { formula: "[](rain|q) -> <>rain | []q" });
      await chat.until(() => turn.acknowledgedAt);
      turns.push([chat, turn]);
    }
    bot.child.kill("SIGTERM");
    for (const [chat] of turns) await chat.until(() => chat.connections === 0);
    bot.child.kill("SIGTERM");
    for (const [chat] of turns) chat.mend();
    for (const [chat, turn] of turns) expect((await fileOf(chat, turn)).data.subarray(1, 4).toString()).toBe("PNG");

    expect(await bot.exited).toBe(0);
    const lines = bot.output.stdout.trim().split("\n");
    expect(lines.map((line) => JSON.parse(line).msg).at(-1)).toBe("Stopped");
    expect(bot.output.stdout).not.toMatch(/stand-in|rain/);
    expect(bot.output.stderr).toBe("");
  });

  test("tells whoever still waits for a search when its patience ends to ask again", async () => {
    const chat = await standIn("discord");
    const searches = [];
    const pool = {
      workFor: () => () => new Promise((_, refuse) => searches.push(refuse)),
      async close() {
        for (const refuse of searches) refuse(new InputError("Ask again."));
      },
    };
    const service = await startService(settingsFor(chat.environment), silent, { pool });
    const turn = chat.command(people("discord").student, "prove", { formula: "p" });
    await expect.poll(() => searches, { timeout: 30_000 }).toHaveLength(1);
    await service.stop(0);
    expect(turn.messages.map(({ text }) => text)).toEqual(["Ask again."]);
  });

  test("stops when the shell that npm ran it in is killed", async () => {
    const { start } = JSON.parse(readFileSync("package.json", "utf8")).scripts;
    const env = { PATH: process.env.PATH, npm_lifecycle_script: start, PORT: "0" };
    const cwd = mkdtempSync(join(tmpdir(), "binest-"));
    onTestFinished(() => rmSync(cwd, { recursive: true }));
    const shell = spawn("sh", ["-c", `node "$0" start; true`, resolve("dist/bot/cli/main.js")], { cwd, env });
    await once(shell.stdout, "readable");
    shell.kill();
    expect(await text(shell.stdout)).toContain('"msg":"Stopped"');
  });

  test("leaves nothing running when it is killed", async () => {
    const bot = spawnBot({});
    const url = await bot.started;
    bot.child.kill("SIGKILL");
    await bot.exited;
    await expect(health(url)).rejects.toThrow();
  });

  test("stops with a plain message and exit code 2 on a wrong token", async () => {
    const chat = await standIn("discord");
    const bot = spawnBot({ ...chat.environment, DISCORD_TOKEN: "a-wrong-token" });
    expect(await bot.exited).toBe(2);
    expect(bot.output.stderr).toMatch(/^Discord refused DISCORD_TOKEN\.[^\n]*Reset Token[^\n]*\n$/);
  });

  test.each(["discord", "slack"])("tells %s being down from a wrong setting", async (platform) => {
    const chat = await standIn(platform);
    chat.fail(/./, { status: 503, times: Number.POSITIVE_INFINITY });
    await expect(serve(chat.environment)).rejects.toThrow(Unreachable);
  });

  test("serves the local page when no token is set, and says so if its port is taken", async () => {
    const { url } = await serve({});
    expect(await (await fetch(url)).text()).toContain("<html");
    expect(await health(url)).toMatchObject({ status: 200, parts: { database: true } });
    await expect(serve({ PORT: new URL(url).port })).rejects.toThrow(/is in use.*set PORT/);
  });

  test("reports a database that is away, and a token that is reset while it runs", async () => {
    const chat = await standIn("discord");
    const store = await openStore(":memory:");
    const { url } = await serve(chat.environment, { store });
    store.ping = () => Promise.reject(new Error("connection refused"));
    expect(await health(url)).toMatchObject({ status: 503, parts: { discord: true, database: false } });
    store.ping = async () => {};
    for (const { socket } of chat.gateway.sessions) socket.close(4004);
    await expect.poll(() => health(url), { timeout: 30_000 }).toMatchObject({ status: 503, parts: { discord: false } });
  });

  test("lets those in INSTRUCTORS set up a course", async () => {
    const chat = await standIn("slack");
    const { student, other } = people("slack");
    await serve({ ...chat.environment, INSTRUCTORS: `U9, ${student.id}` });
    const setUp = async (person) =>
      (await reply(chat, chat.type(person, "/course setup time:09:00 timezone:UTC"))).text;
    expect(await setUp(other)).toContain("Only this course's instructors");
    expect(await setUp(student)).toContain("09:00");
  });
});

describe("set-up", () => {
  test("the manifest declares each command, unescaped, and no name that Slack keeps for itself", () => {
    const declared = (single) => manifest(commands, single).features.slash_commands;
    const names = declared(false).map(({ command }) => command);
    const expected =
      "binest prove countermodel compare check derive exercise answer hint practice progress leaderboard course";
    expect(names).toEqual(expect.arrayContaining(expected.split(" ").map((name) => `/${name}`)));
    expect(names.join(" ")).not.toMatch(/\/(status|remind|topic|search|join|leave|who|me|open|help|export|steps)\b/);
    expect(declared(false).every(({ should_escape }) => should_escape === false)).toBe(true);
    expect(declared(true).map(({ command }) => command)).toEqual(["/binest"]);
  });

  test("binest manifest and binest invite print what to paste", async () => {
    const [printed, invite] = [spawnBot({}, ["manifest"]), spawnBot({}, ["invite", BOT_ID])];
    expect(await Promise.all([printed.exited, invite.exited])).toEqual([0, 0]);
    expect(JSON.parse(printed.output.stdout).settings.socket_mode_enabled).toBe(true);
    expect(Object.fromEntries(new URL(invite.output.stdout).searchParams)).toEqual({
      client_id: BOT_ID,
      scope: "bot applications.commands",
      permissions: String(2 ** 10 + 2 ** 11 + 2 ** 15 + 2 ** 16 + 2 ** 35),
    });
  });
});

describe("binest doctor", () => {
  async function problems(environment, wanted = "problem") {
    const found = [];
    for await (const each of examine({ PORT: "0", ...environment }, import.meta.dirname)) found.push(each);
    return found.filter(({ status }) => status === wanted).map(({ part, text }) => `${part}: ${text}`);
  }

  test("finds nothing wrong with a fresh clone", async () => {
    const doctor = spawnBot({}, ["doctor"]);
    expect(await doctor.exited).toBe(0);
    expect(doctor.output.stdout).toMatch(/ok +Database.*ok +Pictures.*All is well/s);
  });

  test("goes on after a wrong setting to find the other problems", async () => {
    expect(await problems({ PORT: "eighty", DATABASE_URL: import.meta.dirname })).toEqual([
      expect.stringMatching(/^Settings: PORT must be/),
      expect.stringMatching(/^Database: /),
    ]);
  });

  /** Both stand-ins, with a course in each of these channels. */
  async function installed(...channels) {
    const [discord, slack] = [await standIn("discord"), await standIn("slack")];
    const folder = mkdtempSync(join(tmpdir(), "binest-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const DATABASE_URL = join(folder, "courses.db");
    const bot = await testBot({ store: await openStore(DATABASE_URL) });
    for (const channel of channels) {
      const home = channel.startsWith("C")
        ? { platform: "slack", server: "T1" }
        : { platform: "discord", server: discord.serverId };
      await bot.say("/course setup time:09:00 timezone:UTC", { instructor: true, place: { ...home, channel } });
    }
    await bot.store.close();
    return { discord, slack, environment: { ...discord.environment, ...slack.environment, DATABASE_URL } };
  }

  test("finds a forum, and a workspace that takes no files", async () => {
    const { discord, slack, environment } = await installed("70001", "C1");
    discord.guild.forums.add("70001");
    slack.workspace.allowsUploads = false;
    expect(await problems(environment)).toEqual([
      expect.stringMatching(/^Discord: .*70001.*forum/),
      expect.stringMatching(/^Slack: .*file uploads/),
    ]);
    expect([...discord.messages, ...slack.messages]).toEqual([]);
  });

  test("says what an older or narrower install could add, and counts none of it as a problem", async () => {
    const { discord, slack, environment } = await installed("70001", "C1");
    discord.guild.permissions &= ~CREATE_THREADS;
    forbidHistory(slack);
    expect(await problems(environment)).toEqual([]);
    const notes = await problems(environment, "note");
    expect(notes.filter((note) => note.includes("history"))).toHaveLength(1);
    expect(notes.join("\n")).toMatch(/^Discord: .*Create Public Threads/m);
    expect(notes.join("\n")).toMatch(/^Slack: .*\/course.*Prove this.*binest manifest/m);
  });

  test("names what each platform lacks, down to a course's channel", async () => {
    const { discord, slack, environment } = await installed("70001", "70002", "70003", "C1", "C2");
    const server = discord.serverId;
    const always = (route, answer) => discord.fail(route, { ...answer, times: Number.POSITIVE_INFINITY });
    const noFiles = { id: server, allow: "0", deny: "32768" };
    always(/applications\/@me$/, { body: { id: BOT_ID, interactions_endpoint_url: "https://example.invalid" } });
    always(/@me\/guilds$/, { body: [{ id: server, name: "Logic", permissions: "101376" }] });
    always(/users\/@me$/, { body: { id: BOT_ID } });
    always(/members/, { body: { roles: ["5"] } });
    always(/70001$/, { body: { permission_overwrites: [noFiles, { id: "5", allow: "32768", deny: "0" }] } });
    always(/70002$/, { body: { permission_overwrites: [noFiles] } });
    always(/70003$/, refused(404, 10003));
    slack.scopes = slack.scopes.filter((scope) => scope !== "files:write");

    expect((await problems(environment)).sort()).toEqual([
      expect.stringMatching(/^Discord: .*Clear Interactions Endpoint URL/),
      expect.stringMatching(/^Discord: .*70002.*lacks Attach Files\./),
      expect.stringMatching(/^Discord: .*70003.*no longer exists/),
      expect.stringMatching(/^Slack: .*C2.*\/invite @binest/),
      expect.stringMatching(/^Slack: .*lacks files:write/),
    ]);
    const wrong = { DISCORD_TOKEN: "wrong", SLACK_APP_TOKEN: "wrong" };
    expect(await problems({ ...environment, ...wrong })).toEqual([
      expect.stringContaining("refused DISCORD_TOKEN"),
      expect.stringContaining("refused SLACK_APP_TOKEN"),
    ]);
  });
});
