import { describe, expect, it } from "vitest";
import type { Exercise, Fields } from "../../exercises/core/exercise.js";
import { isModelOf } from "../../exercises/core/models.js";
import { questionText } from "../../exercises/core/passage.js";
import { rulesOf } from "../../exercises/kinds/index.js";
import { Version } from "../../exercises/kinds/version.js";
import { makeExercise } from "../../exercises/make/make.js";
import { mark } from "../../exercises/mark.js";
import { ALL_LOGICS, definitionOf, type Logic } from "../../prover/logics/logics.js";
import { parseModel, showModel } from "../../prover/notation/model.js";
import { read } from "../../prover/notation/parse.js";
import { modelOf } from "../../prover/paper/model.js";
import { globalSaturation } from "../../prover/paper/saturation.js";
import { make, outcome } from "./support.js";

const RV = "[](p | q) -> <>p | []q";
const makeIn = (logics: Logic[], fields: Fields) => makeExercise(fields, {}, logics).exercise;
const formOf = (exercise: Exercise) => rulesOf(exercise.kind).form(new Version(exercise));
const mistake = (exercise: Exercise, answer: string) => mark(exercise, undefined, answer).grade.mistake;
const said = (exercise: Exercise, answer: string, final = true) =>
  mark(exercise, undefined, answer)
    .feedback(final)
    .map((part) => (typeof part === "string" ? part : "(evidence)"));

describe("the example of a model", () => {
  it.each(ALL_LOGICS.filter((logic) => logic !== "CPL"))("is legal in %s, and no answer", (logic) => {
    const formula = definitionOf(logic).propositional ? "~~p -> p" : "<>p -> p & []q";
    const exercise = make({ kind: "refute", formula, logic });
    const { example = "" } = formOf(exercise);
    expect(isModelOf(parseModel(example).model, logic), example).toBe(true);
    expect(rulesOf("refute").judge(new Version(exercise), example, {}).mistake).toBe("no world refutes the formula");
    expect(outcome(exercise, `\`${example.replaceAll(" R ", "  R  ")};\``)).toMatch(/^not marked: That is the example/);
  });

  it("has gaps where every model is an answer", () => {
    const exercise = make({ kind: "refute", formula: "p & ~p" });
    expect(outcome(exercise, formOf(exercise).example ?? "")).toMatch(/^not marked/);
  });
});

describe("a wrong choice", () => {
  const classify = make({ kind: "classify", formula: RV });

  it("ends with the whole right answer", () => {
    expect(said(classify, "IK, LIK").at(-1)).toBe(
      "The right answer is “LIK”. It is valid in LIK, but not in FIK or IK.",
    );
  });

  it("tells nothing while attempts are left", () => {
    expect(said(classify, "IK", false).slice(1)).toEqual(said(classify, "none", false).slice(1));
    for (const question of ["conditions", "forcing"]) {
      const frames = make({ kind: "frames", question, model: "a <= b; b R c; p: c", formula: "~<>p" });
      expect(said(frames, "all", false).slice(1)).toEqual(said(frames, "none", false).slice(1));
    }
  });

  it("is not guessed at when “none” is chosen with others", () => {
    expect(outcome(classify, "LIK,none")).toMatch(/^not marked/);
  });
});

it.each([
  [{ kind: "classify", formula: RV }, "IK", "missed LIK, wrongly chose IK"],
  [{ kind: "refute", formula: "~~p -> p" }, "a <= b; p: a", "not hereditary"],
  [{ kind: "refute", formula: "~~p -> p" }, "a <= b; b R b; p: b", "DC fails"],
  [{ kind: "separate", answer: "~[]p -> <>true" }, "p -> p", "valid in IK too"],
  [{ kind: "gap", formula: "[](p | q) & ? -> <>p" }, "q", "not valid in LIK"],
  [{ kind: "frames", model: "a <= b; b R c" }, "FC, DC, BC", "wrongly chose DC"],
  [{ kind: "frames", model: "a <= b; p: b", formula: "~~p" }, "a", "not hereditary"],
  [{ kind: "hilbert", formula: "[](p & q) -> []p" }, "1. [](p & q) -> []p [IPL]", "a line is not justified"],
])("names the mistake in %j, for %s", (fields, answer, label) => expect(mistake(make(fields), answer)).toBe(label));

