/** What Discord is told about the bot: its commands, and the least that it needs. */
import {
  type APIApplicationCommandBasicOption,
  ApplicationCommandOptionType,
  ApplicationCommandType,
  OAuth2Scopes,
  PermissionFlagsBits,
  type RESTPostAPIChatInputApplicationCommandsJSONBody,
} from "discord.js";
import type { Command, Option } from "../../core/command.js";
import { label } from "../shared/fit.js";
import { commandGroups, groupDescription, shownOptions, subcommandName } from "../shared/platform.js";

/** Only posts need these: replies to commands go through the interaction. The history shows if a post got through. */
export const PERMISSIONS = {
  "View Channel": PermissionFlagsBits.ViewChannel,
  "Send Messages": PermissionFlagsBits.SendMessages,
  "Attach Files": PermissionFlagsBits.AttachFiles,
  "Read Message History": PermissionFlagsBits.ReadMessageHistory,
} as const;

export function inviteLink(applicationId: string): string {
  const permissions = Object.values(PERMISSIONS).reduce((all, bit) => all | bit);
  const scope = `${OAuth2Scopes.Bot}+${OAuth2Scopes.ApplicationsCommands}`;
  return `https://discord.com/oauth2/authorize?client_id=${applicationId}&scope=${scope}&permissions=${permissions}`;
}

/** No command sets `default_member_permissions`: that would hide /course from the instructors whom a course lists. */
export function registration(commands: readonly Command[]): RESTPostAPIChatInputApplicationCommandsJSONBody[] {
  return [...commandGroups(commands)].map(([name, members]) => ({
    type: ApplicationCommandType.ChatInput,
    name,
    description: label(groupDescription(members), 100),
    options: members.flatMap((command): NonNullable<RESTPostAPIChatInputApplicationCommandsJSONBody["options"]> => {
      const options = shownOptions(command).map(([optionName, option]) => registeredOption(optionName, option));
      const subcommand = subcommandName(command);
      if (!subcommand) return options;
      const description = label(command.description, 100);
      return [{ type: ApplicationCommandOptionType.Subcommand, name: subcommand, description, options }];
    }),
  }));
}

const OPTION_TYPES = {
  flag: ApplicationCommandOptionType.Boolean,
  user: ApplicationCommandOptionType.User,
  role: ApplicationCommandOptionType.Role,
  file: ApplicationCommandOptionType.Attachment,
} as const;

function registeredOption(name: string, option: Option): APIApplicationCommandBasicOption {
  const common = { name, description: label(option.description, 100), required: option.required ?? false };
  if (option.type === "integer") return { ...common, type: ApplicationCommandOptionType.Integer };
  if (option.type !== "text") return { ...common, type: OPTION_TYPES[option.type] };
  // A longer list than Discord takes is left to the core, which checks every choice anyway.
  const choices = option.choices && option.choices.length <= 25 ? option.choices : undefined;
  return {
    ...common,
    type: ApplicationCommandOptionType.String,
    choices: choices?.map((choice) => ({ name: choice, value: choice })),
  };
}
