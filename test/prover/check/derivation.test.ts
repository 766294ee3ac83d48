import { describe, expect, it } from "vitest";
import { checkDerivation } from "../../../prover/check/derivation.js";
import { classroomRules, premisesOf, speedRules } from "../../../prover/check/rules.js";
import type { Logic } from "../../../prover/logics/logics.js";
import { parseFormula, parseSequent } from "../../../prover/notation/parse.js";
import { showSequent } from "../../../prover/notation/print.js";
import type { Application, Derivation, Rule } from "../../../prover/syntax/derivation.js";
import { chain, derivationFault, on, proofOf, s, step } from "./support.js";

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
    [
      "conf",
      "□p, ◇r ⇒ ◇q, □s, [t ⇒], ⟨⇒ ⟨□u ⇒⟩⟩, ⟨⇒ [v ⇒]⟩",
      "",
      { from: [2, 0] },
      ["□p, ◇r ⇒ ◇q, □s, [t ⇒], ⟨⇒ ⟨□u ⇒⟩⟩, ⟨⇒ [v ⇒]⟩, [p ⇒ q, ⟨⇒ ⟨u ⇒⟩⟩, ⟨v ⇒⟩]"],
    ],
    ["orR", "a ⇒ [b ⇒], ⟨c ⇒ d, [⇒], [⇒ p ∨ q]⟩", "p ∨ q", { at: [1, 1] }, ["a ⇒ [b ⇒], ⟨c ⇒ d, [⇒], [⇒ p, q]⟩"]],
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
    expect(derivationFault(step("p ⇒ q", "id", "p"))).toBe("(id) needs the same formula on both sides");
    expect(derivationFault(step("□p ⇒ □p", "id", "□p"))).toBe("(id) needs an atom");
    expect(derivationFault(step("p ⇒ p ∧ p", "andR", "p ∧ p", [axiom]))).toBe("(∧R) has 2 premises, not 1");
    expect(derivationFault(step("p ⇒ p ∧ q", "andR", "p ∧ q", [axiom, axiom]))).toBe(
      "premise 2 is not what (∧R) asks for",
    );
    expect(derivationFault(step("p ⇒ p ∧ q", "orR", "p ∧ q", [axiom]))).toBe("(∨R) needs A ∨ B on the right");
    expect(derivationFault(step("p ⇒ q ∧ p", "andR", "q ∧ p", [axiom, axiom]))).toBe(
      "premise 1 is not what (∧R) asks for",
    );
    expect(derivationFault(step("p ∧ q ⇒ p ∧ q", "andL", "p ∧ q", [step("p ∧ q ⇒ p ∧ q", "idAny", "p ∧ q")]))).toBe(
      "accepted",
    );
    expect(derivationFault({ ...axiom, at: [3] })).toBe("(id) needs a place that is in the sequent");
    expect(derivationFault(axiom, "LIK", parseSequent("p ⇒ q"))).toBe("the last step does not conclude the goal");
  });

  it("says which step it is", () => {
    const bad = step("p ⇒ q", "id", "p");
    const result = checkDerivation(step("p ⇒ p ∧ q", "andR", "p ∧ q", [axiom, bad]), parseSequent("p ⇒ p ∧ q"), "LIK");
    expect(result).toMatchObject({ ok: false, fault: { step: bad, number: 2 } });
  });

  it("refuses a circular derivation", () => {
    const premises: Derivation[] = [];
    premises.push(step("⇒ p ∨ p", "orR", "p ∨ p", premises));
    expect(derivationFault(premises[0])).toBe("the step depends on itself");
  });

  it("takes a chain of cuts, but not in the classroom, and not with a link missing", () => {
    const modusPonens = (a: string, b: string) =>
      step(
        `${a}, ${a} ⊃ ${b} ⇒ ${b}`,
        "impL",
        `${a} ⊃ ${b}`,
        [a, b].map((atom) => step(`${atom} ⇒ ${atom}`, "id", atom)),
      );
    const cuts = step("p, p ⊃ q, q ⊃ r ⇒ r", "cut", "", [modusPonens("p", "q"), modusPonens("q", "r")]);
    expect(derivationFault(cuts)).toBe("accepted");
    expect(checkDerivation(cuts, cuts.conclusion, "LIK", { classroom: true }).ok).toBe(false);
    expect(derivationFault({ ...cuts, premises: cuts.premises.slice(1) })).toMatch(/needs a last premise/);
    expect(derivationFault({ ...cuts, conclusion: parseSequent("p ⊃ q, q ⊃ r ⇒ r") })).toMatch(
      /more than one cut formula/,
    );
    expect(
      derivationFault(step("⇒ q", "cut", "", [{ ...axiom, conclusion: parseSequent("⇒ [p ⇒ p]"), at: [0] }])),
    ).toMatch(/has a block/);
  });

  it("takes only cuts that settle one formula each, on the side that it was not on", () => {
    const [p, q] = [step("p => p", "id", "p"), step("q => q", "id", "q")];
    const denied = step("p, ~p =>", "impL", "~p", [p, step("false =>", "botL")]);
    const cut = (conclusion, ...premises) => derivationFault(step(conclusion, "cut", "", premises));
    expect(cut("~p, p & q =>", denied, step("p & q => p", "andL", "p & q", [p]))).toBe("accepted");
    expect(cut("~p =>", denied, denied)).toMatch(/needs a last premise/);
    expect(cut("p => q", q, q)).toMatch(/needs a last premise/);
    expect(cut("p => q", p, p)).toMatch(/needs a last premise/);
    expect(cut("=> q", p, q)).toMatch(/premise 1 .* more than one/);
    expect(cut("=> q")).toMatch(/needs a last premise/);
    expect(cut("=> q, [p => p]", { ...p, conclusion: s("=> [p => p]"), at: [0] })).toBe("accepted");
  });

  it("lets a theorem give only a sequent in which it embeds, at some depth", () => {
    const gives = (theorem, at, goal) =>
      derivationFault(step(theorem, "topR", "", [], { at }), "LIK", s(goal)) === "accepted";
    const many = "a, b, c, d, e, f, g, h, i, j, k, l, m";
    expect([
      gives("p => true", [], "=> [=> ⟨q, p => true⟩]"),
      gives("=> [p => true, ⟨q =>⟩]", [0], "=> [=>], [p => true], [p, r => true, [=>], ⟨q, r =>⟩]"),
      gives(`${many} => true`, [], `n, ${many} => true`),
    ]).toEqual([true, true, true]);
    expect([
      gives("p => true", [], "=> p, true"),
      gives("p => true, q", [], "p => true"),
      gives("p, q => true", [], "p => true, [q =>]"),
      gives("=> [=> true]", [0], "=> ⟨=> true⟩"),
      gives("=> [p => true]", [0], "=> [=> true], [p =>]"),
      gives("=> [=> true], [q =>]", [0], "=> [=> true]"),
      gives("=> [=> [p => true]]", [0, 0], "=> [=> [q => true]]"),
      gives(`${many} => true`, [], `${many.slice(3)} => true`),
    ]).not.toContain(true);
  });

  it("takes a labelled proof of the step's own conclusion, but not in the classroom", () => {
    const proof = proofOf("p => p", chain(on("clash", "p", 0)));
    const root = step("p => p", "labelled", "", [], { proof });
    expect([...checkDerivation(root, root.conclusion, "K").value.rules]).toEqual(["labelled"]);
    expect(derivationFault(root, "K", root.conclusion, { classroom: true })).toBe("(labelled) is not a rule of K");
    expect(derivationFault({ ...root, conclusion: s("=> p") })).toMatch(/assumes more/);
    expect(derivationFault({ ...root, proof: undefined })).toBe("(labelled) needs a labelled proof");
  });
});

