import fc from "fast-check";
import { atom, binary, bot, type Formula, modal, not, top } from "../../prover/syntax/formula.js";
import { block, type Sequent, sequent } from "../../prover/syntax/sequent.js";

/** Formulas nested at most `depth` deep. */
export function formulas(depth = 4, atoms = ["p", "q"]): fc.Arbitrary<Formula> {
  const leaf = fc.constantFrom<Formula>(...atoms.map(atom), ...atoms.map(atom), ...atoms.map(atom), top, bot);
  if (depth === 0) return leaf;
  const part = formulas(depth - 1, atoms);
  const two = fc
    .tuple(fc.constantFrom("and", "or", "imp", "imp"), part, part)
    .map(([kind, a, b]) => binary(kind, a, b));
  const one = fc.tuple(fc.constantFrom("box", "dia"), part).map(([kind, a]) => modal(kind, a));
  return fc.oneof(leaf, { arbitrary: two, weight: 4 }, { arbitrary: one, weight: 3 }, part.map(not));
}

/** Bi-nested sequents with blocks nested at most `depth` deep. */
export function sequents(depth = 2, formula = formulas(2)): fc.Arbitrary<Sequent> {
  const side = fc.uniqueArray(formula, { maxLength: 2 });
  if (depth === 0) return fc.tuple(side, side).map(([left, right]) => sequent(left, right));
  const inner = fc
    .tuple(fc.constantFrom("imp", "modal"), sequents(depth - 1, formula))
    .map(([kind, s]) => block(kind, s));
  return fc
    .tuple(side, side, fc.array(inner, { maxLength: 2 }))
    .map(([left, right, blocks]) => sequent(left, right, blocks));
}
