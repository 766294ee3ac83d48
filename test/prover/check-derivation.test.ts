import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkDerivation } from "../../prover/check/derivation.js";
import { premisesOf } from "../../prover/check/rules.js";
import { LOGICS, type Logic } from "../../prover/logics/logics.js";
import { parseFormula, parseSequent } from "../../prover/notation/parse.js";
import { showSequent } from "../../prover/notation/print.js";
import { type Application, type Derivation, type Rule, stepsOf } from "../../prover/syntax/derivation.js";
import { replaceAt, type Sequent, sequentAt } from "../../prover/syntax/sequent.js";
import { teach } from "../../prover/teach.js";
import { corpus } from "../support/corpus.js";
import { derivationOf } from "./support.js";

function step(conclusion: string, rule: Rule, principal: string, premises: Derivation[] = []): Derivation {
  return {
    conclusion: parseSequent(conclusion),
    rule,
    at: [],
    principal: principal ? [parseFormula(principal)] : [],
    premises,
  };
}

function faultOf(root: Derivation, logic: Logic = "LIK", goal = root.conclusion) {
  const result = checkDerivation(root, goal, logic);
  return result.ok ? undefined : result.fault.message;
}

describe("the rules", () => {
  it.each<[Rule, string, string, Partial<Application>, string[], Logic?]>([
    ["andL", "p ∧ q ⇒ r", "p ∧ q", {}, ["p, q ⇒ r"]],
    ["andR", "r ⇒ p ∧ q", "p ∧ q", {}, ["r ⇒ p", "r ⇒ q"]],
    ["orL", "p ∨ q ⇒ r", "p ∨ q", {}, ["p ⇒ r", "q ⇒ r"]],
    ["orR", "⇒ p ∨ q", "p ∨ q", {}, ["⇒ p, q"]],
    ["impL", "p ⊃ q ⇒ r", "p ⊃ q", {}, ["p ⊃ q ⇒ r, p", "q ⇒ r"]],
    ["impR", "r ⇒ p ⊃ q", "p ⊃ q", {}, ["r ⇒ ⟨p ⇒ q⟩"]],
    ["impRKnown", "p ⇒ p ⊃ q", "p ⊃ q", {}, ["p ⇒ q"]],
    ["impRClassical", "⇒ p ⊃ q, r", "p ⊃ q", {}, ["p ⇒ r, q"]],
    ["boxL", "□p ⇒ [q ⇒ r]", "□p", { into: 0 }, ["□p ⇒ [q, p ⇒ r]"]],
    ["boxR", "⇒ □p", "□p", {}, ["⇒ [⇒ p]"]],
    ["boxRGlobal", "⇒ □p", "□p", {}, ["⇒ ⟨⇒ [⇒ p]⟩"]],
    ["diaL", "◇p ⇒ q", "◇p", {}, ["⇒ q, [p ⇒]"]],
    ["diaR", "⇒ ◇p, [q ⇒]", "◇p", { into: 0 }, ["⇒ ◇p, [q ⇒ p]"]],
    ["trans", "p, q ⇒ ⟨⇒ r⟩", "p", { into: 0 }, ["p, q ⇒ ⟨p ⇒ r⟩"]],
    [
      "interForward",
      "⇒ ⟨⇒⟩, [p ⇒ q, ⟨r ⇒⟩, [s ⇒ t]]",
      "",
      { from: [1], into: 0 },
      ["⇒ ⟨⇒ [p ⇒ [s ⇒]]⟩, [p ⇒ q, ⟨r ⇒⟩, [s ⇒ t]]"],
    ],
    ["interDown", "⇒ ⟨⇒ [p ⇒ q, [s ⇒ t]]⟩", "", { from: [0, 0] }, ["⇒ ⟨⇒ [p ⇒ q, [s ⇒ t]]⟩, [⇒ q, [⇒ t]]"]],
    ["interBack", "⇒ [r ⇒ ⟨p ⇒ q⟩]", "", { from: [0, 0] }, ["⇒ [r ⇒ ⟨p ⇒ q⟩], ⟨⇒ [p ⇒ q]⟩"]],
    ["conf", "□p ⇒ ◇q, ⟨□r ⇒ [s ⇒ t]⟩", "", { from: [0, 0] }, ["□p ⇒ ◇q, ⟨□r ⇒ [s ⇒ t]⟩, [p ⇒ q, ⟨r, s ⇒ t⟩]"]],
    ["conf", "□p ⇒ [⇒ t]", "", { from: [0] }, ["□p ⇒ [⇒ t], [p, □p ⇒ t]"], "LIK4"],
    ["lift", "p ⇒ q, [r ⇒ s, ⟨t ⇒ u⟩]", "", { from: [0, 0] }, ["p ⇒ q, [r ⇒ s, ⟨t ⇒ u⟩], ⟨p ⇒ [r, t ⇒ u]⟩"], "IK"],
    ["D", "⇒ p", "", {}, ["⇒ p, [⇒]"]],
    ["TBox", "□p ⇒ q", "□p", {}, ["□p, p ⇒ q"]],
    ["TDia", "⇒ ◇p", "◇p", {}, ["⇒ ◇p, p"]],
    ["fourBox", "□p ⇒ [⇒]", "□p", { into: 0 }, ["□p ⇒ [□p ⇒]"]],
    ["fourDia", "⇒ ◇p, [⇒]", "◇p", { into: 0 }, ["⇒ ◇p, [⇒ ◇p]"]],
    ["bBox", "⇒ [□p ⇒]", "□p", { at: [0], to: [] }, ["p ⇒ [□p ⇒]"]],
    ["bDia", "⇒ ⟨⇒ [⇒ ◇p]⟩", "◇p", { at: [0, 0], to: [0] }, ["⇒ ⟨⇒ p, [⇒ ◇p]⟩"]],
    ["fiveBox", "⇒ [□p ⇒], [⇒ q]", "□p", { at: [0], to: [1] }, ["⇒ [□p ⇒], [□p ⇒ q]"]],
    ["fiveDia", "⇒ [⇒ [⇒ ◇p]]", "◇p", { at: [0, 0], to: [] }, ["⇒ ◇p, [⇒ [⇒ ◇p]]"]],
    [
      "diaRGlobal",
      "◇q ⇒ ◇p",
      "",
      { principal: ["◇p", "◇q"].map((text) => parseFormula(text)) },
      ["◇q ⇒ ⟨⇒ [q ⇒ p]⟩"],
      "CK",
    ],
    [
      "diaRGlobal",
      "◇q ⇒ ◇p",
      "",
      { principal: ["◇p", "◇q"].map((text) => parseFormula(text)) },
      ["◇q ⇒ ⟨⇒ [q ⇒ p, ◇p]⟩"],
      "CS4",
    ],
  ])("%s on %s", (rule, conclusion, principal, more, expected, logic = "LIK") => {
    const application = { ...step(conclusion, rule, principal), ...more };
    const result = premisesOf(application.conclusion, application, logic);
    expect(result.ok && result.value.map(showSequent)).toEqual(expected);
  });

  it("say why a formula cannot go to a place", () => {
    const goal = parseSequent("□q ⇒ [□p ⇒ [⇒]], ⟨⇒ [⇒]⟩");
    const fault = (rule: Rule, principal: string, at: number[], to?: number[]) => {
      const result = premisesOf(goal, { rule, at, to, principal: [parseFormula(principal)] }, "IS5");
      return result.ok || result.fault;
    };
    expect(fault("fiveBox", "□q", [], [0])).toBe("(5□) needs its formula to be in a [ ] block");
    expect(fault("fiveBox", "□p", [0], [1, 0])).toBe("(5□) needs another place in the same tree of [ ] blocks");
    expect(fault("bBox", "□p", [0], [0, 0])).toBe("(B□) needs the sequent that holds the block");
    expect(fault("bBox", "□p", [0])).toBe("(B□) needs the sequent that holds the block");
    expect(fault("bDia", "□p", [0], [])).toBe("(B◇) needs ◇A on the right");
  });
});

