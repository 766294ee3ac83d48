import type { Command } from "../core/command.js";
import { commands as course } from "./course/index.js";
import { commands as logic } from "./logic.js";
import { commands as tutor } from "./tutor/index.js";

/** Every command, in the order of the help. */
export const commands: readonly Command[] = [...logic, ...tutor, ...course];
