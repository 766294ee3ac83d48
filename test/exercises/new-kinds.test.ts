import { describe, expect, it } from "vitest";
import { questionText } from "../../exercises/core/passage.js";
import { givesAway } from "../../exercises/guard/giveaway.js";
import { endsAttempts, identityOf } from "../../exercises/kinds/catalog.js";
import { hintOf, questionOf, rulesOf } from "../../exercises/kinds/index.js";
import { Version } from "../../exercises/kinds/version.js";
import { makeExercise } from "../../exercises/make/make.js";
import { mark } from "../../exercises/mark.js";
import { practiceExercise } from "../../exercises/practice.js";
import { make, outcome } from "./support.js";

const question = (exercise) => questionText(questionOf(new Version(exercise)));
const feedback = (exercise, answer, final = false) => mark(exercise, undefined, answer).feedback(final);
const words = (passage) => passage.filter((part) => typeof part === "string").join("\n");
const notes = (fields) => makeExercise(fields).notes.join("\n");

describe("decide", () => {
  const [valid, invalid] = ["[]p -> <>p", "<>p -> []p"].map((formula) =>
    make({ kind: "decide", logic: "S5", formula }),
  );

  it.each(["valid", "Valid.", "yes", "It's valid in S5", "**valid**", "Yes, the formula is valid!"])(
    "takes “%s” as the claim",
    (answer) => {
      expect([outcome(valid, answer), outcome(invalid, answer)]).toEqual(["right", "wrong"]);
    },
  );

  it.each(["W = {a, b}; p: a", "invalid: W = {a, b}; p: a", "Not valid. Countermodel: W = {a, b}; p: a"])(
    "takes “%s” as a model with the universal relation",
    (answer) => {
      expect([outcome(valid, answer), outcome(invalid, answer)]).toEqual(["wrong", "right"]);
    },
  );

  it("lets a wrong “valid” end the attempts, and a wrong model not", () => {
    const ends = (answer) => endsAttempts(invalid, mark(invalid, undefined, answer).grade);
    expect([ends("valid"), ends("W = {a}; p: a")]).toEqual([true, false]);
  });

  it("says nothing for free that differs between a valid formula and an invalid one", () => {
    for (const answer of ["invalid", "no", "it isn't valid", "valid or W = {a}", "maybe", "a R", "q: a"]) {
      expect(outcome(valid, answer), answer).toMatch(/^not marked/);
      expect(outcome(valid, answer)).toBe(outcome(invalid, answer));
    }
    const told = (exercise) => [rulesOf("decide").form(new Version(exercise)), hintOf(new Version(exercise), 3, {})];
    expect(told(valid)).toEqual(told(invalid));
  });

  it("shows neither part marks nor a countermodel for a failed proof", () => {
    const exercise = make({ kind: "decide", logic: "K", formula: "<>p -> []p", proof: "any" });
    for (const answer of ["->R; []R", "1. <>p -> []p [K]", "F w: <>p -> []p; T w: <>p; F w: []p; x"]) {
      expect(outcome(exercise, answer)).toBe("wrong");
      expect(feedback(exercise, answer).some((part) => part.evidence || part.proof?.firstBad)).toBe(false);
    }
  });

  it("takes no Hilbert proof where every theorem is an axiom", () => {
    const fields = { kind: "decide", logic: "IPL", formula: "p -> ~~p" };
    expect(outcome(make({ ...fields, proof: "any" }), "1. p -> ~~p [IPL]")).toMatch(/^not marked/);
    expect(() => make({ ...fields, proof: "hilbert" })).toThrow(/Add system: /);
  });
});

