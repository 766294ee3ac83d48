import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { classroomRules, premisesOf, speedRules } from "../../prover/check/rules.js";
import { PRINCIPAL_SIDE } from "../../prover/classroom/principal-side.js";
import { ALL_LOGICS, type Logic } from "../../prover/logics/logics.js";
import { parseFormula } from "../../prover/notation/parse.js";
import type { Application, Rule } from "../../prover/syntax/derivation.js";
import type { Formula } from "../../prover/syntax/formula.js";
import { type Block, block, placesIn, type Sequent, sequent } from "../../prover/syntax/sequent.js";
import { allFrames, forces, modelOn, refutes, type Tiny } from "./support.js";

const POOL = [
  "p",
  "q",
  "true",
  "false",
  "p & q",
  "p | q",
  "p & true",
  "q | false",
  "p -> q",
  "[]p",
  "<>p",
  "[]q",
  "<>q",
].map((text) => parseFormula(text));

/** A sequent that says all that the pool can of a world, and of a few worlds that it reaches. */
function portrait(m: Tiny, x: number, depth: number, next: () => number): Sequent {
  const blocks = (["imp", "modal", "modal"] as const).flatMap((kind): Block[] => {
    const reached = m.worlds.filter((y) => (kind === "imp" ? m.leq : m.r)(x, y) && !m.fallible?.(y));
    if (depth === 0 || reached.length === 0 || next() % 4 === 0) return [];
    return [block(kind, portrait(m, reached[next() % reached.length], depth - 1, next))];
  });
  const side = (value: boolean) => POOL.filter((formula) => forces(m, x, formula) === value);
  return sequent(side(true), side(false), blocks);
}

/** Every way to aim a rule at a sequent. One that cannot fit is left out where the rule's name shows that. */
function* attempts(goal: Sequent, rule: Rule): Generator<Application> {
  const kind = /and|or|imp|box|dia|bot|top/i.exec(rule)?.[0].toLowerCase();
  const side = PRINCIPAL_SIDE[rule];
  const places = placesIn(goal);
  for (const { path: at, sequent: here } of places) {
    let principals: Formula[][] = side ? here[side].filter((f) => f.kind === (kind ?? "box")).map((f) => [f]) : [[]];
    if (rule === "diaRGlobal") principals = principals.flatMap(([a]) => here.left.map((b) => [a, b]));
    if (rule === "id" || rule === "idAny") principals = here.left.slice(0, 1).map((formula) => [formula]);
    const intos = /^(boxL|diaR|four.*|trans|interForward)$/.test(rule) ? [...here.blocks.keys()] : [undefined];
    const tos = /^(b[BD]|five)/.test(rule) ? places.map(({ path }) => path) : [undefined];
    const froms = side ? [undefined] : placesIn(here).map(({ path }) => path);
    for (const principal of principals) {
      for (const from of froms)
        for (const into of intos) for (const to of tos) yield { rule, at, principal, from, into, to };
    }
  }
}

/** For each use of the rules on portraits of models of three worlds: whether the world refutes a premise too. */
function* uses(logic: Logic, rules: readonly Rule[], models: number): Generator<[Rule, boolean]> {
  const frames = allFrames(logic, 3).filter((frame) => !(frame as Partial<Tiny>).fallible?.(0));
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed: 31, numRuns: 60 * models });
  const next = () => numbers.pop() ?? 0;
  for (let count = 0; count < models; count++) {
    const frame = frames[next() % frames.length];
    const upSet = () => frame.upSets[next() % frame.upSets.length];
    const m = { ...modelOn(frame, upSet(), upSet()), known: new Map() };
    const goal = portrait(m, 0, 2, next);
    for (const rule of rules) {
      for (const application of attempts(goal, rule)) {
        const premises = premisesOf(goal, application, logic, true);
        if (premises.ok) yield [rule, premises.value.some((premise) => refutes(m, 0, premise))];
      }
    }
  }
}

const AXIOMS: Rule[] = ["id", "idAny", "botL", "topR"];

describe("the rules", () => {
  it.each(ALL_LOGICS)("of %s are sound: a world that refutes the conclusion refutes a premise", (logic) => {
    const rules = [...classroomRules(logic), ...speedRules(logic)].filter((rule) => rule !== "cut");
    const results = [...uses(logic, rules, 12)];
    expect(results.filter(([, sound]) => !sound)).toEqual([]);
    const used = new Set(results.map(([rule]) => rule));
    expect(rules.filter((rule) => !used.has(rule) && !AXIOMS.includes(rule))).toEqual([]);
  });

  it.each<[Rule, Logic]>([
    ["diaL", "CK"],
    ["diaR", "WK"],
    ["interForward", "WK"],
    ["boxR", "IK"],
    ["interDown", "IK"],
    ["conf", "IK"],
    ["interBack", "LIK"],
    ["lift", "LIK"],
    ["impRClassical", "IS5"],
    ["D", "IKB4"],
    ["TBox", "IKD45"],
    ["bBox", "IS4"],
    ["bDia", "IKD45"],
    ["fourBox", "IKTB"],
    ["fourDia", "CS4"],
    ["fiveBox", "IS4"],
    ["fiveDia", "IKTB"],
  ])("are shown by the same test to need their conditions: %s fails in %s", (rule, logic) => {
    expect([...classroomRules(logic), ...speedRules(logic)]).not.toContain(rule);
    let failed = false;
    for (const [, sound] of uses(logic, [rule], 400)) {
      failed = !sound;
      if (failed) break;
    }
    expect(failed).toBe(true);
  });
});
