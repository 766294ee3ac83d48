/** The core, with every feature's commands and jobs. */
import { type CoreOptions, createCore } from "../core/bot.js";
import type { Core } from "../core/port.js";
import { WorkerPool } from "../core/work/pool.js";
import type { Pool } from "../core/work/protocol.js";
import { commands as allCommands } from "../features/commands.js";
import { isInstructor } from "../features/course/access.js";
import { redirect } from "../features/course/direct.js";
import { duties } from "../features/duties.js";

export type BotOptions = Pick<CoreOptions, "store" | "log"> & Partial<Pick<CoreOptions, "pool" | "commands" | "clock">>;

export function workerPool(): Pool {
  // A worker needs JavaScript, so it comes from dist/ even when this file is run as source.
  const folder = import.meta.url.endsWith(".ts") ? "../../dist/bot" : "..";
  return new WorkerPool({ script: new URL(`${folder}/joined/worker.js`, import.meta.url) });
}

export function createBot({ store, log, pool = workerPool(), commands = allCommands, clock }: BotOptions): Core {
  return createCore({ store, log, pool, commands, duties, isInstructor, redirect, clock });
}
