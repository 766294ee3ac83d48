/** Asks Discord, without changing anything, whether the bot has what it needs. */
import { type REST, Routes } from "discord.js";
import { z } from "zod";
import type { Place } from "../../../exercises/core/place.js";
import type { Command } from "../../core/command.js";
import { counted, listed } from "../../core/text.js";
import { channelFindings, type Finding, Postponed } from "../shared/platform.js";
import type { DiscordSettings } from "../shared/settings.js";
import { BotApi, isRefusal, startFailure, WITH_ID } from "./api.js";
import { checkChannel, lacking, SERVERS } from "./channel.js";
import { checkLogin } from "./login.js";
import { inviteLink, PERMISSIONS, registration, THREAD_PERMISSION } from "./registration.js";

const APPLICATION = WITH_ID.extend({ interactions_endpoint_url: z.string().nullish() });
const REGISTERED = z.array(z.object({ name: z.string() }));

export async function application(settings: DiscordSettings): Promise<z.infer<typeof APPLICATION>> {
  try {
    return APPLICATION.parse(await new BotApi(settings).get(Routes.currentApplication()));
  } catch (error) {
    throw startFailure(error);
  }
}

export async function* examineDiscord(
  settings: DiscordSettings,
  courses: readonly Place[],
  commands: readonly Command[],
): AsyncGenerator<Finding> {
  const api = new BotApi(settings);
  try {
    await checkLogin(api);
    yield { status: "ok", text: "The token is accepted." };
  } catch (error) {
    if (!(error instanceof Postponed)) throw error;
    yield { status: "problem", text: error.message };
  }
  try {
    yield* examineInstallation(api, courses, commands);
  } catch (error) {
    // A proxy may pass on only the routes that a running bot uses.
    if (!(isRefusal(error) || error instanceof z.ZodError)) throw startFailure(error);
    yield {
      status: "note",
      text: "Discord did not give all of the bot's permissions and commands, so some are unchecked.",
    };
  }
}

async function* examineInstallation(
  api: REST,
  courses: readonly Place[],
  commands: readonly Command[],
): AsyncGenerator<Finding> {
  const { id, interactions_endpoint_url } = APPLICATION.parse(await api.get(Routes.currentApplication()));
  const invite = inviteLink(id);
  if (interactions_endpoint_url) {
    const text =
      "Commands go to a web address, not to binest. Clear Interactions Endpoint URL under General Information.";
    yield { status: "problem", text };
  }
  const servers = SERVERS.parse(await api.get(Routes.userGuilds()));
  if (servers.length === 0) yield { status: "problem", text: `The bot is in no server. Invite it: ${invite}` };
  else yield { status: "ok", text: `The bot is in ${counted(servers.length, "server")}.` };
  for (const { id: server, name, permissions } of servers) {
    const missing = lacking(permissions, PERMISSIONS);
    // Where there is a course, only its channel counts, and that may allow what the server does not.
    if (missing && !courses.some((place) => place.server === server)) {
      yield {
        status: "problem",
        text: `In ${JSON.stringify(name)} the bot lacks ${missing}. Invite it again: ${invite}`,
      };
    }
    const optional = lacking(permissions, THREAD_PERMISSION);
    if (optional) {
      const text = `In ${JSON.stringify(name)} the bot lacks ${optional}. For a thread under each exercise, invite it again: ${invite}`;
      yield { status: "note", text };
    }
  }
  for (const place of courses) {
    const home = servers.find((each) => each.id === place.server);
    const left = { refusal: `The bot has left the server. Invite it: ${invite}`, notes: [] };
    yield* channelFindings(place.channel, home ? await checkChannel(api, place, home) : left, "the bot can post.");
  }
  const known = REGISTERED.parse(await api.get(Routes.applicationCommands(id))).map(({ name }) => name);
  const missing = registration(commands).flatMap(({ name }) => (known.includes(name) ? [] : JSON.stringify(name)));
  if (missing.length > 0) {
    const text = `Discord does not have ${listed(missing, "and", 4)} yet. binest start registers the commands, and its log says if that fails.`;
    yield { status: "note", text };
  }
}
