/** Reads the command line and runs it. Each subcommand loads its code when it runs, so that a quick question starts quickly. */
import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { InputError } from "../../prover/base/errors.js";
import { register as database } from "./database.js";
import { register as exercises } from "./exercises.js";
import { register as questions } from "./questions.js";
import { register as service } from "./service.js";
import { EXIT, printError } from "./terminal.js";

const { version } = JSON.parse(readFileSync(new URL("../../../package.json", import.meta.url), "utf8"));

const program = new Command("binest")
  .description("A teaching assistant for intuitionistic modal logic")
  .version(version, "--version")
  .enablePositionalOptions()
  .showHelpAfterError("Add --help to see how it is used.")
  .exitOverride();

for (const register of [service, questions, exercises, database]) register(program);

// A reader that has had enough, such as `head`, closes the pipe.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") printError(new InputError(`The output could not be written: ${error.message}`));
  process.exit(error.code === "EPIPE" ? EXIT.answered : EXIT.failed);
});

/** Word processors and phones turn the -- of an option into a long dash, and its other hyphens into look-alikes. */
function withPlainDashes(word: string): string {
  const plain = word.replace(/^(?:[-‐‑–—−]{2}|[–—])/, "--").replace(/^[^=]*/, (name) => name.replace(/[‐‑–−]/g, "-"));
  const options = program.commands.flatMap((command) => command.options.map(({ long }) => long));
  return [...options, "--help", "--version"].includes(plain.split("=")[0]) ? plain : word;
}

try {
  await program.parseAsync(process.argv.map(withPlainDashes));
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.answered : EXIT.badInput;
  } else if (error instanceof InputError) {
    printError(error);
    process.exitCode = EXIT.badInput;
  } else {
    throw error;
  }
}