describe("the derivation checker", () => {
  const axiom = step("p ⇒ p", "id", "p");

  it("says what is wrong with a step", () => {
    expect(faultOf(step("p ⇒ q", "id", "p"))).toBe("(id) needs the same formula on both sides");
    expect(faultOf(step("□p ⇒ □p", "id", "□p"))).toBe("(id) needs an atom");
    expect(faultOf(step("p ⇒ p ∧ p", "andR", "p ∧ p", [axiom]))).toBe("(∧R) has 2 premises, not 1");
    expect(faultOf(step("p ⇒ p ∧ q", "andR", "p ∧ q", [axiom, axiom]))).toBe("premise 2 is not what (∧R) asks for");
    expect(faultOf(step("p ⇒ p ∧ q", "orR", "p ∧ q", [axiom]))).toBe("(∨R) needs A ∨ B on the right");
    expect(faultOf({ ...axiom, at: [3] })).toBe("(id) needs a place that is in the sequent");
    expect(faultOf(axiom, "LIK", parseSequent("p ⇒ q"))).toBe("the last step does not conclude the goal");
  });

  it("says which step it is", () => {
    const bad = step("p ⇒ q", "id", "p");
    const result = checkDerivation(step("p ⇒ p ∧ q", "andR", "p ∧ q", [axiom, bad]), parseSequent("p ⇒ p ∧ q"), "LIK");
    expect(result).toMatchObject({ ok: false, fault: { step: bad, number: 2 } });
  });

  it("refuses a circular derivation", () => {
    const premises: Derivation[] = [];
    premises.push(step("⇒ p ∨ p", "orR", "p ∨ p", premises));
    expect(faultOf(premises[0])).toBe("the step depends on itself");
  });

  it.each<[string, Logic, Logic, string]>([
    ["[](p|q) -> <>p | []q", "LIK", "FIK", "the local (□R) is not a rule of FIK"],
    ["[](p|q) -> <>p | []q", "LIK", "IK", "the local (□R) is not a rule of IK"],
    ["(<>p -> []q) -> [](p -> q)", "IK", "FIK", "(inter←) is not a rule of FIK"],
    ["<>true", "LIKD", "LIK", "(D) is not a rule of LIK"],
    ["[]p -> p", "LIKT", "LIKD", "(T□) is not a rule of LIKD"],
    ["[]p -> [][]p", "LIK4", "LIK", "(4□) is not a rule of LIK"],
    ["p -> []<>p", "IKB", "IKT", "(B◇) is not a rule of IKT"],
    ["<>p -> []<>p", "K5", "S4", "(5◇) is not a rule of S4"],
    ["~<>false", "WK", "CK", "(◇L) is not a rule of CK"],
    ["<>(p | q) -> <>p | <>q", "FIK", "WK", "the local (◇R) is not a rule of WK"],
    ["p | ~p", "K", "LIK", "the classical (⊃R) is not a rule of LIK"],
  ])("refuses the derivation of %s from %s in %s", (formula, home, other, message) => {
    expect(faultOf(derivationOf(teach(parseFormula(formula), home)).root, other)).toBe(message);
  });

  it("takes a chain of cuts, but not in the classroom, and not with a link missing", () => {
    const modusPonens = (a: string, b: string) =>
      step(
        `${a}, ${a} ⊃ ${b} ⇒ ${b}`,
        "impL",
        `${a} ⊃ ${b}`,
        [a, b].map((atom) => step(`${atom} ⇒ ${atom}`, "id", atom)),
      );
    const chain = step("p, p ⊃ q, q ⊃ r ⇒ r", "cut", "", [modusPonens("p", "q"), modusPonens("q", "r")]);
    expect(faultOf(chain)).toBeUndefined();
    expect(checkDerivation(chain, chain.conclusion, "LIK", { classroom: true }).ok).toBe(false);
    expect(faultOf({ ...chain, premises: chain.premises.slice(1) })).toMatch(/needs a last premise/);
    expect(faultOf({ ...chain, conclusion: parseSequent("p ⊃ q, q ⊃ r ⇒ r") })).toMatch(/more than one cut formula/);
    expect(faultOf(step("⇒ q", "cut", "", [{ ...axiom, conclusion: parseSequent("⇒ [p ⇒ p]"), at: [0] }]))).toMatch(
      /has a block/,
    );
  });

  it("rejects a classroom derivation with any one step damaged", () => {
    const derivations = LOGICS.flatMap((logic) =>
      corpus("named").flatMap(({ formula, cells }) =>
        cells[logic] === "V" ? [derivationOf(teach(parseFormula(formula), logic))] : [],
      ),
    );
    const stranger = parseFormula("stranger");
    const damages: ((victim: Derivation) => Derivation)[] = [
      (victim) => ({ ...victim, premises: victim.premises.length > 0 ? victim.premises.slice(1) : [victim] }),
      (victim) => ({ ...victim, rule: victim.premises.length > 0 ? "id" : "andL" }),
      (victim) => ({ ...victim, at: [...victim.at, 99] }),
      (victim) => {
        const here = sequentAt(victim.conclusion, victim.at) as Sequent;
        return {
          ...victim,
          conclusion: replaceAt(victim.conclusion, victim.at, { ...here, left: [...here.left, stranger] }),
        };
      },
    ];
    fc.assert(
      fc.property(
        fc.constantFrom(...derivations),
        fc.nat(),
        fc.constantFrom(...damages),
        ({ root, goal, logic }, choice, damage) => {
          const steps = stepsOf(root);
          const rebuild = (node: Derivation): Derivation =>
            node === steps[choice % steps.length] ? damage(node) : { ...node, premises: node.premises.map(rebuild) };
          return !checkDerivation(rebuild(root), goal, logic).ok;
        },
      ),
      { seed: 32, numRuns: 1500 },
    );
  });
});