describe("formula", () => {
  const fields = {
    kind: "formula",
    logic: "K",
    prompt: "With p for rain and q for snow: it might rain, but need not.",
  };
  const rain = make({ ...fields, equivalent: "<>p & ~[]p" });

  it("shows a smallest model where a wrong formula parts from the key, and never the key", () => {
    const shown = feedback(rain, "<>p");
    expect(words(shown)).toContain("your formula is true at w0, but what was asked for is not");
    expect(shown.find((part) => part.model).model.worlds).toHaveLength(1);
    expect(`${question(rain)} ${words(shown)}`).not.toContain("□");
    expect(["<>p", "<>p & <>~p & p", "p"].map((answer) => mark(rain, undefined, answer).grade.mistake)).toEqual([
      "too weak",
      "too strong",
      "says something else",
    ]);
  });

  it("marks a letter that the prompt explains, and sends another back", () => {
    expect(outcome(rain, "<>q")).toBe("wrong");
    expect(outcome(rain, "<>P & ~[]P")).toMatch(/^not marked: The question has no P/);
  });

  it("is guarded in a way that does not tell a right guess from a wrong one", () => {
    for (const guess of ["<>p & ~[]p", "[]p"]) {
      expect([guess, `${guess} <-> p`, `${guess} <-> z`].map((text) => givesAway([rain], text))).toEqual([
        false,
        true,
        false,
      ]);
    }
  });

  it("finds an answer within the constraints, or refuses the exercise", () => {
    const dual = { kind: "formula", equivalent: "<>p", without: "<>" };
    expect(make({ ...dual, logic: "K" }).answer).toBe("~[]~p");
    expect(() => make({ ...dual, logic: "IK", size: "5" })).toThrow(/No formula was found/);
    expect(() => make({ kind: "formula", logic: "K", model: "a R b; b R a", true_at: "a" })).toThrow(
      /No formula was found/,
    );
    expect(() => make({ ...fields, equivalent: "<>p", answer: "[]p" })).toThrow(/^answer: This does not do/);
    expect(() => make({ kind: "formula", equivalent: "<>p" })).toThrow(/would show its own answer/);
  });

  it("warns of a key that every theorem would match", () => {
    expect(notes({ ...fields, equivalent: "[]p | <>~p" })).toMatch(/every theorem/);
  });

  it("can ask for an instance of a schema", () => {
    const exercise = make({ ...fields, equivalent: "true", instance_of: "[]A -> A", answer: "[]true -> true" });
    expect(["[](r | ~r) -> r | ~r", "[]p -> p"].map((answer) => outcome(exercise, answer))).toEqual(["right", "wrong"]);
    expect(outcome(exercise, "p -> p")).toMatch(/not an instance/);
  });
});

describe("model", () => {
  const exercise = make({ kind: "model", logic: "K", holds: "<>p", fails: "p", everywhere: "<>true" });

  it("says which demand fails at which world", () => {
    expect(words(feedback(exercise, "a R b; p: b"))).toContain("◇⊤ must be true at every world, but is not at b.");
    expect(words(feedback(exercise, "a R b; b R b; p: a, b"))).toContain("At a, p is true, and should not be.");
  });

  it("is refused unless a model exists, within the limit on worlds", () => {
    const fields = { kind: "model", logic: "K", holds: "<>p, <>~p" };
    expect(() => make({ ...fields, worlds: "1" })).toThrow(/No model of K with at most 1 world/);
    expect(() => make({ ...fields, everywhere: "p", worlds: "4" })).toThrow(/No model of K/);
    expect(() => make({ ...fields, answer: "a R a; p: a" })).toThrow(/^answer/);
  });

  it("finds a model where what holds everywhere asks for a long cycle", () => {
    const { answer } = make({ kind: "model", logic: "KD", holds: "p", everywhere: "p -> []~p & [][]~p & [][][]p" });
    expect(answer).toMatch(/^W = \{w0, w1, w2\};/);
  });
});

