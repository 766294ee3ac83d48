import { describe, expect, it } from "vitest";
import { checkLabelled } from "../../../prover/check/labelled.js";
import { effectOf, faultInRule } from "../../../prover/check/labelled-rules.js";
import { ascii } from "../../../prover/notation/print.js";
import { bot } from "../../../prover/syntax/formula.js";
import {
  type Fact,
  forced,
  type LabelledStep,
  link,
  refutationOf,
  refuted,
  seesNo,
} from "../../../prover/syntax/labelled.js";
import { chain, f, labelledFault, on, s } from "./support.js";

describe("the checker of labelled proofs", () => {
  const loop = { rule: "frame", condition: "reflexive", worlds: [1] };
  const T = [on("impR", "[]p -> p", 0, 1), loop, on("boxL", "[]p", 1, 1), on("clash", "p", 1)];

  it("accepts a proof only in a logic with its conditions", () => {
    expect(labelledFault("[]p -> p", "IKT", chain(...T))).toBe("accepted");
    expect(labelledFault("[]p -> p", "IKD", chain(...T))).toMatch(/reflexive is not a condition of IKD/);
  });

  it.each([
    ["a fact that is not known", "[]p -> p", chain(T[0], T[2], T[3]), /not known/],
    ["a case left open", "[]p -> p", chain(...T.slice(0, 3)), /1 cases, not 0/],
    [
      "a world that is not new",
      "p | ~p",
      chain(on("orR", "p | ~p", 0), on("impR", "~p", 0, 0), on("clash", "p", 0)),
      /not new/,
    ],
    ["one new world for two", "[]p", chain(on("boxR", "[]p", 0, 1, 1), on("clash", "p", 1)), /not new/],
    ["a world from nowhere", "p", chain({ ...loop, worlds: [7] }, on("clash", "p", 0)), /unknown/],
    ["a formula of another form", "p & q", chain(on("orR", "p & q", 0), on("clash", "p", 0)), /wrong form/],
  ])("refuses %s", (_, goal, first, message) => {
    expect(labelledFault(goal, "IKT", first)).toMatch(message);
  });

  it("keeps the facts of one case out of the other", () => {
    const clash = chain(on("clash", "p", 0));
    expect(labelledFault("p", "K", { ...on("cut", "p", 0), next: [clash, clash] } as LabelledStep)).toMatch(
      /not known/,
    );
  });

  it("refuses a further assumption, an unproved lemma, and a lemma that uses itself", () => {
    const assumptions = [refuted(0, f("p")), forced(0, f("p"))];
    expect(labelledFault("p", "K", chain(on("clash", "p", 0)), { assumptions })).toMatch(/assumes more/);
    const lemma = { worlds: 1, assumptions: [refuted(0, f("p"))], first: chain(on("clash", "p", 0)) };
    const use = chain({ rule: "lemma", lemma, worlds: [0] });
    expect(labelledFault("p", "K", use)).toMatch(/not known/);
    lemma.first = use;
    expect(labelledFault("p", "K", use)).toMatch(/depends on itself/);
  });

  it("knows only the worlds that the proof starts with, and those of the case at hand", () => {
    const witness = chain(on("diaL", "<>p", 0, 1), on("clash", "p", 1));
    expect(labelledFault("<>p => [=> p]", "K", witness, { worlds: 1 })).toMatch(/a world is unknown/);
    expect(labelledFault("<>p => [=> p]", "K", witness)).toMatch(/not new/);
    expect(
      labelledFault("=> [=>]", "K", chain(on("topR", "true", 0)), { worlds: 1, assumptions: [link(0, "R", 1)] }),
    ).toMatch(/a world is unknown/);
    const both = (...next) => ({ ...on("andR", "(p -> p) & (q -> q)", 0), next });
    const closing = (atom, world, ...more) =>
      chain(...more, on("impR", `${atom} -> ${atom}`, 0, world), on("clash", atom, world));
    const fault = (...next) => labelledFault("(p -> p) & (q -> q)", "IK", both(...next));
    expect(fault(closing("p", 1), closing("q", 1))).toBe("accepted");
    expect(fault(closing("p", -1), closing("q", 2))).toBe("accepted");
    expect(fault(closing("p", 1, { rule: "refl", worlds: [2] }), closing("q", 2))).toMatch(/a world is unknown/);
    expect(fault(closing("p", 1), chain(on("impR", "q -> q", 0, 1), on("clash", "p", 1)))).toMatch(/not known/);
    expect(fault(closing("p", 1), closing("q", 1), closing("q", 1))).toMatch(/2 cases, not 3/);
  });

  it("applies no rule to a world that is not there, even if the rule then gives nothing", () => {
    const lemma = {
      worlds: 2,
      assumptions: [forced(0, f("p")), refuted(0, f("p"))],
      first: chain(on("clash", "p", 0)),
    };
    const use = (...worlds) => labelledFault("p => p", "K", chain({ rule: "lemma", lemma, worlds }));
    expect([use(0, 0), use(0, 5)]).toEqual(["accepted", "(lemma) does not apply: a world is unknown"]);
  });

  it("carries any kind of fact to an equal world", () => {
    for (const fact of [link(0, "=", 0), seesNo(0, f("p"))]) {
      const lemma = {
        worlds: 1,
        assumptions: [link(0, "=", 0), fact],
        first: chain({ rule: "equal", worlds: [0, 0], fact }),
      };
      expect(labelledFault("p", "K", chain({ rule: "lemma", lemma, worlds: [0] }))).toMatch(/1 cases, not 0/);
    }
  });

  it("tells facts apart by each of their parts", () => {
    const clash = (world) => chain(on("clash", "p", world));
    expect(labelledFault("p => [=> p]", "K", clash(0))).toMatch(/not known/);
    expect(labelledFault("p => q", "K", clash(0))).toMatch(/not known/);
    const passed = (x, y) => chain(on("up", "p", x, y), on("clash", "p", y));
    expect(labelledFault("p => ⟨=> p⟩", "IK", passed(0, 1))).toBe("accepted");
    expect(labelledFault("p => [=> p]", "IK", passed(0, 1))).toMatch(/not known/);
    expect(labelledFault("=> p, ⟨p =>⟩", "IK", passed(1, 0))).toMatch(/not known/);
  });

  it("takes an empty succedent for ⊥, and no other", () => {
    expect(labelledFault("false =>", "CK", chain(on("clash", "false", 0)))).toBe("accepted");
    expect(refutationOf(s("p => q, [=>], ⟨=> r⟩"))).toEqual({
      worlds: 3,
      assumptions: [
        forced(0, f("p")),
        refuted(0, f("q")),
        link(0, "R", 1),
        link(0, "≤", 2),
        refuted(1, bot),
        refuted(2, f("r")),
      ],
    });
  });

  it("uses a lemma at the worlds that are named, and counts it once", () => {
    const lemma = {
      worlds: 2,
      assumptions: [forced(0, f("[]p")), link(0, "R", 1), refuted(1, f("p"))],
      first: chain(on("boxL", "[]p", 0, 1), on("clash", "p", 1)),
    };
    const use = (...worlds) => chain({ rule: "lemma", lemma, worlds });
    const goal = "=> [=> p], [[]p => [=> p]]";
    const first = { ...on("cut", "q", 0), next: [use(2, 3), use(2, 3)] };
    expect(checkLabelled({ ...refutationOf(s(goal)), first }, s(goal), "K").value.steps).toBe(5);
    expect(labelledFault(goal, "K", use(0, 1))).toMatch(/not known/);
    expect(labelledFault(goal, "K", use(2, 3, 0))).toMatch(/takes 2 worlds/);
    expect(checkLabelled({ ...refutationOf(s("p")), first }, s("p"), "K").fault.step).toBe(first.next[1]);
  });

  it("wants every case of a frame condition closed", () => {
    const split = (...next) => ({ rule: "frame", condition: "linear", worlds: [0, 1, 2], next });
    const [left, right] = [
      chain(on("up", "p", 1, 2), on("clash", "p", 2)),
      chain(on("up", "q", 2, 1), on("clash", "q", 1)),
    ];
    const goal = "=> ⟨p => q⟩, ⟨q => p⟩";
    expect(labelledFault(goal, "LC", split(left, right))).toBe("accepted");
    expect(labelledFault(goal, "LC", split(left))).toMatch(/2 cases, not 1/);
    expect(labelledFault(goal, "LC", split(left, left))).toMatch(/not known/);
    expect(labelledFault(goal, "KC", split(left, right))).toMatch(/not a condition of KC/);
  });
});

