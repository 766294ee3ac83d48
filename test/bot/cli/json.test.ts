import fc from "fast-check";
import { expect, it } from "vitest";
import { checkDerivation } from "../../../prover/check/derivation.js";
import { decide } from "../../../prover/decide.js";
import { type DerivationJson, derivationJson } from "../../../prover/json.js";
import { LOGICS } from "../../../prover/logics/logics.js";
import type { Derivation } from "../../../prover/syntax/derivation.js";
import { atom, binary, bot, type Formula, iff, imp, modal, top } from "../../../prover/syntax/formula.js";
import { block, type Sequent, sequent } from "../../../prover/syntax/sequent.js";
import { formulas } from "../../support/arbitrary.js";

/** Reads the lists in order, as the documentation says that a script can. */
function rebuild(json: DerivationJson) {
  const f: Formula[] = [];
  for (const { kind, parts, text = "" } of json.formulas) {
    if (kind === "atom") f.push(atom(text));
    else if (kind === "top" || kind === "bot") f.push({ top, bot }[kind]);
    else f.push(kind === "box" || kind === "dia" ? modal(kind, f[parts[0]]) : binary(kind, f[parts[0]], f[parts[1]]));
  }
  const at = (indices: readonly number[]) => indices.map((index) => f[index]);
  const s: Sequent[] = [];
  for (const { left, right, blocks } of json.sequents) {
    s.push(
      sequent(
        at(left),
        at(right),
        blocks.map((inner) => block(inner.kind, s[inner.sequent])),
      ),
    );
  }
  const d: Derivation[] = [];
  for (const step of json.steps) {
    d.push({
      ...step,
      conclusion: s[step.conclusion],
      principal: at(step.principal),
      premises: step.premises.map((i) => d[i]),
    });
  }
  return d[d.length - 1];
}

it("a derivation read back from JSON passes the checker", () => {
  fc.assert(
    fc.property(formulas(3), fc.constantFrom(...LOGICS), (formula, logic) => {
      const verdict = decide(formula, logic, { work: 100_000 });
      fc.pre(verdict.verdict === "valid");
      const json = JSON.parse(JSON.stringify(derivationJson(verdict.derivation.root)));
      expect(checkDerivation(rebuild(json), formula, logic).ok).toBe(true);
    }),
    { seed: 5, numRuns: 100 },
  );
});

it("the JSON stays small for a formula whose tree is astronomical", () => {
  let tower: Formula = atom("p");
  for (let level = 0; level < 100; level++) tower = iff(tower, atom(`q${level}`));
  const verdict = decide(imp(tower, top), "LIK");
  const size = verdict.verdict === "valid" && JSON.stringify(derivationJson(verdict.derivation.root)).length;
  expect(size).toBeLessThan(50_000);
});
