import { expect, it } from "vitest";
import { findProof } from "../../exercises/kinds/hilbert/search/index.js";
import { readSystem } from "../../exercises/systems/declared.js";
import { parseFormula } from "../../prover/notation/parse.js";

const AXIOMS = `A -> B -> A; (A -> B) -> (A -> B -> C) -> A -> C; A -> B -> A & B; A & B -> A; A & B -> B; A -> A | B;
  B -> A | B; (A -> C) -> (B -> C) -> A | B -> C; (A -> B) -> (A -> ~B) -> ~A; ~~A -> A`.split(/;\s+/);
const EARLIER = ["(A -> B) -> ~B -> ~A", "~(~A & ~B) -> A | B", "(A -> B) -> ~A | B", "(A & B -> C) -> A -> B -> C"];

it("finds a proof from axioms alone, though the earlier parts lead the search astray", () => {
  const declared = new Map(Object.entries({ logic: "CPL", axioms: AXIOMS, rules: ["MP"] }));
  const lemmas = EARLIER.map((text, place) => ({ name: "abcd"[place], hypotheses: [], formula: parseFormula(text) }));
  const goal = parseFormula("(p -> q -> r) -> p & q -> r");
  const lines = findProof(goal, readSystem("Ten", declared, "CPL", {}), { lemmas }, {});
  expect(lines?.at(-1)?.formula).toBe(goal);
});
