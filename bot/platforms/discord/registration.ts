/** What Discord is told about the bot: its commands, and the least that it needs. */
import {
  type APIApplicationCommandBasicOption,
  ApplicationCommandOptionType,
  ApplicationCommandType,
  OAuth2Scopes,
  PermissionFlagsBits,
  type RESTPostAPIApplicationCommandsJSONBody,
  type RESTPostAPIChatInputApplicationCommandsJSONBody,
} from "discord.js";
import type { Command, Option } from "../../core/command.js";
import { MOST_SUGGESTIONS } from "../../core/suggestions.js";
import { label } from "../shared/fit.js";
import { commandGroups, groupDescription, messageEntries, shownOptions, subcommandName } from "../shared/platform.js";

/** Only posts need these: replies to commands go through the interaction. The history shows if a post got through. */
export const PERMISSIONS = {
  "View Channel": PermissionFlagsBits.ViewChannel,
  "Send Messages": PermissionFlagsBits.SendMessages,
  "Attach Files": PermissionFlagsBits.AttachFiles,
  "Read Message History": PermissionFlagsBits.ReadMessageHistory,
} as const;

/** Only for a course that asks for a thread under each exercise. */
export const THREAD_PERMISSION = { "Create Public Threads": PermissionFlagsBits.CreatePublicThreads } as const;

export function inviteLink(applicationId: string): string {
  const permissions = Object.values({ ...PERMISSIONS, ...THREAD_PERMISSION }).reduce((all, bit) => all | bit);
  const scope = `${OAuth2Scopes.Bot}+${OAuth2Scopes.ApplicationsCommands}`;
  return `https://discord.com/oauth2/authorize?client_id=${applicationId}&scope=${scope}&permissions=${permissions}`;
}

export function registration(commands: readonly Command[]): RESTPostAPIApplicationCommandsJSONBody[] {
  const entries = messageEntries(commands).map(
    ({ label: name }) => ({ type: ApplicationCommandType.Message, name }) as const,
  );
  return [...slashCommands(commands), ...entries];
}

/** None sets `default_member_permissions`: that would hide it from the instructors and assistants whom a course lists. */
function slashCommands(commands: readonly Command[]): RESTPostAPIChatInputApplicationCommandsJSONBody[] {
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
  files: ApplicationCommandOptionType.Attachment,
  file: ApplicationCommandOptionType.Attachment,
} as const;

function registeredOption(name: string, option: Option): APIApplicationCommandBasicOption {
  const common = { name, description: label(option.description, 100), required: option.required ?? false };
  const autocomplete = option.suggest !== undefined || (option.choices?.length ?? 0) > MOST_SUGGESTIONS;
  if (option.type === "integer") {
    return { ...common, type: ApplicationCommandOptionType.Integer, ...(autocomplete && { autocomplete }) };
  }
  if (option.type !== "text") return { ...common, type: OPTION_TYPES[option.type] };
  const text = { ...common, type: ApplicationCommandOptionType.String } as const;
  if (autocomplete) return { ...text, autocomplete };
  return { ...text, choices: option.choices?.map((choice) => ({ name: choice, value: choice })) };
}
