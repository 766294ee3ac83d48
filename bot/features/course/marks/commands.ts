import type { Command } from "../../../core/command.js";
import { decisionCommands } from "./decisions.js";
import { fillCommands } from "./fill.js";
import { acceptAll } from "./late.js";
import { log } from "./log.js";
import { cardCommands } from "./queue/marking.js";
import { next } from "./queue/next.js";
import { release } from "./queue/release.js";
import { rubric } from "./queue/rubric.js";

export const marksCommands: readonly Command[] = [
  next,
  ...cardCommands,
  rubric,
  release,
  ...decisionCommands,
  acceptAll,
  log,
  ...fillCommands,
];
