import type { Command } from "../core/command.js";
import { commands as course } from "./course/commands.js";
import { commands as derive } from "./derive/commands.js";
import { commands as hilbert } from "./hilbert/commands.js";
import { commands as message } from "./message/commands.js";
import { commands as questions } from "./questions/commands.js";
import { helpFor } from "./reference/commands.js";
import { commands as tableau } from "./tableau/commands.js";

const described = [...questions, ...derive, ...tableau, ...hilbert, ...course, ...message];

/** Every command, in the order of the help. */
export const commands: readonly Command[] = [...described, helpFor(described)];
