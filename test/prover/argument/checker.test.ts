import { describe, expect, it } from "vitest";
import { effectOf, faultInRule } from "../../../prover/check/labelled-rules.js";
import { CONDITIONS } from "../../../prover/logics/conditions.js";
import { ALL_LOGICS, type Logic } from "../../../prover/logics/logics.js";
import { parseFormula } from "../../../prover/notation/parse.js";
import { bot } from "../../../prover/syntax/formula.js";
import { type Fact, forced, type Inference, link, refuted } from "../../../prover/syntax/labelled.js";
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