// argument/checker.test.ts tries each of these rules on models. Here they are only held fast.
describe("a rule of labelled proofs", () => {
  const text = (fact: Fact) =>
    "sign" in fact ? `${fact.world} ${fact.sign} ${ascii(fact.formula)}` : `${fact.from} ${fact.relation} ${fact.to}`;
  const KINDS = ["p", "true", "false", "p & q", "p | q", "p -> q", "[]p", "<>p"];

  it.each([
    [on("clash", "p", 0), "0 ⊩ p, 0 ⊮ p", [], []],
    [on("botL", "false", 0), "0 ⊩ false", [], []],
    [on("topR", "true", 0), "0 ⊮ true", [], []],
    [on("andL", "p & q", 0), "0 ⊩ p & q", ["0 ⊩ p, 0 ⊩ q"], []],
    [on("andR", "p & q", 0), "0 ⊮ p & q", ["0 ⊮ p", "0 ⊮ q"], []],
    [on("orL", "p | q", 0), "0 ⊩ p | q", ["0 ⊩ p", "0 ⊩ q"], []],
    [on("orR", "p | q", 0), "0 ⊮ p | q", ["0 ⊮ p, 0 ⊮ q"], []],
    [on("impL", "p -> q", 0), "0 ⊩ p -> q", ["0 ⊮ p", "0 ⊩ q"], []],
    [on("impR", "p -> q", 0, 1), "0 ⊮ p -> q", ["0 ≤ 1, 1 ⊩ p, 1 ⊮ q"], [1]],
    [on("boxL", "[]p", 0, 1), "0 ⊩ []p, 0 R 1", ["1 ⊩ p"], []],
    [on("boxR", "[]p", 0, 1, 2), "0 ⊮ []p", ["0 ≤ 1, 1 R 2, 2 ⊮ p"], [1, 2]],
    [on("diaL", "<>p", 0, 1), "0 ⊩ <>p", ["0 R 1, 1 ⊩ p"], [1]],
    [on("diaR", "<>p", 0, 1), "0 ⊮ <>p, 0 R 1", ["1 ⊮ p"], []],
    [on("diaRGlobal", "<>p", 0, 1), "0 ⊮ <>p", ["0 ≤ 1, 1 sees no p"], [1]],
    [on("unseen", "p", 0, 1), "0 sees no p, 0 R 1", ["1 ⊮ p"], []],
    [on("up", "p", 0, 1), "0 ⊩ p, 0 ≤ 1", ["1 ⊩ p"], []],
    [on("down", "p", 0, 1), "0 ⊮ p, 1 ≤ 0", ["1 ⊮ p"], []],
    [on("fallible", "p", 0), "0 ⊩ false", ["0 ⊩ p"], []],
    [on("cut", "p", 0), "", ["0 ⊩ p", "0 ⊮ p"], []],
    [{ rule: "refl", worlds: [0] }, "", ["0 ≤ 0, 0 = 0"], []],
    [{ rule: "trans", worlds: [0, 1, 2] }, "0 ≤ 1, 1 ≤ 2", ["0 ≤ 2"], []],
    [{ rule: "fallibleSeen", worlds: [0, 1] }, "0 ⊩ false, 0 R 1", ["1 ⊩ false"], []],
    [{ rule: "equal", worlds: [0, 1], fact: link(2, "R", 1) }, "0 = 1, 2 R 1", ["2 R 0, 2 R 1"], []],
    [{ rule: "equal", worlds: [0, 1], fact: forced(0, f("p")) }, "0 = 1, 0 ⊩ p", ["0 ⊩ p, 1 ⊩ p"], []],
    [{ rule: "frame", condition: "FC", worlds: [0, 1, 2, 3] }, "0 ≤ 1, 0 R 2", ["1 R 3, 2 ≤ 3"], [3]],
    [{ rule: "frame", condition: "connected", worlds: [0, 1, 2] }, "0 R 1, 0 R 2", ["1 R 2", "2 R 1", "1 = 2"], []],
    [{ rule: "frame", condition: "(x R x => false)", worlds: [0] }, "0 R 0", [], []],
  ])("has its effect, and takes only its own worlds and form of formula: %#", (inference, uses, cases, fresh) => {
    const logic = "FIK+connected+(x R x => false)";
    const effect = effectOf(inference);
    const list = (facts) => facts.map(text).join(", ");
    expect([list(effect.uses), effect.cases.map(list), effect.fresh]).toEqual([uses, cases, fresh]);
    expect(faultInRule(inference, logic)).toBeUndefined();
    expect(labelledFault("r", logic, chain(inference))).toMatch(/not known|cases, not 0/);
    for (const worlds of [inference.worlds.slice(1), [...inference.worlds, 9]]) {
      expect(faultInRule({ ...inference, worlds }, logic)).toMatch(/it takes \d worlds/);
    }
    if (!inference.formula || inference.formula === f("p")) return;
    expect(KINDS.map(f).filter((formula) => !faultInRule({ ...inference, formula }, logic))).toEqual([
      inference.formula,
    ]);
  });

  it("needs FC for the local ◇, and no fallible worlds for ⊥", () => {
    expect(faultInRule(on("diaR", "<>p", 0, 1), "WK")).toMatch(/lacks FC/);
    expect(faultInRule(on("botL", "false", 0), "CK+FC")).toMatch(/may force ⊥/);
    expect(faultInRule(on("diaRGlobal", "<>p", 0, 1), "CK")).toBeUndefined();
  });
});
