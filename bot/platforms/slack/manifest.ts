/** What Slack is told about the bot: its commands, and the least that it needs. */

import type { Command } from "../../core/command.js";
import { label } from "../shared/fit.js";
import { commandGroups, groupDescription, messageEntries, shownOptions, subcommandName } from "../shared/platform.js";

/** Each scope, and what it is for. */
export const SCOPES = {
  commands: "taking commands",
  "chat:write": "posting",
  "files:write": "sending pictures",
  "files:read": "reading files that are handed in or imported",
  "im:write": "sending private pictures and notices",
  "users:read": "knowing names and who is an admin",
} as const;

/** For seeing whether a post got through before a crash. The bot works without them. */
export const HISTORY_SCOPES = ["channels:history", "groups:history"] as const;

const UMBRELLA = "binest";

/** @param single Only /binest, which reaches every command: for a workspace where other apps own the short names. */
export function manifest(commands: readonly Command[], single = false): object {
  const groups = commandGroups(commands);
  groups.delete(UMBRELLA);
  const umbrella = slashCommand(UMBRELLA, "Help, or any binest command", ["help", ...groups.keys()].join(" | "));
  const others = [...groups].map(([name, members]) => slashCommand(name, groupDescription(members), usage(members)));
  return {
    display_information: { name: "binest", description: "A teaching assistant for intuitionistic modal logic" },
    features: {
      bot_user: { display_name: "binest", always_online: true },
      // Private pictures arrive in the Messages tab, and commands can be typed there.
      app_home: { home_tab_enabled: false, messages_tab_enabled: true, messages_tab_read_only_enabled: false },
      slash_commands: single ? [umbrella] : [umbrella, ...others],
      shortcuts: messageEntries(commands).map(({ label: name, command }) => ({
        name,
        type: "message",
        callback_id: command.name,
        description: command.description,
      })),
    },
    oauth_config: { scopes: { bot: [...Object.keys(SCOPES), ...HISTORY_SCOPES] } },
    settings: {
      interactivity: { is_enabled: true },
      socket_mode_enabled: true,
      org_deploy_enabled: false,
      token_rotation_enabled: false,
    },
  };
}

/** With `should_escape`, Slack would rewrite parts of the text as links and mentions. */
function slashCommand(name: string, description: string, hint: string): object {
  const usage_hint = hint ? label(hint, 150) : undefined;
  return { command: `/${name}`, description: label(description, 100), usage_hint, should_escape: false };
}

function usage(members: readonly Command[]): string {
  if (subcommandName(members[0])) return members.map(subcommandName).join(" | ");
  return shownOptions(members[0])
    .map(([name, { rest, required }]) => {
      const text = rest ? name.toUpperCase() : `${name}:…`;
      return required ? text : `[${text}]`;
    })
    .join(" ");
}
