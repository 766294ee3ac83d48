import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readSelection } from "../../exercises/kinds/shared/selection.js";
import { Version } from "../../exercises/kinds/version.js";
import { mark } from "../../exercises/mark.js";
import { parseModel } from "../../prover/notation/model.js";
import { make, outcome } from "./support.js";

const RV = "[](p | q) -> <>p | []q";
const classify = make({ kind: "classify", formula: RV });
const refute = make({ kind: "refute", formula: "~~p -> p" });
const separate = make({ kind: "separate", logic: "LIK", part: "~[]p", size: "16", answer: "~[]p -> <>true" });
const gap = make({ kind: "gap", formula: "[](p | q) & ? -> <>p", size: "5" });
const MODEL = "w0 <= w1; w2 <= w3; w1 R w3; p: w3";
const repair = make({ kind: "frames", question: "repair", model: MODEL });
const derive = make({ kind: "derive", formula: RV });
const hilbert = make({ kind: "hilbert", formula: "[](p & q) -> []p" });

describe("a choice of names", () => {
  const names = ["FIK", "IK", "LIK"];
  it.each([
    ["lik", "LIK"],
    ["`LIK` and IK.", "IK LIK"],
    ["It's valid only in ＩＫ", "IK"],
    ["IK only", "IK"],
    ["LIK but not IK or FIK", "LIK"],
    ["not in FIK, but in IK and LIK", "IK LIK"],
    ["all but FIK", "IK LIK"],
    ["all except FIK", "IK LIK"],
    ["FIK: invalid, IK: valid, LIK: not valid", "IK"],
    ["FIK ✗ IK ✓ LIK ✓", "IK LIK"],
    ["valid in IK, invalid in LIK", "IK"],
    ["all three", "FIK IK LIK"],
    ["None of them", ""],

    ["{}", ""],
    ["neither FIK nor IK nor LIK", ""],
  ])("reads %j", (text, chosen) => expect(readSelection(text, names).join(" ")).toBe(chosen));

  it.each([
    "",
    "IK or LIK",
    "not FIK",
    "IK no, LIK",
    "IK, not IK",
    "LKI",
    "not all",
    "not valid in all",
    "all, IK",
    "IK?? maybe",
  ])("does not guess at %j", (text) => expect(() => readSelection(text, names)).toThrow(/List just those/));

  it("takes a world by its number or with a subscript", () => {
    expect(readSelection("{w₂, 0, W_1}", ["w0", "w1", "w2", "w3"])).toEqual(["w0", "w1", "w2"]);
  });
});

describe("classify", () => {
  it("marks the choice, and refuses one that no formula could have", () => {
    expect(["LIK", "IK", "all"].map((answer) => outcome(classify, answer))).toEqual(["right", "wrong", "wrong"]);
    expect(outcome(classify, "FIK")).toMatch(/^not marked: No formula is like that/);
  });

  it("shows the evidence where the student went wrong", () => {
    const parts = mark(classify, undefined, "IK, LIK").feedback();
    const evidence = parts.flatMap((part) => (typeof part === "object" && "evidence" in part ? [part.evidence] : []));
    expect(evidence).toMatchObject([{ verdict: "invalid", countermodel: { logic: "IK" } }]);
  });
});

describe("refute", () => {
  it("takes any countermodel, with a bonus for the fewest worlds", () => {
    expect(mark(refute, undefined, "a <= b; p: b").grade).toMatchObject({ marks: 1, bonus: true });
    expect(mark(refute, undefined, "a <= b <= c; V(p) = {c}; root = c").grade).toMatchObject({
      marks: 1,
      bonus: false,
    });
  });

  it("names each broken condition", () => {
    const { grade, feedback } = mark(refute, undefined, "a <= b; b R c; p: a");
    expect(grade).toMatchObject({ marks: 0, state: "marked" });
    expect(
      feedback()
        .filter((part) => typeof part === "string")
        .join(),
    ).toMatch(/Heredity fails.*DC fails/);
  });

  it.each(["a <=", "IK", "all", "a <= b; q: b"])("charges nothing for %j", (answer) => {
    expect(outcome(refute, answer)).toMatch(/^not marked/);
  });

  it("charges nothing for a wrong answer that was read by a guess, and shows only how it was read", () => {
    const [right, wrong] = ["a <= b; p: b; z: b", "a <= b; p: a, b; z: b"];
    expect(outcome(refute, right)).toBe("right");
    const { grade, feedback } = mark(refute, undefined, wrong);
    expect(grade).toMatchObject({ state: "unreadable", guessed: true });
    expect(feedback().filter((part) => typeof part !== "string")).toEqual([
      { model: parseModel("a <= b; p: a, b").model, logic: "LIK" },
    ]);
    const [one, other] = [right, wrong].map((answer) => mark(refute, undefined, answer, {}, { strict: true }));
    expect([one.grade, one.feedback().slice(0, -1)]).toEqual([other.grade, other.feedback().slice(0, -1)]);
  });

  it("counts a model once, whatever its names and whoever gives it", () => {
    const [[, own]] = new Version(refute, "student-1").renaming;
    const { normalForm } = mark(refute, "student-1", `y <= x; ${own}: x`).grade;
    expect(normalForm).toBe(mark(refute, undefined, "a <= b; p: b").grade.normalForm);
  });
});

