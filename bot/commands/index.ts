import type { Command } from "../core/command.js";

/** Every command, in the order of the help. */
export const commands: readonly Command[] = [];
