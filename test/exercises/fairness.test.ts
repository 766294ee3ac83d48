import { describe, expect, it } from "vitest";
import type { Exercise } from "../../exercises/core/exercise.js";
import { rulesOf } from "../../exercises/kinds/index.js";
import { Version } from "../../exercises/kinds/version.js";
import { testBot } from "../support/bot.js";
import { make, outcome } from "./support.js";

const hints = (exercise: Exercise) => JSON.stringify(rulesOf(exercise.kind).hints(new Version(exercise), {}));
const example = (exercise: Exercise, student?: string) =>
  rulesOf(exercise.kind).form(new Version(exercise, student)).example ?? "";

describe("a model as the books of its logic write it", () => {
  it.each(["W={a,b}; R={(a,a),(a,b),(b,b)}; V(p)={b}", "a R b; p: b", "a -> b; p: b"])("takes %j in IPL", (text) =>
    expect(outcome(make({ kind: "refute", formula: "p | ~p", logic: "IPL" }), text)).toBe("right"),
  );

  it.each(["p=0, q=0", "p = 0; q = 1", "V(p) = 0, V(q) = 1", "p = false, q = true"])("takes %j in CPL", (text) =>
    expect(outcome(make({ kind: "refute", formula: "(p -> q) -> p", logic: "CPL" }), text)).toBe("right"),
  );

  it("uses no attempt on ≤ for the R of S4", () => {
    const exercise = make({ kind: "refute", formula: "<>[]p -> []<>p", logic: "S4" });
    expect(outcome(exercise, "a <= b; a <= c; p: b")).toMatch(/^not marked: .*List every pair of R/);
  });
});

describe("text that could be read in two ways", () => {
  it("gives /check truth values at one world, and not the worlds 0 and 1", async () => {
    const { plain } = await (await testBot()).say("/check p=0, q=1 formula: p -> q");
    expect(plain).toContain("W = {w0}; V(q) = {w0}");
    expect(plain).toContain("truth values at one world");
  });

  it.each(["id: p -> p", "(Id) p -> p"])("takes the label of %j for no name of IKD", async (text) =>
    expect((await (await testBot()).say(`/prove ${text}`)).plain).toContain("Valid in LIK"),
  );
});

describe("the example in a prompt", () => {
  it("uses no attempt", () => {
    const refute = make({ kind: "refute", formula: "~~p -> p" });
    const gap = make({ kind: "gap", formula: "[](p | q) & ? -> <>p", size: "5" });
    for (const exercise of [refute, gap])
      expect(outcome(exercise, example(exercise, "ann"), "ann")).toMatch(/^not marked: That is the example/);
  });

  it("has no modal rule in IPL", () =>
    expect(example(make({ kind: "derive", formula: "p & q -> q", logic: "IPL" }))).not.toContain("[]"));
});

describe("what a student is told", () => {
  it("speaks of no order in K", () => {
    const exercise = make({ kind: "frames", formula: "[]p", model: "a R b; b R c; p: b", logic: "K" });
    expect(hints(exercise)).not.toContain("above");
  });

  it("asks for no 0 pairs", () =>
    expect(hints(make({ kind: "refute", formula: "(p -> q) -> p", logic: "CPL" }))).not.toContain("0 pairs"));

  it("is not to hand in with no attempt left", async () => {
    const { say } = await testBot();
    const add = "/course add kind:derive formula:p & q -> q attempts:1";
    for (const text of ["/course setup time:09:00 timezone:UTC days:mon-fri", add, "/course post"])
      await say(text, { instructor: true });
    for (const step of ["exercise", "id", "&R", "|L"]) await say(`/derive ${step}`);
    const { plain } = await say("/derive ->R; &L; id");
    expect(plain).toContain("no attempts left");
    expect(plain).not.toContain("hand it in");
  });
});

describe("a classical proof offered for IPL", () => {
  it("is wrong in every line that refutes an implication at the same world", () => {
    const exercise = make({ kind: "flaw", formula: "(p -> q) | (q -> p)", logic: "CPL", against: "IPL" });
    expect(["1", "2", "3"].map((line) => outcome(exercise, line) === "right")).toEqual([false, true, true]);
  });
});