describe("a rule is refused", () => {
  const fault = (rule, conclusion, principal, more = {}) => {
    const application = step(conclusion, rule, principal, [], more);
    const result = premisesOf(application.conclusion, application, "LIK", true);
    return result.ok ? "accepted" : result.fault;
  };

  it.each([
    ["andL", "left", "p & q"],
    ["andR", "right", "p & q"],
    ["orL", "left", "p | q"],
    ["orR", "right", "p | q"],
    ["impL", "left", "p -> q"],
    ["impR", "right", "p -> q"],
    ["impRKnown", "right", "p -> q"],
    ["impRClassical", "right", "p -> q"],
    ["boxL", "left", "[]p"],
    ["boxR", "right", "[]p"],
    ["boxRGlobal", "right", "[]p"],
    ["diaL", "left", "<>p"],
    ["diaR", "right", "<>p"],
    ["TBox", "left", "[]p"],
    ["TDia", "right", "<>p"],
    ["fourBox", "left", "[]p"],
    ["fourDia", "right", "<>p"],
    ["bBox", "left", "[]p"],
    ["bDia", "right", "<>p"],
    ["fiveBox", "left", "[]p"],
    ["fiveDia", "right", "<>p"],
  ])("unless its one formula has the right form, and is on the right side: %s", (rule, side, formula) => {
    const aimed = (on, present, principal) => {
      const [left, right] = on === "left" ? [`p, ${present}`, "q"] : ["p", `q, ${present}`];
      return fault(rule, `=> [${left} => ${right}, [=>]]`, principal, { at: [0], into: 0, to: [] });
    };
    expect(aimed(side, formula, formula)).toBe("accepted");
    const others = ["p & q", "p | q", "p -> q", "[]p", "<>p"].filter((other) => other !== formula);
    const faults = [
      aimed(side === "left" ? "right" : "left", formula, formula),
      aimed(side, formula, formula.replace("p", "r")),
      aimed(side, formula, ""),
      aimed(side, formula, `${formula};${formula}`),
      ...others.map((other) => aimed(side, other, other)),
    ];
    for (const message of faults) expect(message).toMatch(new RegExp(`needs .*A.* on the ${side}`));
  });

  it.each([
    ["botL", "true => false", "", {}, "⊥ on the left"],
    ["topR", "true => false", "", {}, "⊤ on the right"],
    ["idAny", "p => q", "q", {}, "the same formula on both sides"],
    ["idAny", "p => q", "", {}, "the same formula on both sides"],
    ["impRKnown", "q => p -> q, p", "p -> q", {}, "the antecedent on the left already"],
    ["trans", "=> ⟨=> p⟩", "p", { into: 0 }, "formulas that are on the left"],
    ["trans", "q => p, ⟨=> p⟩", "q;p", { into: 0 }, "formulas that are on the left"],
    ["trans", "p => [=> p]", "p", { into: 0 }, "an implication block to add to"],
    ["boxL", "[]p => ⟨=> p⟩", "[]p", { into: 0 }, "a modal block to add to"],
    ["boxL", "[]p => [=> p], [=> p]", "[]p", {}, "a modal block to add to"],
    ["diaRGlobal", "=> <>p", "<>p;<>p", {}, "◇B on the left"],
    ["diaRGlobal", "[]p => <>p", "<>p;[]p", {}, "◇B on the left"],
    ["diaRGlobal", "<>p =>", "<>p;<>p", {}, "◇A on the right"],
    ["diaRGlobal", "<>p => []p", "[]p;<>p", {}, "◇A on the right"],
    ["diaRGlobal", "<>p => <>p", "<>p", {}, "◇A on the right"],
    ["interForward", "=> ⟨=>⟩", "", { from: [0], into: 0 }, "a modal block to copy"],
    ["interForward", "=> ⟨=>⟩", "", { into: 0 }, "a modal block to copy"],
    ["interForward", "=> [=>]", "", { from: [0], into: 0 }, "an implication block to add to"],
    ["interDown", "=> ⟨=>⟩", "", { from: [0] }, "a modal block inside an implication block"],
    ["interDown", "=> [=> [=>]]", "", { from: [0, 0] }, "a modal block inside an implication block"],
    ["interBack", "=> [=> [=>]]", "", { from: [0, 0] }, "an implication block inside a modal block"],
    ["interBack", "=> [=>]", "", { from: [0, 1] }, "an implication block inside a modal block"],
    ["conf", "=> p", "", { from: [] }, "a [] block reached through ⟨⟩ alone"],
    ["conf", "=> [=> [=>]]", "", { from: [0, 0] }, "a [] block reached through ⟨⟩ alone"],
    ["lift", "=> ⟨=> ⟨=>⟩⟩", "", { from: [0, 0] }, "a ⟨⟩ block reached through [] alone"],
    ["bBox", "=> ⟨[]p =>⟩", "[]p", { at: [0], to: [] }, "its formula to be in a [ ] block"],
    ["bDia", "=> [=> [=> <>p]]", "<>p", { at: [0, 0], to: [] }, "the sequent that holds the block"],
    ["fiveDia", "=> ⟨=> [=> <>p]⟩", "<>p", { at: [0, 0], to: [] }, "another place in the same tree of [ ] blocks"],
    ["fiveDia", "=> [=> <>p], ⟨=>⟩", "<>p", { at: [0], to: [1] }, "another place in the same tree of [ ] blocks"],
    ["fiveDia", "=> [=> <>p]", "<>p", { at: [0], to: [0] }, "another place in the same tree of [ ] blocks"],
    ["cut", "=>", "", {}, "its premises to be given"],
  ])("where it does not fit: %s on %s", (rule, conclusion, principal, more, needed) => {
    expect(fault(rule, conclusion, principal, more)).toContain(`needs ${needed}`);
  });
});

