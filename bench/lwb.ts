/**
 * The LWB benchmark. A family scores the largest n that is answered in 2 s, found by bisection from 21.
 * `npm run bench -- lwb [SET] [FAMILY]`, as in `lwb S4` or `lwb IK branch_n`.
 */
import type { Logic } from "../prover/logics/logics.js";
import { answers, type Problem, problemsIn } from "./problems.js";

const LARGEST = 21;

/** Each logic that is measured, and the logic whose problems it gets. */
const SETS = { K: "K", KT: "KT", S4: "S4", IK: "K", LIK: "K" } as const satisfies Partial<Record<Logic, Logic>>;

function scoreOf(family: readonly Problem[], logic: Logic): number {
  let [answered, failed] = [0, LARGEST + 1];
  for (let n = LARGEST; failed - answered > 1; n = (answered + failed) >> 1) {
    if (answers(family.find((problem) => problem.n === n) as Problem, logic)) answered = n;
    else failed = n;
  }
  return answered;
}

export async function bench(): Promise<void> {
  const problems = problemsIn("lwb");
  if (!problems) return;
  const [wantedSet, wantedFamily] = process.argv.slice(3);
  const sets = (Object.keys(SETS) as (keyof typeof SETS)[]).filter((set) => set === (wantedSet?.toUpperCase() ?? set));
  if (sets.length === 0)
    throw new Error(`There is no set "${wantedSet}". Choose from: ${Object.keys(SETS).join(", ")}.`);

  console.log(`| Logic | Score | Families under ${LARGEST} |`);
  for (const logic of sets) {
    const own = problems.filter((problem) => problem.logic === SETS[logic]);
    const nameOf = ({ family }: Problem): string => family.replace(/^(k|kt|s4)_/, "");
    const all = [...new Set(own.map(nameOf))];
    const names = all.filter((name) => name === (wantedFamily ?? name));
    if (names.length === 0) throw new Error(`There is no family "${wantedFamily}". Choose from: ${all.join(", ")}.`);
    const scores = names.map((name) => ({
      name,
      score: scoreOf(
        own.filter((problem) => nameOf(problem) === name),
        logic,
      ),
    }));
    const total = scores.reduce((sum, { score }) => sum + score, 0);
    const short = scores.filter(({ score }) => score < LARGEST).map(({ name, score }) => `${name} ${score}`);
    console.log(`| ${logic} | ${total} of ${LARGEST * names.length} | ${short.join(", ") || "none"} |`);
  }
}
