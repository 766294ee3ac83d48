/** The subcommands for whoever installs and runs the bot. */
import type { Command } from "commander";
import { InputError } from "../../prover/base/errors.js";
import { saveMemory, stopWithNpm } from "./process.js";
import { EXIT, printError } from "./terminal.js";

export function register(program: Command): void {
  program
    .command("start")
    .description("run the bot: Discord and Slack where their tokens are set, else the local page")
    .action(start);
  program
    .command("doctor")
    .description("check the settings, tokens, permissions, database and pictures, and say how to mend each")
    .action(doctor);
  program
    .command("manifest")
    .description("print the Slack app's manifest")
    .option("--single", "declare only /binest, for a workspace where other apps own the short names")
    .action(printManifest);
  program
    .command("invite")
    .description("print the link that adds the bot to a Discord server")
    .argument("[application-id]", "needed only if DISCORD_TOKEN is not set")
    .action(printInvite);
}

/** It ends the process itself, since a client library that is in the middle of reconnecting would keep it alive. */
async function start(): Promise<void> {
  stopWithNpm();
  saveMemory();
  const { run } = await import("../service/run.js");
  process.exit(await run().catch(reported));
}

/** A wrong setting and a platform out of reach get different codes, since only the second may pass by itself. */
async function reported(error: unknown): Promise<number> {
  const { Unreachable } = await import("../platforms/shared/platform.js");
  if (!(error instanceof InputError || error instanceof Unreachable)) throw error;
  printError(new InputError(error.message));
  return error instanceof InputError ? EXIT.badInput : EXIT.failed;
}

async function doctor(): Promise<void> {
  const { examine } = await import("../service/doctor.js");
  let problems = 0;
  for await (const { status, part, text } of examine(process.env, process.cwd())) {
    if (status === "problem") problems++;
    console.log(`${(status === "problem" ? "PROBLEM" : status).padEnd(9)}${part.padEnd(10)}${text}`);
  }
  console.log(problems === 0 ? "\nAll is well." : "\nMend each PROBLEM, then run binest doctor again.");
  if (problems > 0) process.exitCode = EXIT.failed;
}

async function printManifest({ single = false }: { single?: boolean }): Promise<void> {
  const [{ manifest }, { commands }] = await Promise.all([
    import("../platforms/slack/manifest.js"),
    import("../features/commands.js"),
  ]);
  console.log(JSON.stringify(manifest(commands, single), null, 2));
}

async function printInvite(given: string | undefined): Promise<void> {
  const { inviteLink } = await import("../platforms/discord/registration.js");
  try {
    console.log(inviteLink(await applicationId(given)));
  } catch (error) {
    process.exitCode = await reported(error);
  }
}

async function applicationId(given: string | undefined): Promise<string> {
  if (given && /^\d{15,20}$/.test(given)) return given;
  const discord = given ? undefined : (await import("../service/settings.js")).loadSettings().discord;
  if (discord) return (await (await import("../platforms/discord/doctor.js")).application(discord)).id;
  throw new InputError("Set DISCORD_TOKEN, or give the Application ID: the long number under General Information.");
}