describe("a student's atoms", () => {
  const letterOf = (student: string) => new Version(refute, student).renaming[0][1];

  it("differ between students, and never from one time to the next", () => {
    expect(new Set(Array.from({ length: 40 }, (_, n) => letterOf(`student-${n}`))).size).toBeGreaterThan(5);
    expect(letterOf("student-1")).toBe(letterOf("student-1"));
  });

  it("count, and so do the public ones, but not a classmate's", () => {
    const other = ["student-2", "student-3", "student-4"]
      .map(letterOf)
      .find((letter) => letter !== letterOf("student-1"));
    expect(outcome(refute, `u <= w; ${letterOf("student-1")}: w`, "student-1")).toBe("right");
    expect(outcome(refute, "u <= w; p: w", "student-1")).toBe("right");
    expect(outcome(refute, `u <= w; ${other}: w`, "student-1")).toMatch(/^not marked/);
  });

  it("are used in the author's words", () => {
    expect(new Version(refute, "student-1").reword("A proof of ¬p, e.g. p.")).toBe(
      `A proof of ¬${letterOf("student-1")}, e.g. ${letterOf("student-1")}.`,
    );
  });
});

describe("separate", () => {
  it.each([
    ["([]p -> false) & []q -> <>q", /^right/],
    ["[](p | q), ~[]p |- <>q", /^right/],
    ["~[]p -> <>p", /^wrong/],
    ["~[]p -> ~[]p", /^wrong/],
    [RV, /does not contain ¬□p/],
    ["[](q | ~[]p) -> []q | <>~[]p", /instance of the axiom \(RV\)/],
    ["([]false | <>true) & (~[]p -> ~[]p)", /padding/],
    ["[]false | (~[]p | <>true)", /anything in the place of/],
    ["~[]p & []q & []r & []s -> <>(q & r & s)", /limit is 16/],
  ])("on %s", (answer, expected) => expect(outcome(separate, answer)).toMatch(expected));

  it("holds an answer to its connectives and atoms", () => {
    const exercise = make({ kind: "separate", without: "<>, and", atoms: "0", answer: "[]false | ~[]false" });
    expect(outcome(exercise, "[]false | <>true")).toMatch(/uses ◇/);
    expect(outcome(exercise, "[]false | ~[]p")).toMatch(/limit is 0/);
    expect(outcome(exercise, "~[]false | []false")).toBe("right");
  });
});

describe("gap", () => {
  it.each([
    ["~[]q", /^right/],
    ["? = []q -> false", /^right/],
    ["~[]q & [](q | p) -> <>p", /^right/],
    ["<>~q", /^wrong/],
    ["~[]r", /has no r/],
    ["~~~~~[]q", /limit is 5/],
  ])("on %s", (answer, expected) => expect(outcome(gap, answer)).toMatch(expected));

  it("is not won by completing the axiom, or by a filling that works alone", () => {
    const exercise = make({ kind: "gap", formula: "[](p | q) -> <>p | ___", size: "5", answer: "~<>~q" });
    expect(outcome(exercise, "[]q")).toMatch(/instance/);
    expect(outcome(exercise, "[]false | <>true")).toMatch(/padding/);
  });
});

describe("frames", () => {
  it("marks conditions and forcing", () => {
    expect(outcome(make({ kind: "frames", model: MODEL }), "forward confluence, not DC, but BC")).toBe("right");
    const forcing = make({ kind: "frames", model: MODEL, formula: "[]p & ~<>p" });
    expect(["w3, w2", "w0, w2, w3"].map((answer) => outcome(forcing, answer))).toEqual(["right", "wrong"]);
  });

  it.each(["w0 R w2", "w0Rw3", "(0, 2)", "R(w0,w3)", "w0 -> w2", "add an edge from w0 to w2", "<w0, w2>"])(
    "takes the repair %s",
    (answer) => expect(outcome(repair, answer)).toBe("right"),
  );

  it("tells a wrong repair from a slip", () => {
    expect(outcome(repair, "w0 R w0")).toBe("wrong");
    for (const slip of ["w0 <= w2", "w2 <- w0", "w1 R w3", "w0 R w9", "w0"])
      expect(outcome(repair, slip)).toMatch(/^not marked/);
  });
});

describe("proofs", () => {
  it("earn part marks that rise with each step of a derivation", () => {
    const steps = derive.answer.split("; ");
    const marks = steps.map((_, count) => mark(derive, "student-1", steps.slice(0, count + 1).join("; ")).grade.marks);
    expect(marks).toEqual([...new Set(marks)].sort());
    expect(marks.indexOf(1)).toBe(steps.length - 1);
    expect(outcome(derive, "[]R")).toMatch(/^not marked/);
  });

  it("must reach the goal by good lines in a Hilbert system", () => {
    const start = "1. p & q -> p\n2. [](p & q -> p)\n3. [](p & q -> p) -> [](p & q) -> []p";
    expect(outcome(hilbert, `${start}\n4. [](p & q) -> []p`, "student-1")).toBe("right");
    expect(outcome(hilbert, start)).toMatch(/^not marked: Your proof ends/);
    expect(outcome(hilbert, "1. [](p & q) -> []p [IPL]")).toBe("wrong");
  });
});

it("marks any text at all without throwing", () => {
  const pieces = fc.constantFrom(
    ..."p q w0 w1 R <= ; , : ? [] <> ~ -> <-> | & ( ) IK not all ⊃R id 1. [MP \n \ud800 {".split(" "),
  );
  const text = fc.oneof(
    fc.array(pieces, { maxLength: 12 }).map((all) => all.join(" ")),
    fc.string({ unit: "binary" }),
  );
  const exercises = fc.constantFrom(classify, refute, separate, gap, repair, derive, hilbert);
  fc.assert(
    fc.property(exercises, text, (exercise, answer) => mark(exercise, "student-1", answer).feedback().length > 0),
    { seed: 1, numRuns: 500 },
  );
  const nested = `${"(p <-> ".repeat(200)}p${")".repeat(200)}`;
  for (const exercise of [separate, gap]) expect(outcome(exercise, nested)).toMatch(/too long/);
});
