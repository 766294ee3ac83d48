/** The declarations of prove, countermodel, compare, batch and say. */
import { type Command, InvalidArgumentError } from "commander";
import { LOGICS_IN_BRIEF } from "../../prover/notation/logic.js";
import { SEARCH_MS } from "../core/work/protocol.js";

const QUESTIONS = {
  prove: "show a derivation of a formula, or a countermodel if it has none",
  countermodel: "show a smallest countermodel, or a derivation if the formula is valid",
  compare: "show which of the logics prove a formula",
} as const;

const A_WEEK_MS = 7 * 86_400_000;

function milliseconds(text: string): number {
  const number = Number(text);
  if (number > 0 && number <= A_WEEK_MS) return number;
  throw new InvalidArgumentError("Give a number of milliseconds, above 0 and up to a week.");
}

/** In `--png --json`, the name has been left out. */
function fileName(text: string): string {
  if (text !== "" && !text.startsWith("--")) return text;
  throw new InvalidArgumentError("Give the name of a file.");
}

export function register(program: Command): void {
  for (const [name, description] of Object.entries(QUESTIONS)) {
    const logicUse = name === "compare" ? "the logic whose evidence --latex, --dot and --rocq write" : "the logic";
    const question = program
      .command(name)
      .description(description)
      .argument("[formula...]", "a formula or sequent, in quotes; with - or nothing, it is read from standard input")
      .option("--logic <name>", `${logicUse}: ${LOGICS_IN_BRIEF} (default: LIK)`)
      .option("--json", "print the answer as one line of JSON")
      .option("--words", "print the proof in words")
      .option("--png <file>", "write the picture as PNG", fileName)
      .option("--svg <file>", "write the picture as SVG", fileName)
      .option("--latex <file>", "write a LaTeX document", fileName)
      .option("--rocq <file>", "write the verdict and its proof for coqc, which wants a name like my_proof.v", fileName)
      .option("--dot <file>", "write the evidence for Graphviz", fileName)
      .option("--timeout-ms <n>", "how long to search", milliseconds, SEARCH_MS)
      // A formula may start with a minus sign.
      .allowUnknownOption()
      .action(async (words, options) => (await import("./ask.js")).ask(name, words, options));
    if (name !== "compare") {
      question.option("--tableau", "print and draw the evidence as a tableau");
      continue;
    }
    question
      .option("--logics <names>", "the logics to compare, such as CK,IK,S4 (default: nine around LIK)")
      .option("--family <name>", "a family to compare: K, IK, LIK, constructive or all");
  }

  program
    .command("batch")
    .description('answer JSON Lines such as {"id": 1, "logic": "LIK", "formula": "[]p -> p"} from standard input')
    .option("--timeout-ms <n>", "how long to search for each line", milliseconds, SEARCH_MS)
    .option("--smallest", "look for countermodels with the fewest worlds")
    .action(async (options) => (await import("./batch.js")).batch(options));

  program
    .command("say")
    .description("send one chat command to a rehearsal course in the database")
    .argument("<command...>", "the command, in quotes, such as '/exercise'")
    .option("--as <name>", "who says it (default: student, or instructor)")
    .option("--instructor", "say it as an instructor")
    .option("--at <time>", "when, such as 2026-09-07T09:00:00Z (default: now)")
    .option("--out <folder>", "where to write pictures and files (default: a new temporary folder)")
    .option("--json", "print the reply as one line of JSON")
    .action(async (words, options) => (await import("./say.js")).say(words.join(" "), options));
}
