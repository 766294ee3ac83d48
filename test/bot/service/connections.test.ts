/** What a start does when one platform will not have the bot. */
import { expect, onTestFinished, test } from "vitest";
import { Unreachable } from "../../../bot/platforms/shared/platform.js";
import { keepConnecting } from "../../../bot/service/connections.js";
import { inlinePool } from "../../../bot/service/inline.js";
import { startService } from "../../../bot/service/service.js";
import { InputError } from "../../../prover/base/errors.js";
import { people, reply, settingsFor, silent, standIn } from "../platforms/harness.js";

async function serve(environment) {
  const service = await startService(settingsFor(environment), silent, { pool: inlinePool });
  onTestFinished(() => service.stop());
  return async () => (await (await fetch(service.url)).json()).parts;
}

test.each([
  ["SLACK_BOT_TOKEN", "discord", "slack"],
  ["SLACK_APP_TOKEN", "discord", "slack"],
  ["DISCORD_TOKEN", "slack", "discord"],
])("a wrong %s leaves %s running", async (name, working, refused) => {
  const chats = { discord: await standIn("discord"), slack: await standIn("slack") };
  const parts = await serve({ ...chats.discord.environment, ...chats.slack.environment, [name]: "a-wrong-token" });
  expect(await parts()).toMatchObject({ [working]: true, [refused]: false });
  const chat = chats[working];
  expect((await reply(chat, chat.command(people(working).student, "binest help"))).text).toContain("/prove");
  expect(chats[refused].connections).toBe(0);
});

test.each(["SLACK_BOT_TOKEN", "SLACK_APP_TOKEN"])("a wrong %s stops a bot that has no other platform", async (name) => {
  const slack = await standIn("slack");
  const starting = serve({ ...slack.environment, [name]: "a-wrong-token" });
  await expect(starting).rejects.toThrow(InputError);
  await expect(starting).rejects.toThrow(`Slack refused ${name} (invalid_auth)`);
});

test("a start that fails spends no login", async () => {
  const discord = await standIn("discord");
  await expect(serve({ ...discord.environment, DATABASE_URL: import.meta.dirname })).rejects.toThrow(InputError);
  await expect(
    serve({ ...discord.environment, PORT: new URL(discord.environment.DISCORD_API_URL).port }),
  ).rejects.toThrow("in use");
  expect(discord.gateway.logins).toBe(1000);
});

test.each([0, 2])("with %i logins left today, the bot waits for tomorrow's", async (logins) => {
  const discord = await standIn("discord");
  Object.assign(discord.gateway, { logins, resetAfterMs: 50 });
  const parts = await serve(discord.environment);
  expect([(await parts()).discord, discord.gateway.logins]).toEqual([false, logins]);
  discord.gateway.logins = 1000;
  await expect.poll(parts, { timeout: 30_000 }).toMatchObject({ discord: true });
});

test("a platform that is out of reach is tried again, and one that refuses the token is not", async () => {
  const connection = { connected: () => true, stop: async () => {} };
  const linkAfter = (errors) =>
    keepConnecting(async () => (errors.length > 0 ? Promise.reject(errors.shift()) : connection), silent, 1);
  const refused = linkAfter([new InputError("A wrong token.")]);
  const away = linkAfter([new Unreachable("Slack", "503"), new Unreachable("Slack", "503")]);
  expect([await refused.firstTry, await away.firstTry]).toEqual([expect.any(InputError), expect.any(Unreachable)]);
  await expect.poll(() => away.connected(), { timeout: 30_000 }).toBe(true);
  expect(refused.connected()).toBe(false);
});