describe("choice", () => {
  const fields = {
    kind: "choice",
    prompt: "Which?",
    options: '["$[]q -> q$", "$[]q -> p$", "serial", "neither"]',
    answer: "[1, 3]",
  };
  const exercise = make(fields);

  it.each(["1, 3", "3 and 1", "(1), (3)", "options 1 and 3", "1,3", "Serial, 1"])("reads %s", (answer) =>
    expect(outcome(exercise, answer)).toBe("right"),
  );

  it.each(["1 or 3", "5", "1-3", "~1", "a, c"])("sends %s back", (answer) =>
    expect(outcome(exercise, answer)).toMatch(/^not marked/),
  );

  it("takes “none” for the option that says so", () => {
    expect(outcome(make({ ...fields, answer: "[4]" }), "none")).toBe("right");
  });

  it("shows the key only after the last attempt, and gives part marks only if asked", () => {
    expect(
      [false, true].map((final) => /right options are 1 and 3/.test(words(feedback(exercise, "1", final)))),
    ).toEqual([false, true]);
    const lenient = make({ ...fields, part_marks: "yes" });
    expect([outcome(exercise, "1"), outcome(lenient, "1"), outcome(lenient, "all")]).toEqual(["wrong", 0.5, "wrong"]);
  });

  it("refuses a key that is not among the options", () =>
    expect(() => make({ ...fields, answer: "[5]" })).toThrow(/^answer/));
});

describe("any exercise", () => {
  it("shows an argument as premises and a conclusion", () => {
    const exercise = make({ kind: "refute", logic: "K", formula: "p & q, <>p |= []q" });
    expect(question(exercise)).toMatch(/this argument\.\nPremise 1: p ∧ q\nPremise 2: ◇p\nConclusion: □q\n/);
  });

  it("shows the author's prompt in place of its own question, and still names the logic", () => {
    const text = question(
      make({ kind: "refute", logic: "IK", formula: "[]p -> p", prompt: "Refute $\\Box p \\to p$.\n\n\n\nBe brief." }),
    );
    expect(text).toMatch(/^Refute □p → p\.\n\nBe brief\.\n□p ⊃ p\nA countermodel in IK/);
    expect(() => make({ kind: "refute", formula: "p", prompt: "x".repeat(3001) })).toThrow(/limit is 3,000/);
  });

  it("still takes a `solution` that is a right answer as the sample answer", () => {
    const fields = { kind: "separate", part: "~[]p" };
    expect(make({ ...fields, solution: "~[]p -> <>true" })).toEqual(make({ ...fields, answer: "~[]p -> <>true" }));
    expect(make({ kind: "refute", formula: "[]p -> p", solution: "a R b; p: b" }).solution).toBe("a R b; p: b");
    expect(make({ kind: "refute", formula: "[]p -> p", solution: "Take a dead end." }).solution).toBe(
      "Take a dead end.",
    );
  });
});

describe("questions on one model", () => {
  const onModel = (formula) => make({ kind: "frames", logic: "K", model: "a R b; b R c; p: b; q: c", formula });

  it("are no repeats where the atoms hold at different worlds", () => {
    expect(identityOf(onModel("[]p"))).not.toBe(identityOf(onModel("[]q")));
    expect(identityOf(onModel("[]p"))).toBe(identityOf(onModel("□p")));
  });

  it("keep their model from /check, and no axiom from /prove", () => {
    const open = ["<>p", "[]p", "p", "[]<>p", "[][]p"].map(onModel);
    for (const axiom of ["[]p -> <>p", "[]p -> p", "p -> []<>p", "[]p -> [][]p", "[](p -> q) -> []p -> []q"]) {
      expect(givesAway(open, axiom), axiom).toBe(false);
    }
    expect(givesAway(open, "<>z", "x R y; y R z")).toBe(true);
  });

  it("have the universal relation in S5 if none is typed, and are guarded so", () => {
    const { exercise } = makeExercise({ kind: "frames", model: "W = {a, b}; p: a", formula: "<>p" }, {}, ["S5"]);
    expect([exercise.answer, givesAway([exercise], "<>p", "W = {a, b}; p: a")]).toEqual(["a, b", true]);
  });
});

it("practises a kind that is set only on request once the course has set one", () => {
  const kinds = (posted) =>
    new Set(
      Array.from({ length: 8 }, (_, seed) => practiceExercise({ seed: `${seed}`, logics: ["K", "KT"], posted }).kind),
    );
  const fields = { logic: "KT", compare: "K, KT", formula: "[]p -> [][]p" };
  expect(kinds([make({ kind: "refute", ...fields })])).not.toContain("decide");
  expect(kinds([make({ kind: "decide", ...fields })])).toContain("decide");
});
