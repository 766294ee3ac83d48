import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { createLog } from "../../../bot/service/log.js";
import { databaseUrl, loadSettings, SETTING_NAMES } from "../../../bot/service/settings.js";

function folderWith(content, name = ".env") {
  const folder = mkdtempSync(join(tmpdir(), "binest-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, name), content);
  return folder;
}

const CLEAN = "DISCORD_TOKEN=abc.def\nDATABASE_URL=C:\\notes\\répertoire.db\nPORT=8080\n";
const WINDOWS = CLEAN.replaceAll("\n", "\r\n");

test.each([
  ["clean", CLEAN],
  ["with CRLF and a byte order mark", `\uFEFF${WINDOWS}`],
  ["with CR alone", CLEAN.replaceAll("\n", "\r")],
  ["in UTF-16", Buffer.from(`\uFEFF${WINDOWS}`, "utf16le")],
  ["in UTF-16 with no mark", Buffer.from(WINDOWS, "utf16le")],
  ["in big-endian UTF-16", Buffer.from(`\uFEFF${WINDOWS}`, "utf16le").swap16()],
  ["in a code page", Buffer.from(WINDOWS, "latin1")],
  ["with quotes", CLEAN.replace(/=(.*)/g, '="$1"')],
  ["with curled quotes and spaces", CLEAN.replace(/=(.*)/g, " = “$1” ")],
  ["with comments", `# Mine\n${CLEAN.replaceAll("\n", " # why\n\n")}`],
  [
    "as shell commands",
    CLEAN.replace("DISCORD", "export DISCORD").replace("DATA", "set DATA").replace("PORT=", "$env:port="),
  ],
  ["with a pasted prefix and an invisible character", CLEAN.replace("abc", "Bot \u200Babc")],
  ["as .env.txt", CLEAN, ".env.txt"],
])(".env reads the same %s", (_, content, name) => {
  expect(loadSettings({}, folderWith(content, name))).toMatchObject({
    discord: { token: "abc.def" },
    databaseUrl: "C:\\notes\\répertoire.db",
    port: 8080,
  });
});

test("the environment wins over the file, even to switch a platform off", () => {
  const settings = loadSettings({ PORT: "1", DISCORD_TOKEN: "" }, folderWith(CLEAN));
  expect(settings).toMatchObject({ port: 1, discord: undefined });
});

test(".env.example explains every setting, and gives the defaults as it stands", () => {
  const example = readFileSync(new URL("../../../.env.example", import.meta.url), "utf8");
  expect([...example.matchAll(/^#?(\w+)=/gm)].map(([, name]) => name).sort()).toEqual(SETTING_NAMES.toSorted());
  const defaults = loadSettings({}, folderWith(""));
  expect(loadSettings({}, folderWith(example))).toEqual(defaults);
  expect(loadSettings({}, folderWith(example.replace(/^#(?=\w+=)/gm, "")))).toEqual({ ...defaults, port: 3000 });
});

test.each([
  ["PORT=eighty", /^PORT must be a whole number/],
  ["PORT=70000", /^PORT must be a whole number/],
  ["SLACK_BOT_TOKEN=xoxb-secret", /^SLACK_APP_TOKEN is missing/],
  ["SLACK_APP_TOKEN=xapp-secret", /^SLACK_BOT_TOKEN is missing/],
  ["SLACK_BOT_TOKEN=xapp-secret\nSLACK_APP_TOKEN=xoxb-secret", /^SLACK_BOT_TOKEN must .*\nSLACK_APP_TOKEN must/],
  ["DISCORD_TOKEN=xoxb-secret", /holds a Slack token/],
  ["DISCORD_TOKEN=my secret", /has a space/],
  ["DISCORD_BOT_TOKEN=secret", /Rename it to DISCORD_TOKEN/],
  ["DISCROD_TOKEN=secret", /Rename it to DISCORD_TOKEN/],
  ["DISCORD_TOKEN secret", /line 1 .* NAME=value/],
  ["DISCORD_TOKEN=\nsecret", /line 2 .* NAME=value/],
  ["DISCORD_API_URL=localhost:80", /must be an address/],
  ["DISCORD_SHARD_COUNT=2", /DISCORD_SHARD_ID must be set/],
  ["DISCORD_SHARD_ID=1", /DISCORD_SHARD_ID must be set/],
  ["DATABASE_URL=mysql://u:secret@host/db", /No other database/],
  ["DATABASE_URL=postgres://u:secret#1@host/db", /write # as %23/],
  ["DATABASE_URL=course#2.db", /^$/],
  ["INSTRUCTORS=@instructor-1", /ids, not names/],
  ["LOG_LEVEL=loud", /debug, info/],
  ["{\\rtf1 DISCORD_TOKEN=secret}", /plain text/],
])("%j is refused with its cure, or read whole", (content, cure) => {
  let message = "";
  try {
    expect(loadSettings({}, folderWith(content)).databaseUrl).toBe(content.split("=")[1]);
  } catch (error) {
    message = error.message;
  }
  expect(message).toMatch(cure);
  expect(message).not.toContain("secret");
});

test("the database's address is known whatever else is wrong", () => {
  const url = "postgres://host/db?sslmode=require";
  expect(databaseUrl({ PORT: "eighty" }, folderWith(`DATABASE_URL='${url}' # a=b`))).toBe(url);
});

test("the log is JSON, with no secret and nothing that an error carried", () => {
  const environment = { DISCORD_TOKEN: "a-long-token", DATABASE_URL: "postgres://user:a-password@host/db" };
  const lines = [];
  const log = createLog(loadSettings(environment, folderWith("")), { write: (line) => lines.push(line) });
  const err = Object.assign(new Error(Object.values(environment).join(" ")), { code: 7, requestBody: "an answer" });
  log.error({ err }, "It failed");
  expect(JSON.parse(lines[0])).toMatchObject({ level: "error", msg: "It failed", err: { code: 7 } });
  expect(lines[0]).not.toMatch(/a-long-token|a-password|an answer/);
});
