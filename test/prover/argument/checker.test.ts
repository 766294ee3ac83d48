import { describe, expect, it } from "vitest";
import { checkLabelled } from "../../../prover/check/labelled.js";
import { effectOf, faultInRule } from "../../../prover/check/labelled-rules.js";
import { CONDITIONS } from "../../../prover/logics/conditions.js";
import { ALL_LOGICS, type Logic } from "../../../prover/logics/logics.js";
import { parseFormula } from "../../../prover/notation/parse.js";
import { bot } from "../../../prover/syntax/formula.js";
import {
  type Fact,
  forced,
  type Inference,
  type LabelledProof,
  type LabelledStep,
  link,
  refutationOf,
  refuted,
} from "../../../prover/syntax/labelled.js";
import { asSequent } from "../../../prover/syntax/sequent.js";
import { allFrames, allModels, forces, modelOn, type Tiny } from "../support.js";

const f = (text: string) => parseFormula(text);

function holds(m: Tiny, at: number[], fact: Fact) {
  if ("relation" in fact) {
    const [x, y] = [at[fact.from], at[fact.to]];
    return { "≤": m.leq(x, y), R: m.r(x, y), "=": x === y }[fact.relation];
  }
  const x = at[fact.world];
  if (fact.sign === "sees no") return !m.worlds.some((y) => m.r(x, y) && forces(m, y, fact.formula));
  return forces(m, x, fact.formula) === (fact.sign === "⊩");
}

const tuples = (worlds: number[], length: number): number[][] =>
  length === 0 ? [[]] : tuples(worlds, length - 1).flatMap((start) => worlds.map((x) => [...start, x]));

function isSound(inference: Inference, models: Tiny[]) {
  const { uses, cases, fresh } = effectOf(inference);
  return models.every((m) => {
    const choices = tuples(m.worlds, fresh.length);
    return tuples(m.worlds, inference.worlds.length - fresh.length).every(
      (old) =>
        !uses.every((fact) => holds(m, old, fact)) ||
        choices.some((more) => cases.some((facts) => facts.every((fact) => holds(m, [...old, ...more], fact)))),
    );
  });
}

/** Each form with each number of worlds: `faultInRule` is to pick out the right ones. */
const withWorlds = (forms: object[]) =>
  forms.flatMap((form) =>
    [1, 2, 3, 4].map((count) => ({ ...form, worlds: [0, 1, 2, 3].slice(0, count) }) as Inference),
  );

/** All the models of up to two worlds, and some of three. */
function modelsOf(logic: Logic, stride: number) {
  const frames = allFrames(logic, 3).filter((_, index) => index % stride === 0);
  const upSet = (sets: number[], index: number) => sets[index % sets.length];
  const larger = frames.map((frame, n) => modelOn(frame, upSet(frame.upSets, n), upSet(frame.upSets, n >> 1)));
  return [...allModels(logic, 1), ...allModels(logic, 2), ...larger].map((m) => ({ ...m, known: new Map() }));
}

describe("the rules of labelled proofs", () => {
  const FORMULAS = ["p", "true", "false", "p & <>q", "p | []q", "p -> q", "[]p", "<>p", "<>false"].map(f);
  const ON_FORMULAS = "clash topR andL andR orL orR impL impR boxL boxR diaL diaRGlobal unseen up down fallible cut";

  it("hold in every small model, fallible worlds included, unless they ask for more", () => {
    const facts = [forced(0, f("<>p")), refuted(1, f("p")), link(0, "R", 1), link(1, "≤", 0)];
    const inferences = withWorlds([
      ...ON_FORMULAS.split(" ").flatMap((rule) => FORMULAS.map((formula) => ({ rule, formula }))),
      ...["refl", "trans", "fallibleSeen"].map((rule) => ({ rule })),
      ...facts.map((fact) => ({ rule: "equal", fact })),
    ]).filter((inference) => !faultInRule(inference, "CK"));
    expect(new Set(inferences.map(({ rule }) => rule)).size).toBe(21);
    const models = modelsOf("CK", 97);
    expect(inferences.filter((inference) => !isSound(inference, models))).toEqual([]);
  });

  const PARTICULAR = withWorlds([
    { rule: "botL", formula: bot },
    { rule: "diaR", formula: f("<>p") },
    ...CONDITIONS.map((condition) => ({ rule: "frame", condition })),
  ]);

  it("that ask for more hold in every logic that allows them", () => {
    for (const logic of ALL_LOGICS) {
      const models = modelsOf(logic, 31);
      const allowed = PARTICULAR.filter((inference) => !faultInRule(inference, logic));
      expect([logic, allowed.filter((inference) => !isSound(inference, models))]).toEqual([logic, []]);
    }
  });

  it("that ask for more would each fail in CK, which refuses them", () => {
    const models = modelsOf("CK", 97);
    const somewhere = PARTICULAR.filter((inference) => ALL_LOGICS.some((logic) => !faultInRule(inference, logic)));
    expect(somewhere.length).toBe(2 + CONDITIONS.length);
    expect(somewhere.filter((inference) => isSound(inference, models) || !faultInRule(inference, "CK"))).toEqual([]);
  });
});

describe("the checker of labelled proofs", () => {
  const chain = (...inferences: object[]) =>
    inferences.reduceRight<LabelledStep[]>((next, inference) => [{ ...inference, next } as LabelledStep], [])[0];
  const on = (rule: string, formula: string, ...worlds: number[]) => ({ rule, formula: f(formula), worlds });
  function faultOf(goal: string, logic: Logic, first: LabelledStep, more: Partial<LabelledProof> = {}) {
    const result = checkLabelled({ ...refutationOf(asSequent(f(goal))), first, ...more }, f(goal), logic);
    return result.ok ? undefined : result.fault.message;
  }
  const loop = { rule: "frame", condition: "reflexive", worlds: [1] };
  const T = [on("impR", "[]p -> p", 0, 1), loop, on("boxL", "[]p", 1, 1), on("clash", "p", 1)];

  it("accepts a proof only in a logic with its conditions", () => {
    expect(faultOf("[]p -> p", "IKT", chain(...T))).toBeUndefined();
    expect(faultOf("[]p -> p", "IKD", chain(...T))).toMatch(/reflexive is not a condition of IKD/);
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
    expect(faultOf(goal, "IKT", first)).toMatch(message);
  });

  it("keeps the facts of one case out of the other", () => {
    const clash = chain(on("clash", "p", 0));
    expect(faultOf("p", "K", { ...on("cut", "p", 0), next: [clash, clash] } as LabelledStep)).toMatch(/not known/);
  });

  it("refuses a further assumption, an unproved lemma, and a lemma that uses itself", () => {
    const assumptions = [refuted(0, f("p")), forced(0, f("p"))];
    expect(faultOf("p", "K", chain(on("clash", "p", 0)), { assumptions })).toMatch(/assumes more/);
    const lemma = { worlds: 1, assumptions: [refuted(0, f("p"))], first: chain(on("clash", "p", 0)) };
    const use = chain({ rule: "lemma", lemma, worlds: [0] });
    expect(faultOf("p", "K", use)).toMatch(/not known/);
    lemma.first = use;
    expect(faultOf("p", "K", use)).toMatch(/depends on itself/);
  });
});
