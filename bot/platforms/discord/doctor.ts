/** Asks Discord, without changing anything, whether the bot has what it needs. */
import { DiscordAPIError, PermissionsBitField, type REST, Routes } from "discord.js";
import { z } from "zod";
import type { Place } from "../../../exercises/place.js";
import { counted, listed } from "../../core/text.js";
import type { Finding } from "../shared/platform.js";
import type { DiscordSettings } from "../shared/settings.js";
import { BotApi, sendFailure, startFailure, WITH_ID } from "./api.js";
import { inviteLink, PERMISSIONS } from "./registration.js";

const bits = z.coerce.bigint();
const APPLICATION = WITH_ID.extend({ interactions_endpoint_url: z.string().nullish() });
const SERVERS = z.array(WITH_ID.extend({ name: z.string(), permissions: bits }));
const MEMBER = z.object({ roles: z.array(z.string()) });
const OVERWRITE = WITH_ID.extend({ allow: bits, deny: bits });
const CHANNEL = z.object({ permission_overwrites: z.array(OVERWRITE).default([]) });

type Server = z.infer<typeof SERVERS>[number];

export async function application(settings: DiscordSettings): Promise<z.infer<typeof APPLICATION>> {
  try {
    return APPLICATION.parse(await new BotApi(settings).get(Routes.currentApplication()));
  } catch (error) {
    throw startFailure(error);
  }
}

export async function* examineDiscord(settings: DiscordSettings, courses: readonly Place[]): AsyncGenerator<Finding> {
  const api = new BotApi(settings);
  await api.get(Routes.gatewayBot()).catch((error) => {
    throw startFailure(error);
  });
  yield { status: "ok", text: "The token is accepted." };
  try {
    yield* examineInstallation(api, courses);
  } catch (error) {
    // A proxy may pass on only the routes that a running bot uses.
    if (!(error instanceof DiscordAPIError || error instanceof z.ZodError)) throw startFailure(error);
    yield { status: "note", text: "Discord did not give the bot's permissions, so they are unchecked." };
  }
}

async function* examineInstallation(api: REST, courses: readonly Place[]): AsyncGenerator<Finding> {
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
    const missing = lacking(permissions);
    // Where there is a course, only its channel counts, and that may allow what the server does not.
    if (missing && !courses.some((place) => place.server === server)) {
      yield {
        status: "problem",
        text: `In ${JSON.stringify(name)} the bot lacks ${missing}. Invite it again: ${invite}`,
      };
    }
  }
  for (const { server, channel } of courses) {
    const home = servers.find((each) => each.id === server);
    const problem = home
      ? await channelProblem(api, home, channel)
      : `The bot has left the server. Invite it: ${invite}`;
    yield {
      status: problem ? "problem" : "ok",
      text: `Course in channel ${channel}: ${problem ?? "the bot can post."}`,
    };
  }
}

/** A channel changes the server's permissions for everyone, then for the bot's roles, then for the bot itself. */
async function channelProblem(api: REST, server: Server, channel: string): Promise<string | undefined> {
  let permissions = server.permissions;
  try {
    const overwrites = CHANNEL.parse(await api.get(Routes.channel(channel))).permission_overwrites;
    if (new PermissionsBitField(permissions).has("Administrator")) return undefined;
    const botId = WITH_ID.parse(await api.get(Routes.user())).id;
    const { roles } = MEMBER.parse(await api.get(Routes.guildMember(server.id, botId)));
    for (const ids of [[server.id], roles, [botId]]) {
      const layer = overwrites.filter(({ id }) => ids.includes(id));
      for (const { deny } of layer) permissions &= ~deny;
      for (const { allow } of layer) permissions |= allow;
    }
  } catch (error) {
    return sendFailure(error).message;
  }
  const missing = lacking(permissions);
  return missing ? `The bot lacks ${missing}. Allow that under Edit Channel > Permissions.` : undefined;
}

function lacking(permissions: bigint): string {
  const held = new PermissionsBitField(permissions);
  return listed(Object.entries(PERMISSIONS).flatMap(([name, bit]) => (held.has(bit) ? [] : name)));
}
