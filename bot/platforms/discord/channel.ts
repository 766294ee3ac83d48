/** What the bot may do in a channel, worked out without posting there. */
import { ChannelType, RESTJSONErrorCodes as Code, PermissionsBitField, type REST, Routes } from "discord.js";
import { z } from "zod";
import type { Place } from "../../../exercises/core/place.js";
import type { ChannelCheck } from "../../core/delivery.js";
import { listed } from "../../core/text.js";
import { hasCode, NO_FORUM, sendFailure, WITH_ID, withRetries } from "./api.js";
import { PERMISSIONS } from "./registration.js";

const bits = z.coerce.bigint();
export const SERVERS = z.array(WITH_ID.extend({ name: z.string(), permissions: bits }));
const MEMBER = z.object({ roles: z.array(z.string()) });
const OVERWRITE = WITH_ID.extend({ allow: bits, deny: bits });
const CHANNEL = z.object({ type: z.int().optional(), permission_overwrites: z.array(OVERWRITE).default([]) });

type Server = z.infer<typeof SERVERS>[number];

const WITHOUT_MESSAGES = [ChannelType.GuildForum, ChannelType.GuildMedia, ChannelType.GuildCategory];

/** What a post goes without for want of each permission that it can do without. */
const LOSSES = {
  "Attach Files": "pictures are put in words",
  "Read Message History": "a crash at posting time may repeat a post",
} as const;

/** Throws if Discord does not say. */
export async function checkChannel(api: REST, place: Place, known?: Server): Promise<ChannelCheck> {
  const get = (route: `/${string}`, query?: URLSearchParams): Promise<unknown> =>
    withRetries(() => api.get(route, { query }));
  let channel: z.infer<typeof CHANNEL>;
  try {
    channel = CHANNEL.parse(await get(Routes.channel(place.channel)));
  } catch (error) {
    if (!hasCode(error, Code.UnknownChannel, Code.MissingAccess, Code.MissingPermissions)) throw error;
    return { refusal: sendFailure(error).message, notes: [] };
  }
  if (WITHOUT_MESSAGES.some((type) => type === channel.type)) return { refusal: NO_FORUM, notes: [] };
  // The list of servers comes in pages, in the order of their ids.
  const from = new URLSearchParams({ after: String(BigInt(place.server) - 1n) });
  const server = known ?? SERVERS.parse(await get(Routes.userGuilds(), from)).find(({ id }) => id === place.server);
  if (!server || new PermissionsBitField(server.permissions).has("Administrator")) return { notes: [] };
  const botId = WITH_ID.parse(await get(Routes.user())).id;
  const { roles } = MEMBER.parse(await get(Routes.guildMember(server.id, botId)));
  let { permissions } = server;
  // A channel changes the server's permissions for everyone, then for the bot's roles, then for the bot itself.
  for (const ids of [[server.id], roles, [botId]]) {
    const layer = channel.permission_overwrites.filter(({ id }) => ids.includes(id));
    for (const { deny } of layer) permissions &= ~deny;
    for (const { allow } of layer) permissions |= allow;
  }
  return verdictOn(permissions);
}

function verdictOn(permissions: bigint): ChannelCheck {
  const held = new PermissionsBitField(permissions);
  const allow = "Allow that under Edit Channel > Permissions";
  if (!held.has([PERMISSIONS["View Channel"], PERMISSIONS["Send Messages"]])) {
    return { refusal: `The bot lacks ${lacking(permissions, PERMISSIONS)}. ${allow}.`, notes: [] };
  }
  const lost = (["Attach Files", "Read Message History"] as const).filter((name) => !held.has(PERMISSIONS[name]));
  return { notes: lost.map((name) => `The bot lacks ${name}. ${allow}. Until then, ${LOSSES[name]}.`) };
}

/** The names of the wanted permissions that are not among those held, as a list in words. */
export function lacking(permissions: bigint, wanted: Readonly<Record<string, bigint>>): string {
  const held = new PermissionsBitField(permissions);
  return listed(Object.entries(wanted).flatMap(([name, bit]) => (held.has(bit) ? [] : name)));
}
