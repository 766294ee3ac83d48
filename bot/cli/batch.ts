/** binest batch: JSON Lines in and out. */
import { InputError } from "../../prover/base/errors.js";
import { DEFAULT_LOGIC } from "../../prover/notation/dialect.js";
import { readLogic } from "../../prover/notation/logic.js";
import { LONGEST_LINE, readLines } from "./input.js";
import { failureJson } from "./results.js";
import { withSolver } from "./solver.js";
import { Progress, printLine } from "./terminal.js";

interface BatchOptions {
  readonly timeoutMs: number;
  readonly smallest?: boolean;
}

/** How long a line may take beyond its search, for reading a formula of 1 MB. */
const READING_MS = 10_000;

const EXAMPLE = 'Write one object a line, such as {"id": 1, "logic": "LIK", "formula": "[]p -> p"}.';

export async function batch({ timeoutMs, smallest = false }: BatchOptions): Promise<void> {
  let done = 0;
  const progress = process.stdin.isTTY ? undefined : new Progress(() => `Line ${done + 1}`);
  await withSolver(READING_MS, async (run) => {
    for await (const line of withoutBlankEnd(readLines(process.stdin))) {
      const started = performance.now();
      let id = "null";
      let logic: string | undefined;
      let result: string;
      try {
        const fields = fieldsOf(line);
        id = idText(fields.get("id"), line);
        const name = textField(fields, "logic");
        const known = name ? readLogic(name) : undefined;
        logic = known ?? DEFAULT_LOGIC;
        const formula = textField(fields, "formula");
        if (formula === undefined) throw new InputError(`The line has no "formula". ${EXAMPLE}`);
        result = await run("decideLine", { formula, logic: known, smallest }, { timeoutMs });
      } catch (error) {
        result = JSON.stringify({ logic, ...failureJson(error, started), line: done + 1 });
      }
      done++;
      if (process.stdout.isTTY) progress?.clear();
      await printLine(`{"id":${id},${result.slice(1)}`);
    }
  }).finally(() => progress?.stop());
}

/** Editors leave blank lines at the end of a file. One between questions stays, to keep the answers in step. */
async function* withoutBlankEnd(lines: AsyncIterable<string>): AsyncGenerator<string> {
  let blanks = 0;
  for await (const line of lines) {
    const text = line.trim();
    if (text === "") {
      blanks++;
      continue;
    }
    for (; blanks > 0; blanks--) yield "";
    yield text;
  }
}

/** By their names in lower case, so that "Logic" is not passed over in silence. */
function fieldsOf(line: string): Map<string, unknown> {
  if (line === "") throw new InputError(`The line is blank. ${EXAMPLE}`);
  if (line.length > LONGEST_LINE) throw new InputError("The line is too long: a formula may have 1 MB. Shorten it.");
  let value: unknown;
  try {
    value = JSON.parse(line);
  } catch {
    const hint = line.includes("\\") ? " In JSON, a backslash is written twice." : "";
    throw new InputError(`The line is not JSON.${hint} ${EXAMPLE}`);
  }
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    throw new InputError(`The line is not a JSON object. ${EXAMPLE}`);
  }
  return new Map(Object.entries(value).map(([name, field]) => [name.trim().toLowerCase(), field]));
}

function textField(fields: ReadonlyMap<string, unknown>, name: string): string | undefined {
  const value = fields.get(name) ?? undefined;
  if (value === undefined || typeof value === "string") return value;
  throw new InputError(`"${name}" must be a string. ${EXAMPLE}`);
}

/** The id as JSON. A whole number keeps digits that a double would lose. */
function idText(id: unknown, line: string): string {
  const digits = typeof id === "number" ? /"id"\s*:\s*(-?\d+)\s*[,}]/.exec(line)?.[1] : undefined;
  return digits && Number(digits) === id ? digits : JSON.stringify(id ?? null);
}
