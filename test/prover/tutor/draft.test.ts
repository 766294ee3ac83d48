import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../../prover/base/errors.js";
import { classroomRules } from "../../../prover/check/rules.js";
import { LOGICS, type Logic } from "../../../prover/logics/logics.js";
import { parseFormula, parseSequent } from "../../../prover/notation/parse.js";
import { showSequent } from "../../../prover/notation/print.js";
import { RULE_NAMES } from "../../../prover/syntax/derivation.js";
import { applicationsOf, fitting } from "../../../prover/tutor/applications.js";
import { DRAFT_LIMITS, PartialDerivation } from "../../../prover/tutor/draft.js";
import { describe as label, readMove, readMoves, showMoves } from "../../../prover/tutor/notation.js";
import { replay, save, savedDraft } from "../../../prover/tutor/saved.js";
import { formulas, sequents } from "../../support/arbitrary.js";

const RV = "[](p | q) -> <>p | []q";
const play = (goal: string, moves: string, logic: Logic = "LIK") => readMoves(parseSequent(goal), logic, moves);
const openGoals = (draft: PartialDerivation) => draft.open.map((goal) => showSequent(goal.conclusion));
const offered = (goal: string, logic: Logic = "LIK") =>
  fitting(parseSequent(goal), logic).map((application) => label(application, parseSequent(goal)));

describe("a draft", () => {
  test("is judged by the checker once no goal is open", () => {
    const draft = play(RV, "⊃R; ∨R; □R; ◇R; □L; ∨L; id");
    expect(openGoals(draft)).toEqual(["⇒ ⟨□(p ∨ q) ⇒ ◇p, [q ⇒ q, p]⟩"]);
    expect(draft.finished()).toBeUndefined();
    draft.play(readMove(draft, "id"));
    expect(draft.finished()).toMatchObject({ logic: "LIK", steps: 8 });
  });

  test("undoes its last move, on whichever goal that was", () => {
    const draft = play("p | q |- q | p", "∨L; goal 2: ∨R");
    expect(openGoals(draft)).toEqual(["p ⇒ q ∨ p", "q ⇒ q, p"]);
    expect(openGoals(draft.undone())).toEqual(["p ⇒ q ∨ p", "q ⇒ q ∨ p"]);
  });

  test("takes no rule that its logic lacks", () => {
    const draft = new PartialDerivation(parseFormula("[]p"), "FIK");
    const application = { rule: "boxR", at: [], principal: [parseFormula("[]p")] } as const;
    expect(() => draft.play({ goal: 0, application })).toThrow(/not a rule of FIK/);
    expect(openGoals(play("[]p", "[]R", "FIK"))).toEqual(["⇒ ⟨⇒ [⇒ p]⟩"]);
  });

  test("has limits on its goal, its sequents and its length", () => {
    expect(() => new PartialDerivation(parseFormula(`${"(p <-> ".repeat(40)}p${")".repeat(40)}`), "LIK")).toThrow(
      /too long/,
    );
    expect(() => play("<>p", "D;".repeat(DRAFT_LIMITS.blocks + 1), "LIKD")).toThrow(/too large/);
    expect(() => play("<>p", "T<>;".repeat(DRAFT_LIMITS.moves + 1), "LIKT")).toThrow(/may have 250 steps/);
  });
});

describe("the applications on offer", () => {
  test("say which formula and which blocks, axioms first", () => {
    expect(offered("□p, r ⇒ ⟨q ⇒ q, [⇒ s]⟩, [⇒ p ∨ q]")).toEqual([
      "id q in ⟨1⟩",
      "∨R p ∨ q in [3]",
      "□L □p into [3]",
      "trans □p, r into ⟨1⟩",
      "inter↓ from [2]",
      "conf from [3]",
      "conf from [2]",
    ]);
  });

  test("leave out what would change nothing", () => {
    expect(offered("□p, q ⊃ r ⇒ q, [p ⇒]", "LIK")).toEqual([]);
    expect(offered("□p ⇒ [p ⇒]", "LIKT4")).toEqual(["T□ □p", "4□ □p into [1]"]);
  });

  test("have short labels that keep the rule and the blocks", () => {
    const goal = parseSequent(`[](${"rain & ".repeat(20)}sun) |- [|-]`);
    expect(label(fitting(goal, "LIK")[0], goal, 40)).toBe("□L □(rain ∧ rain…∧ rain ∧ sun) into [1]");
  });

  test.each(LOGICS)("in %s have labels that read back as themselves", (logic) => {
    for (const goal of fc.sample(sequents(2, formulas(1)), { seed: 3, numRuns: 25 })) {
      const draft = new PartialDerivation(goal, logic);
      for (const application of fitting(goal, logic)) {
        expect(readMove(draft, label(application, goal)).application).toEqual(application);
      }
    }
  });
});

