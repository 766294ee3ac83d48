/** Controls that open a topic of the help in the place of the one on show. */
import type { Button, Menu } from "../../core/reply.js";

export const HELP = "binest help";

export function topicButton(label: string, topic: string): Button {
  return { kind: "button", label, call: { command: HELP, args: { topic } }, replaces: true };
}

export const ALL_HELP = topicButton("All help", "commands");

const MOST_CHOICES = 25;

/** As many menus as the choices need. Each value is a topic. */
export function topicMenus(label: string, choices: Menu["choices"]): Menu[] {
  return Array.from({ length: Math.ceil(choices.length / MOST_CHOICES) }, (_, page) => ({
    kind: "menu",
    label: page === 0 ? label : `${label} (more)`,
    option: "topic",
    choices: choices.slice(page * MOST_CHOICES, (page + 1) * MOST_CHOICES),
    call: { command: HELP, args: {} },
    replaces: true,
  }));
}
