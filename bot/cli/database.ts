/** The subcommands that copy the database. */
import { existsSync } from "node:fs";
import type { Command } from "commander";
import type { Copied } from "../../exercises/store/copy.js";
import { InputError } from "../../prover/base/errors.js";
import { counted } from "../core/text.js";
import { printLine } from "./terminal.js";

export function register(program: Command): void {
  program
    .command("backup")
    .description("copy the database to a SQLite file; the bot may be running")
    .argument("<file>", "the file to write")
    .option("--force", "replace the file if it exists")
    .action(backup);
  program
    .command("move-database")
    .description("copy a SQLite database or a backup into PostgreSQL; stop the bot first")
    .argument("<file>", "the SQLite file, which is left as it is")
    .argument("[url]", "the database to copy into (default: DATABASE_URL)")
    .action(move);
}

async function backup(file: string, { force = false }): Promise<void> {
  if (existsSync(file) && !force)
    throw new InputError(`${file} exists. Name another file, or add --force to replace it.`);
  const { backUp } = await import("../../exercises/store/copy.js");
  const copied = await backUp(await configuredUrl(), file).catch((error) => {
    if (error instanceof InputError || !(error instanceof Error && "code" in error)) throw error;
    throw new InputError(`${file} could not be written (${error.code}). Name a file in a folder with room for it.`);
  });
  await printLine(`Backed up ${showCopied(copied)} to ${file}.`);
}

async function move(file: string, url: string | undefined): Promise<void> {
  const [{ moveInto }, { isPostgres }] = await Promise.all([
    import("../../exercises/store/copy.js"),
    import("../../exercises/store/store.js"),
  ]);
  const target = url ?? (await configuredUrl());
  if (!isPostgres(target)) {
    throw new InputError(
      "The target must be PostgreSQL. Set DATABASE_URL to postgres://…, or give that address after the file.",
    );
  }
  const next = url === undefined ? "Start the bot." : "Set DATABASE_URL to that address and start the bot.";
  await printLine(`Copied ${showCopied(await moveInto(file, target))} to PostgreSQL. ${next}`);
}

async function configuredUrl(): Promise<string> {
  return (await import("../service/settings.js")).databaseUrl();
}

function showCopied({ courses, answers }: Copied): string {
  return `${counted(courses, "course")} with ${counted(answers, "answer")}`;
}