describe("typed moves", () => {
  test.each([
    "->R; |R; []R; <>R; []L; |L; id; id",
    "impR\r\norR\r\nboxR\r\ndiaR\r\nboxL\r\norL\r\nid\r\nid\r\n",
    "(⊃R); (vR); (◻️R); (◊R); (□L); (\\/L); (ID); (id).",
    "1. —>r\n2. \\vee_R\n3. \\Box_R\n4. \\Diamond_R <>p to 2\n5. box_L [](p|q) into [2]\n6. orL in block 2\n7. id p\n8. id",
    "```\n→R;;\u00a0∨R; □R\u200b; ◇R; □L; ∨L; Goal 2: id q; id\n```",
  ])("%j", (moves) => {
    expect(play(RV, moves).finished()?.steps).toBe(8);
  });

  test.each(LOGICS)("every rule of %s goes by its printed name and its name in the JSON", (logic) => {
    const goal = parseSequent(
      "⊥, p, p ∧ q, p ∨ q, p ⊃ q, □p, ◇p ⇒ ⊤, p, p ∧ q, p ∨ q, p ⊃ q, □p, ◇p, ⟨⇒ [⇒]⟩, [⇒ ⟨⇒⟩]",
    );
    for (const rule of classroomRules(logic)) {
      const text = label(applicationsOf(rule, goal, logic)[0], goal);
      for (const typed of [text, text.replace(RULE_NAMES[rule], rule)]) {
        expect(readMove(new PartialDerivation(goal, logic), typed).application.rule).toBe(rule);
      }
    }
  });

  test("the structural rules have ASCII names, and (trans) takes some formulas or all", () => {
    const goal = "p, q ⇒ ⟨⇒ [⇒ s]⟩, [r ⇒]";
    expect(openGoals(play(goal, "trans q; inter->; inter-down from 2"))).toEqual([
      "p, q ⇒ ⟨q ⇒ [⇒ s], [r ⇒]⟩, [r ⇒], [⇒ s]",
    ]);
    expect(openGoals(play(goal, "trans"))).toEqual(["p, q ⇒ ⟨p, q ⇒ [⇒ s]⟩, [r ⇒]"]);
    expect(showMoves(play(goal, "trans q"))).toBe("trans q into ⟨1⟩");
  });

  test.each([
    ["&L", /applies in more than one way. Write “∧L p ∧ q” or “∧L q ∧ r”/],
    ["&L p & r", /does not apply in that way/],
    ["&L p & q; |R", /^Step 2, “\|R”: \(∨R\) does not apply/],
    ["D", /\(D\) is not a rule of LIK/],
    ["cut", /starts with a rule's name/],
    ["goal 3: &L", /no goal 3/],
    ["&L p &", /Expected/],
    [" ; ", /no step here/],
    ["&L p & q; id; id", /Step 3.*finished/],
  ])("%j is refused", (moves, message) => {
    expect(() => play("p & q, q & r |- p", moves)).toThrow(message);
  });

  test("nothing that is typed gives anything but an InputError", () => {
    const words = ["id", "[]L", "conf", "trans", "inter->", "in", "from", "into", "0", "1", "9", "p", ",", ";", "goal"];
    for (const typed of fc.sample(fc.array(fc.constantFrom(...words), { maxLength: 6 }), { seed: 1, numRuns: 500 })) {
      try {
        play("□p, p ⇒ ⟨⇒ [⇒]⟩, [q ⇒]", typed.join(" "));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }
  });
});

describe("the stored form", () => {
  const stored = {
    version: 1,
    logic: "LIK",
    goal: "◇⊤ ∨ ¬◇⊤",
    moves: [
      { goal: 0, rule: "orR", at: [], principal: [0] },
      { goal: 0, rule: "impR", at: [], principal: [1] },
      { goal: 0, rule: "diaL", at: [0], principal: [0] },
      { goal: 0, rule: "interDown", at: [], principal: [], from: [0, 0] },
      { goal: 0, rule: "diaR", at: [], principal: [0], into: 1 },
      { goal: 0, rule: "topR", at: [1], principal: [0] },
    ],
  };

  test("of version 1 still replays", () => {
    const draft = replay(savedDraft.parse(stored));
    expect(showMoves(draft)).toBe("∨R; ⊃R; ◇L; inter↓; ◇R; ⊤R");
    expect(draft.finished()?.steps).toBe(6);
  });

  test("is what a draft is saved as", () => {
    const draft = play(stored.goal, "|R; ~R; <>L; interdown; <>R; topR");
    expect(JSON.parse(JSON.stringify(save(draft, stored.goal)))).toEqual(stored);
  });
});