// check-soundness.test.ts tries each of these rules on models. Here they are only held fast.
describe("the calculus", () => {
  const COMMON = "botL topR id andL andR orL orR impL".split(" ");
  const ORDERED = "impR impRKnown trans";
  it.each([
    ["IPL", ORDERED, ""],
    ["CPL", "impRClassical", "conf"],
    ["CK", `boxL diaRGlobal ${ORDERED} boxRGlobal`, ""],
    ["CS4", `boxL diaRGlobal ${ORDERED} boxRGlobal TBox TDia fourBox`, ""],
    ["WK", `boxL diaL diaRGlobal ${ORDERED} boxRGlobal`, ""],
    ["FIK", `boxL diaL diaR ${ORDERED} interForward boxRGlobal`, ""],
    ["IKD4", `boxL diaL diaR ${ORDERED} interForward boxRGlobal interBack D fourBox fourDia`, "lift"],
    ["LIK4", `boxL diaL diaR ${ORDERED} interForward boxR interDown conf fourBox fourDia`, ""],
    ["KB", "boxL diaL diaR impRClassical boxR bBox bDia", "conf"],
    ["K5", "boxL diaL diaR impRClassical boxR fiveBox fiveDia", "conf"],
    ["WK+DC", `boxL diaL diaRGlobal ${ORDERED} boxR`, "boxRGlobal"],
    ["WK+BC", `boxL diaL diaRGlobal ${ORDERED} boxRGlobal interBack`, ""],
    ["WK+symmetric+euclidean", `boxL diaL diaRGlobal ${ORDERED} boxRGlobal`, ""],
    ["FIK+transitive", `boxL diaL diaR ${ORDERED} interForward boxRGlobal fourDia`, ""],
    ["CK+FC+DC+BC+serial", `boxL diaR ${ORDERED} boxRGlobal`, "diaRGlobal"],
    ["CK+discrete", "boxL diaR impRClassical boxRGlobal", `diaRGlobal ${ORDERED}`],
    ["LIK+BC", `boxL diaL diaR ${ORDERED} interForward boxR interDown conf interBack`, "boxRGlobal lift"],
    ["LC", ORDERED, ""],
  ])("of %s has these rules", (logic, own, forSpeed) => {
    expect(classroomRules(logic).join(" ")).toBe(`${COMMON.join(" ")} ${own}`);
    expect(speedRules(logic).sort()).toEqual(`idAny cut ${forSpeed}`.trim().split(" ").sort());
  });

  it("is all that the checker allows", () => {
    expect(derivationFault(step("=> true", "D", "", [step("=> true", "topR")]), "KT")).toBe("(D) is not a rule of KT");
    const root = step("[]p => []p", "idAny", "[]p");
    expect([false, true].map((classroom) => checkDerivation(root, root.conclusion, "K", { classroom }).ok)).toEqual([
      true,
      false,
    ]);
  });
});
