/** Interactions as the core takes them. All is read from the payload, so nothing depends on a cache. */
import {
  type APIApplicationCommandInteractionDataOption,
  type APIAutocompleteApplicationCommandInteractionData,
  type APIChatInputApplicationCommandInteractionData,
  type APIInteraction,
  type APIInteractionDataResolved,
  type APIModalSubmission,
  ApplicationCommandOptionType,
  ApplicationCommandType,
  ComponentType,
  Constants,
  InteractionType,
  type ModalSubmitComponent,
  PermissionFlagsBits,
  PermissionsBitField,
} from "discord.js";
import type { Command } from "../../core/command.js";
import type { Request, SentFile } from "../../core/port.js";
import type { Value } from "../../core/reply.js";
import { remoteFile } from "../shared/download.js";
import { messageEntries } from "../shared/platform.js";

type Content = Pick<Request, "input" | "files">;
type CommandData = APIChatInputApplicationCommandInteractionData | APIAutocompleteApplicationCommandInteractionData;
type GivenOption = APIApplicationCommandInteractionDataOption;

/** Undefined for the kinds of interaction that the bot never offers. */
export function toRequest(interaction: APIInteraction, at: Date, commands: readonly Command[]): Request | undefined {
  const { id, member, channel, channel_id, guild_id: server = "" } = interaction;
  const user = member?.user ?? interaction.user;
  const content = contentOf(interaction, commands);
  if (!user || !content) return undefined;
  const parent = parentOf(interaction);
  return {
    id,
    at,
    place: { platform: "discord", server, channel: parent ?? channel?.id ?? channel_id ?? "" },
    channelName: parent ? undefined : (channel?.name ?? undefined),
    user: {
      id: user.id,
      name: member?.nick ?? user.global_name ?? user.username,
      // A direct message does not carry the name that the user has in the course's server.
      nameIsFallback: !member,
      roles: member?.roles ?? [],
      admin: new PermissionsBitField(BigInt(member?.permissions ?? 0)).has(PermissionFlagsBits.ManageGuild),
    },
    ...content,
  };
}

/** A thread belongs to the course of its channel. */
function parentOf({ channel }: APIInteraction): string | undefined {
  const inThread = Constants.ThreadChannelTypes.some((type) => type === channel?.type);
  return (inThread && channel && "parent_id" in channel && channel.parent_id) || undefined;
}

/** The option that the user is still typing. */
export function focusedIn(data: CommandData): string | undefined {
  return invoked(data).options.find((option) => "focused" in option && option.focused)?.name;
}

function contentOf({ type, data }: APIInteraction, commands: readonly Command[]): Content | undefined {
  switch (type) {
    case InteractionType.ApplicationCommand: {
      if (data.type === ApplicationCommandType.ChatInput) return commandContent(data);
      const entry = messageEntries(commands).find(({ label }) => label === data.name);
      if (data.type !== ApplicationCommandType.Message || !entry) return undefined;
      return { input: { kind: "call", call: entry.callFor(data.resolved.messages[data.target_id]?.content ?? "") } };
    }
    case InteractionType.ApplicationCommandAutocomplete:
      return commandContent(data);
    case InteractionType.MessageComponent:
      return { input: { kind: "control", id: data.custom_id, chosen: "values" in data ? data.values : undefined } };
    case InteractionType.ModalSubmit:
      return formContent(data);
    default:
      return undefined;
  }
}

function invoked(data: CommandData): { command: string; options: readonly GivenOption[] } {
  const [first] = data.options ?? [];
  if (first?.type !== ApplicationCommandOptionType.Subcommand)
    return { command: data.name, options: data.options ?? [] };
  return { command: `${data.name} ${first.name}`, options: first.options ?? [] };
}

function commandContent(data: CommandData): Content {
  const { command, options } = invoked(data);
  const args: Record<string, Value> = {};
  const attached: string[] = [];
  for (const option of options) {
    if (option.type === ApplicationCommandOptionType.Attachment) attached.push(option.value);
    else if ("value" in option) args[option.name] = option.value;
  }
  const input = { kind: "call", call: { command, args }, bare: options.length === 0 } as const;
  return { input, files: filesOf(attached, data.resolved) };
}

function formContent({ custom_id: id, components, resolved }: APIModalSubmission): Content {
  const parts = components.flatMap((part): ModalSubmitComponent[] => {
    if (part.type === ComponentType.ActionRow) return part.components;
    return part.type === ComponentType.Label ? [part.component] : [];
  });
  const texts = parts.filter((part) => part.type === ComponentType.TextInput);
  const fields = Object.fromEntries(texts.map(({ custom_id, value }) => [custom_id, value ?? ""]));
  const attached = parts.flatMap((part) => (part.type === ComponentType.FileUpload ? (part.values ?? []) : []));
  return { input: { kind: "control", id, fields }, files: filesOf(attached, resolved) };
}

function filesOf(ids: readonly string[], resolved: APIInteractionDataResolved | undefined): SentFile[] {
  return ids.flatMap((id) => {
    const file = resolved?.attachments?.[id];
    return file ? remoteFile({ name: file.filename, url: file.url, size: file.size }) : [];
  });
}
