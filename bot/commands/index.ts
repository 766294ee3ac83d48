import type { Command } from "../core/command.js";
import { commands as course } from "./course/index.js";
import { helpFor } from "./help.js";
import { commands as hilbert } from "./hilbert.js";
import { commands as logic } from "./logic.js";
import { commands as tutor } from "./tutor/index.js";

const described = [...logic, ...tutor, ...hilbert, ...course];

/** Every command, in the order of the help. */
export const commands: readonly Command[] = [...described, helpFor(described)];
