/** The declaration of `binest exercises`. */
import { type Command, InvalidArgumentError, Option } from "commander";

const MOST = 5000;

function count(text: string): number {
  if (/^\d+$/.test(text.trim()) && Number(text) <= MOST) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from 0 to ${MOST}.`);
}

export function register(program: Command): void {
  program
    .command("exercises")
    .description("generate exercises, or prove those in a YAML, CSV or Excel file")
    .option("--count <n>", "how many to generate", count, 10)
    .option("--seed <text>", "the same seed gives the same exercises", "1")
    .option("--syllabus", "start with the written syllabus, as a course does")
    .addOption(
      new Option(
        "--check <file>",
        "prove a file as /course import or /plan import would, and list its exercises",
      ).conflicts(["count", "seed", "syllabus"]),
    )
    .option("--json", "print one line of JSON for each")
    .option("--latex <file>", "also write them as a worksheet with solutions")
    .option("--no-solutions", "leave the solutions out of the worksheet")
    .action(async (options) => (await import("./exercise-list.js")).list(options));
}
