/**
 * `npm run bench -- fuzz [COUNT] [SEED] [WORK]`: fresh random formulas, each in every logic that has its connectives, with
 * WORK units for each verdict. Any crash, rejected evidence, "unknown" or broken inclusion is printed, to be kept as a
 * test. One formula in ten also gets its classroom evidence.
 */
import { decide } from "../prover/decide.js";
import { outsideLanguage } from "../prover/language.js";
import { ALL_LOGICS, includedIn, type Logic } from "../prover/logics/logics.js";
import { parseFormula } from "../prover/notation/parse.js";
import { asSequent } from "../prover/syntax/sequent.js";
import { teach } from "../prover/teach.js";

const PREFIXES = ["[]", "[]", "<>", "<>", "~", "~~"];
const INFIXES = ["&", "&", "|", "|", "->", "->", "->", "->", "<->"];
const LEAVES = ["p", "p", "p", "q", "q", "q", "r", "r", "true", "false"];

function randomFormulas(seed: number): () => string {
  let state = seed;
  const below = (bound: number): number => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
  const pick = (choices: readonly string[]): string => choices[below(choices.length)];
  const ofSize = (size: number): string => {
    if (size <= 1) return pick(LEAVES);
    if (size === 2 || below(5) < 2) return pick(PREFIXES) + ofSize(size - 1);
    const left = 1 + below(size - 2);
    return `(${ofSize(left)} ${pick(INFIXES)} ${ofSize(size - 1 - left)})`;
  };
  // Most random formulas fail in one world. A formula that implies a variant of itself is closer to the edge.
  return () => {
    if (below(2) === 0) return pick(["", "~~"]) + ofSize(4 + below(28));
    const premise = ofSize(4 + below(10));
    return `${premise} -> ${premise.replace(pick([...PREFIXES, "p", "q"]), (found) => (/\w/.test(found) ? ofSize(3) : pick(PREFIXES)))}`;
  };
}

export async function bench(): Promise<void> {
  const count = Number(process.argv[3] ?? 20_000);
  const seed = Number(process.argv[4] ?? Date.now() % 2 ** 31);
  const work = Number(process.argv[5] ?? 5_000_000);
  const next = randomFormulas(seed);
  const tally = { valid: 0, invalid: 0, unknown: 0, failures: 0 };
  let slowest = { ms: 0, question: "" };
  for (let index = 0; index < count; index++) {
    const text = next();
    const verdicts = new Map<Logic, string>();
    const goal = asSequent(parseFormula(text));
    for (const logic of ALL_LOGICS.filter((some) => !outsideLanguage(goal, some))) {
      const question = `${logic} ${text}`;
      const start = performance.now();
      try {
        const { verdict } = (index % 10 === 0 ? teach : decide)(goal, logic, { work });
        verdicts.set(logic, verdict);
        tally[verdict]++;
        if (verdict === "unknown") console.log(`unknown: ${question}`);
      } catch (error) {
        tally.failures++;
        console.log(`${error}: ${question}`);
      }
      const ms = performance.now() - start;
      if (ms > slowest.ms) slowest = { ms, question };
    }
    for (const [weaker, verdict] of verdicts) {
      if (
        verdict !== "valid" ||
        !ALL_LOGICS.some((other) => verdicts.get(other) === "invalid" && includedIn(weaker, other))
      )
        continue;
      tally.failures++;
      console.log(`valid in ${weaker} but not in a stronger logic: ${text}`);
    }
    // Interned formulas can be collected only between turns of the event loop.
    if (index % 200 === 0) await new Promise(setImmediate);
  }
  console.log(`${count} formulas from seed ${seed}, with ${work} units of work each:`, tally);
  console.log(`slowest, ${slowest.ms.toFixed(0)} ms: ${slowest.question}`);
  if (tally.failures > 0) process.exitCode = 1;
}
