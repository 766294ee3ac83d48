/**
 * `npm run bench -- beyond [SYMBOLS]`: the smallest formulas that LIK+BC proves, and neither LIK nor IK does. It goes
 * through the formulas in p and q, size by size, and stops after the first size with a find, or after SYMBOLS.
 *
 * It leaves out three sorts, each of which has the verdicts of a formula that it does try:
 * - those with a part that FIK proves equivalent to an earlier one, since all three logics include FIK;
 * - those with an atom that occurs only positively or only negatively, since ⊥ or ⊤ can stand for it;
 * - those in q alone.
 */
import { fromPolish, type Polish } from "../exercises/candidates/prefix-notation.js";
import { seemsValid } from "../exercises/candidates/sample-models.js";
import { decide } from "../prover/decide.js";
import type { Logic } from "../prover/logics/logics.js";
import { show } from "../prover/notation/print.js";

/** Parts up to this size are compared with each other. */
const LARGEST_COMPARED = 6;

/** The bits of `signs` say whether p and q occur positively (1, 2) and negatively (4, 8). */
interface Candidate {
  readonly polish: Polish;
  readonly signs: number;
}

const LEAVES = Object.entries({ p: 1, q: 2, T: 0, F: 0 }).map(([polish, signs]) => ({ polish, signs }));
const isConstant = ({ polish }: Candidate): boolean => polish === "T" || polish === "F";
const negated = (signs: number): number => ((signs & 3) << 2) | (signs >> 2);

function isValid(polish: Polish, logic: Logic): boolean {
  if (!seemsValid(polish, logic)) return false;
  const { verdict } = decide(fromPolish(polish), logic, { work: 50_000_000 });
  if (verdict === "unknown") throw new Error(`${show(fromPolish(polish))} is unknown in ${logic}.`);
  return verdict === "valid";
}

const kept: Candidate[][] = [[]];

function eachOfSize(size: number, visit: (candidate: Candidate) => void): void {
  if (kept[size] || size === 1) return void (kept[size] ?? LEAVES).forEach(visit);
  eachOfSize(size - 1, ({ polish, signs }) => {
    for (const letter of "NLM") visit({ polish: letter + polish, signs: letter === "N" ? negated(signs) : signs });
  });
  for (let first = 1; first < size - 1; first++) {
    eachOfSize(first, (left) =>
      eachOfSize(size - 1 - first, (right) => {
        // Between equal parts, or beside ⊤ or ⊥, a binary connective gives what something shorter does.
        if (isConstant(left) || isConstant(right) || left.polish === right.polish) return;
        const parts = left.polish + right.polish;
        visit({ polish: `C${parts}`, signs: negated(left.signs) | right.signs });
        if (left.polish > right.polish) return;
        for (const letter of "KA") visit({ polish: letter + parts, signs: left.signs | right.signs });
      }),
    );
  }
}

function keepDistinct(size: number): void {
  const [earlier, fresh] = [kept.flat(), [] as Candidate[]];
  eachOfSize(size, (candidate) => {
    const isSame = ({ polish }: Candidate): boolean =>
      isValid(`KC${polish}${candidate.polish}C${candidate.polish}${polish}`, "FIK");
    if (!earlier.some(isSame) && !fresh.some(isSame)) fresh.push(candidate);
  });
  kept.push(fresh);
}

export async function bench(): Promise<void> {
  let found = 0;
  for (let size = 1; process.argv[3] ? size <= Number(process.argv[3]) : found === 0; size++) {
    if (size <= LARGEST_COMPARED) keepDistinct(size);
    let tried = 0;
    eachOfSize(size, ({ polish, signs }) => {
      if (signs !== negated(signs) || (signs & 3) === 2) return;
      tried++;
      if (!seemsValid(polish, "LIK+BC") || isValid(polish, "IK") || isValid(polish, "LIK")) return;
      if (!isValid(polish, "LIK+BC")) return;
      found++;
      console.log(`  ${show(fromPolish(polish))}`);
    });
    console.log(`${size} symbols: ${tried} formulas tried, ${found} found so far`);
  }
}
