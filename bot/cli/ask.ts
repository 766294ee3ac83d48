/** binest prove, countermodel and compare. */
import { writeFile } from "node:fs/promises";
import { InputError } from "../../prover/base/errors.js";
import { logicNamed } from "../../prover/logics/logics.js";
import { DEFAULT_LOGIC } from "../../prover/notation/dialect.js";
import { readLogic } from "../../prover/notation/logic.js";
import { nearest } from "../../prover/notation/nearest.js";
import { Overrun } from "../core/work/protocol.js";
import type { Answer, FileFormat } from "./answer.js";
import { readAll } from "./input.js";
import { failureJson } from "./results.js";
import { DRAWING_MS, withSolver } from "./solver.js";
import { EXIT, Progress, printError, printLine } from "./terminal.js";

interface AskOptions extends Partial<Record<FileFormat, string>> {
  readonly logic?: string;
  readonly logics?: string;
  readonly family?: string;
  readonly json?: boolean;
  readonly words?: boolean;
  readonly tableau?: boolean;
  readonly timeoutMs: number;
}

const FORMATS = ["png", "svg", "latex", "dot", "rocq"] as const;
const OPTIONS = ["logic", "logics", "family", "json", "words", "tableau", "timeout-ms", "help", ...FORMATS].map(
  (name) => `--${name}`,
);

export async function ask(command: string, words: readonly string[], options: AskOptions): Promise<void> {
  const started = performance.now();
  let answer: Answer;
  try {
    answer = await solve(command, await formulaIn(words), options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const logic = logicNamed(options.logic ?? DEFAULT_LOGIC) ?? options.logic;
    if (options.json) await printLine(JSON.stringify({ id: null, logic, ...failureJson(error, started) }));
    printError(error);
    process.exitCode = error instanceof Overrun ? EXIT.unknown : EXIT.badInput;
    return;
  }
  process.exitCode = answer.settled ? EXIT.answered : EXIT.unknown;
  // The files come first, since a reader that closes the pipe ends the process.
  try {
    for (const format of FORMATS) await save(options[format], answer.files[format]);
  } finally {
    await printLine(answer.output);
  }
}

async function solve(command: string, formula: string, options: AskOptions): Promise<Answer> {
  const asked = {
    compare: command === "compare",
    formula,
    logic: options.logic === undefined ? undefined : readLogic(options.logic),
    logics: options.logics,
    family: options.family,
    json: options.json ?? false,
    words: options.words ?? false,
    tableau: options.tableau ?? false,
    formats: FORMATS.filter((format) => options[format] !== undefined),
  };
  const progress = new Progress(() => "Searching");
  return withSolver(DRAWING_MS, (run) => run("answer", asked, { timeoutMs: options.timeoutMs })).finally(() =>
    progress.stop(),
  );
}

async function formulaIn(given: readonly string[]): Promise<string> {
  const words = given.filter((word) => word !== "--");
  // --p is ¬¬p, but --jsno is a slip.
  const option = words.find(
    (word) => /^--[a-z][a-z-]{2,}(=|$)/.test(word) && (words.length > 1 || nearest(word, OPTIONS)),
  );
  if (option) {
    const guess = nearest(option, OPTIONS);
    throw new InputError(`There is no option ${option}. ${guess ? `Did you mean ${guess}?` : "--help lists them."}`);
  }
  if (words.length === 2 && logicNamed(words[0])) {
    throw new InputError(
      `To choose the logic, write --logic ${words[0]}. Put the whole formula in one pair of quotes.`,
    );
  }
  const formula = words.join(" ");
  if (words.length > 0 && formula !== "-") return formula;
  if (words.length === 0 && process.stdin.isTTY) {
    throw new InputError("Give a formula in quotes, for example: binest prove '[]p -> p'");
  }
  return readAll(process.stdin);
}

async function save(path: string | undefined, content: string | Uint8Array | undefined): Promise<void> {
  if (path === undefined) return;
  if (content === undefined) {
    process.stderr.write(`${path} was not written, since there is no evidence to show.\n`);
    return;
  }
  await writeFile(path, content).catch((error: NodeJS.ErrnoException) => {
    throw new InputError(
      `${path} could not be written (${error.code}). Name a file in a folder that you can write to.`,
    );
  });
}