describe("reading off a saturated sequent", () => {
  const exercise = make({ kind: "saturated", formula: "~<>p -> []~p" });
  const SHOWN = "w0 <= w1; w1 R w2; w2 <= w3; w0 R w4";

  it.each([
    ["~<>p -> []~p", "LIK"],
    ["(<>p -> []q) -> [](p -> q)", "LIK"],
    ["<>p -> <>(p & q) | <>~q", "LIK"],
    ["[]p -> [][]p", "LIKT"],
    ["[]p -> p", "LIKD"],
  ] as const)("is saturated by the paper's conditions, and takes the paper's model: %s in %s", (formula, logic) => {
    const own = make({ kind: "saturated", formula, logic });
    const { goal } = read(own.sequent);
    expect(globalSaturation(goal, logic)).toBe(4);
    expect(outcome(own, showModel(modelOf(goal, logic).model), "student-1")).toBe("right");
  });

  it("takes any model that bears the sequent out, and says what another lacks", () => {
    expect(outcome(exercise, `${SHOWN}; w4 <= w2; p: w3`)).toBe("right");
    const wrong = [
      `${SHOWN}; p: w3`,
      `${SHOWN}; w4 <= w2`,
      `${SHOWN}; w4 <= w2; p: w2, w3`,
      "W = {w0, w1, w2, w3, w4}; w0 <= w1",
    ];
    expect(wrong.map((answer) => mistake(exercise, answer))).toEqual([
      "FC fails",
      "a left side is not forced",
      "a right side is forced",
      "a ⟨⟩ block is not in ≤",
    ]);
  });

  it("charges nothing for a countermodel on other worlds", () => {
    expect(outcome(exercise, "a <= b; a R a; b R a; p: b")).toMatch(/^not marked: Your model has the worlds a and b/);
  });

  it("has fallible worlds in CK, and refuses a theorem", () => {
    expect(make({ kind: "saturated", formula: "~<>false", logic: "CK" }).answer).toContain("fallible = {w1}");
    expect(() => make({ kind: "saturated", formula: RV })).toThrow(/every branch closes/);
  });
});

describe("finding the wrong step", () => {
  const exercise = make({ kind: "flaw", formula: RV, logic: "LIK", against: "IK" });
  const step = 1 + exercise.lines.findIndex(({ text }) => /≤ .* R .*there is a world/.test(text));

  it("is about the use of DC, which the question does not name", () => {
    expect(exercise.wrong).toEqual([{ number: step, condition: "DC" }]);
    expect(questionText(rulesOf("flaw").question(new Version(exercise)))).not.toMatch(/DC|LIK/);
    expect(said(exercise, "1")).toContain(`Line ${step} uses DC, which LIK has and IK lacks.`);
  });

  it("marks the number however it is written", () => {
    const right = [`${step}`, `line ${step}`, `Step ${step} is wrong.`];
    expect(right.map((answer) => outcome(exercise, answer))).toEqual(["right", "right", "right"]);
    expect(["1", "none", `1, ${step}`].map((answer) => outcome(exercise, answer))).toEqual(["wrong", "wrong", "wrong"]);
    for (const slip of ["DC", "99", "0", "no", "all"]) expect(outcome(exercise, slip)).toMatch(/^not marked/);
  });

  it("may show a proof that is right", () => {
    const right = make({ kind: "flaw", formula: RV, logic: "LIK", against: "LIK" });
    expect(["none", "the proof is right", `${step}`].map((answer) => outcome(right, answer))).toEqual([
      "right",
      "right",
      "wrong",
    ]);
  });

  it("is refused where a line could be wrong unmarked", () => {
    expect(() => make({ kind: "flaw", formula: "~[]p -> <>~p", logic: "K", against: "IK" })).toThrow(/not clear/);
    expect(() => make({ kind: "flaw", formula: "[]p -> ~<>~p", logic: "WK", against: "CK" })).toThrow(/not clear/);
  });
});

describe("in a course of other logics", () => {
  const CLASSICAL: Logic[] = ["K", "KT", "K4", "S4", "S5"];

  it("Classify compares those, by any of their names", () => {
    const exercise = makeIn(CLASSICAL, { kind: "classify", formula: "[]p -> [][]p" });
    expect(["K4, S4, S5", "all but K and T", "kt4 and s5"].map((answer) => outcome(exercise, answer))).toEqual([
      "right",
      "right",
      "wrong",
    ]);
    expect(outcome(exercise, "K4")).toMatch(/^not marked: .*Add S4 and S5, or leave K4 out/);
  });

  it("Classify leaves out a logic that lacks the formula's language", () => {
    expect(makeIn(["IPL", "CK", "WK"], { kind: "classify", formula: "~<>false" }).verdicts).toEqual({
      CK: "invalid",
      WK: "valid",
    });
    expect(() => makeIn(["IPL", "CPL"], { kind: "classify", formula: "[]p" })).toThrow(/IPL is propositional/);
  });

  it("a frame is asked about their conditions", () => {
    const exercise = makeIn(CLASSICAL, { kind: "frames", model: "a R b; b R b" });
    expect(
      ["transitive, euclidean", "4, 5", "Transitivity and Euclidean"].map((each) => outcome(exercise, each)),
    ).toEqual(Array(3).fill("right"));
  });

  it("a countermodel may need a fallible world, and no axiom is an answer", () => {
    const refute = makeIn(["CK", "WK"], { kind: "refute", formula: "~<>false" });
    expect(["a R b; b R b; fallible: b", "a R b"].map((answer) => outcome(refute, answer))).toEqual(["right", "wrong"]);
    const separate = makeIn(CLASSICAL, { kind: "separate", logic: "S5", answer: "[](p | []q) -> []p | []q" });
    expect(outcome(separate, "<>a -> []<>a")).toMatch(/instance of the axiom \(5\)/);
  });

  it.each([
    ["~<>p -> []~p", "IK"],
    ["~[]p -> <>~p", "K"],
    ["[]p -> ~[]~p", "KD"],
    ["[]([]p -> q) -> []p -> []q", "IS4"],
    ["[]p -> <>q -> <>(p & q)", "CK"],
  ])("a Hilbert proof of %s is found in %s", (formula, logic) => {
    const exercise = make({ kind: "hilbert", formula, logic });
    expect(outcome(exercise, exercise.answer, "student-1")).toBe("right");
  });
});
