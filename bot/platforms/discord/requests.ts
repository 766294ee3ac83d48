/** Interactions as the core takes them. All is read from the payload, so nothing depends on a cache. */
import {
  type APIApplicationCommandInteractionDataOption,
  type APIChatInputApplicationCommandInteractionData,
  type APIInteraction,
  type APIModalSubmission,
  ApplicationCommandOptionType,
  ApplicationCommandType,
  ComponentType,
  Constants,
  InteractionType,
  PermissionFlagsBits,
  PermissionsBitField,
} from "discord.js";
import type { Request } from "../../core/port.js";
import type { Value } from "../../core/reply.js";
import { download } from "../shared/download.js";

type Content = Pick<Request, "input" | "file">;

/** Undefined for the kinds of interaction that the bot never offers. */
export function toRequest(interaction: APIInteraction, at: Date): Request | undefined {
  const { id, member, guild_id: server = "" } = interaction;
  const user = member?.user ?? interaction.user;
  const content = contentOf(interaction);
  if (!user || !content) return undefined;
  return {
    id,
    at,
    place: { platform: "discord", server, channel: channelOf(interaction) },
    user: {
      id: user.id,
      name: member?.nick ?? user.global_name ?? user.username,
      roles: member?.roles ?? [],
      admin: new PermissionsBitField(BigInt(member?.permissions ?? 0)).has(PermissionFlagsBits.ManageGuild),
    },
    ...content,
  };
}

/** A thread belongs to the course of its channel. */
function channelOf({ channel, channel_id }: APIInteraction): string {
  const inThread = Constants.ThreadChannelTypes.some((type) => type === channel?.type);
  const parent = inThread && channel && "parent_id" in channel ? channel.parent_id : undefined;
  return parent ?? channel?.id ?? channel_id ?? "";
}

function contentOf({ type, data }: APIInteraction): Content | undefined {
  switch (type) {
    case InteractionType.ApplicationCommand:
      return data.type === ApplicationCommandType.ChatInput ? commandContent(data) : undefined;
    case InteractionType.MessageComponent:
      return { input: { kind: "control", id: data.custom_id, chosen: "values" in data ? data.values : undefined } };
    case InteractionType.ModalSubmit:
      return { input: { kind: "control", id: data.custom_id, fields: fieldsOf(data) } };
    default:
      return undefined;
  }
}

function commandContent(data: APIChatInputApplicationCommandInteractionData): Content {
  const [first] = data.options ?? [];
  const subcommand = first?.type === ApplicationCommandOptionType.Subcommand ? first : undefined;
  const options: readonly APIApplicationCommandInteractionDataOption[] = (subcommand ?? data).options ?? [];
  const args: Record<string, Value> = {};
  let file: Request["file"];
  for (const option of options) {
    if (option.type === ApplicationCommandOptionType.Attachment) {
      const attached = data.resolved?.attachments?.[option.value];
      file = attached && (() => download({ name: attached.filename, url: attached.url, size: attached.size }));
    } else if ("value" in option) {
      args[option.name] = option.value;
    }
  }
  const command = subcommand ? `${data.name} ${subcommand.name}` : data.name;
  return { input: { kind: "call", call: { command, args } }, file };
}

function fieldsOf({ components }: APIModalSubmission): Record<string, string> {
  const inputs = components.flatMap((part) => {
    if (part.type === ComponentType.ActionRow) return part.components;
    return part.type === ComponentType.Label && part.component.type === ComponentType.TextInput ? [part.component] : [];
  });
  return Object.fromEntries(inputs.map(({ custom_id, value }) => [custom_id, value ?? ""]));
}
