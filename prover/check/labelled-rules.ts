/** Trusted: the rules of labelled proofs. There is one for each half of a forcing clause, and one for all frame conditions. */
import { conditionOf, type Pair, variablesOf } from "../logics/conditions.js";
import { definitionOf, guarantees, type Logic, requires } from "../logics/logics.js";
import { bot, type Formula, partsOf, top } from "../syntax/formula.js";
import {
  type Fact,
  type FormulaRule,
  forced,
  type Inference,
  link,
  refuted,
  renamed,
  seesNo,
} from "../syntax/labelled.js";

/** Wherever all of `uses` hold, so do all the facts of some case, for some choice of the `fresh` worlds. */
export interface Effect {
  readonly uses: readonly Fact[];
  readonly cases: readonly (readonly Fact[])[];
  readonly fresh: readonly number[];
}

const effect = (uses: readonly Fact[], cases: Fact[][], ...fresh: number[]): Effect => ({ uses, cases, fresh });

/** What an inference uses and gives. It means nothing if `faultInRule` objects. */
export function effectOf(inference: Inference): Effect {
  const { worlds } = inference;
  const [x, y, z] = worlds;
  switch (inference.rule) {
    case "refl":
      return effect([], [[link(x, "≤", x), link(x, "=", x)]]);
    case "trans":
      return effect([link(x, "≤", y), link(y, "≤", z)], [[link(x, "≤", z)]]);
    case "fallibleSeen":
      return effect([forced(x, bot), link(x, "R", y)], [[forced(y, bot)]]);
    case "equal": {
      const as = (one: number): Fact => renamed(inference.fact, (world) => (world === x || world === y ? one : world));
      return effect([link(x, "=", y), inference.fact], [[as(x), as(y)]]);
    }
    case "frame": {
      const condition = conditionOf(inference.condition);
      const { every, some } = variablesOf(condition);
      const names = [...every, ...some];
      const fact = ([from, relation, to]: Pair): Fact =>
        link(worlds[names.indexOf(from)], relation, worlds[names.indexOf(to)]);
      return effect(
        condition.given.map(fact),
        condition.cases.map((pairs) => pairs.map(fact)),
        ...worlds.slice(every.length),
      );
    }
    case "lemma":
      return effect(
        inference.lemma.assumptions.map((fact) => renamed(fact, (world) => worlds[world])),
        [],
      );
    default:
      return effectOnFormula(inference.rule, inference.formula, x, y, z);
  }
}

function effectOnFormula(rule: FormulaRule, formula: Formula, x: number, y: number, z: number): Effect {
  const [a, b] = partsOf(formula);
  const [holds, fails] = [forced(x, formula), refuted(x, formula)];
  switch (rule) {
    case "clash":
      return effect([holds, fails], []);
    case "botL":
      return effect([forced(x, bot)], []);
    case "topR":
      return effect([refuted(x, top)], []);
    case "andL":
      return effect([holds], [[forced(x, a), forced(x, b)]]);
    case "andR":
      return effect([fails], [[refuted(x, a)], [refuted(x, b)]]);
    case "orL":
      return effect([holds], [[forced(x, a)], [forced(x, b)]]);
    case "orR":
      return effect([fails], [[refuted(x, a), refuted(x, b)]]);
    case "impL":
      return effect([holds], [[refuted(x, a)], [forced(x, b)]]);
    case "impR":
      return effect([fails], [[link(x, "≤", y), forced(y, a), refuted(y, b)]], y);
    case "boxL":
      return effect([holds, link(x, "R", y)], [[forced(y, a)]]);
    case "boxR":
      return effect([fails], [[link(x, "≤", y), link(y, "R", z), refuted(z, a)]], y, z);
    case "diaL":
      return effect([holds], [[link(x, "R", y), forced(y, a)]], y);
    case "diaR":
      return effect([fails, link(x, "R", y)], [[refuted(y, a)]]);
    case "diaRGlobal":
      return effect([fails], [[link(x, "≤", y), seesNo(y, a)]], y);
    case "unseen":
      return effect([seesNo(x, formula), link(x, "R", y)], [[refuted(y, formula)]]);
    case "up":
      return effect([holds, link(x, "≤", y)], [[forced(y, formula)]]);
    case "down":
      return effect([fails, link(y, "≤", x)], [[refuted(y, formula)]]);
    case "fallible":
      return effect([forced(x, bot)], [[holds]]);
    case "cut":
      return effect([], [[holds], [fails]]);
  }
}

/** How many worlds each rule takes, and the kind of its formula where that matters. */
const SHAPES: Readonly<Record<Exclude<Inference["rule"], "frame" | "lemma">, readonly [number, Formula["kind"]?]>> = {
  clash: [1],
  botL: [1, "bot"],
  topR: [1, "top"],
  andL: [1, "and"],
  andR: [1, "and"],
  orL: [1, "or"],
  orR: [1, "or"],
  impL: [1, "imp"],
  impR: [2, "imp"],
  boxL: [2, "box"],
  boxR: [3, "box"],
  diaL: [2, "dia"],
  diaR: [2, "dia"],
  diaRGlobal: [2, "dia"],
  unseen: [2],
  up: [2],
  down: [2],
  fallible: [1],
  fallibleSeen: [2],
  cut: [1],
  refl: [1],
  trans: [3],
  equal: [2],
};

/** Whether this names a rule other than "frame" and "lemma". */
export function isLabelledRule(name: string): boolean {
  return Object.hasOwn(SHAPES, name);
}

/** Why this is not a well-formed use of one of the logic's rules, if it is not. */
export function faultInRule(inference: Inference, logic: Logic): string | undefined {
  let worlds: number;
  if (inference.rule === "lemma") worlds = inference.lemma.worlds;
  else if (inference.rule === "frame") {
    if (!requires(logic, inference.condition)) return `${inference.condition} is not a condition of ${logic}`;
    worlds = Object.values(variablesOf(conditionOf(inference.condition))).flat().length;
  } else {
    const [count, kind] = SHAPES[inference.rule];
    if (kind && !("formula" in inference && inference.formula.kind === kind)) return "its formula has the wrong form";
    if (inference.rule === "botL" && definitionOf(logic).fallible) return `a world of ${logic} may force ⊥`;
    if (inference.rule === "diaR" && !guarantees(logic, "FC")) return `${logic} lacks FC, so its ◇ is not local`;
    worlds = count;
  }
  return inference.worlds.length === worlds ? undefined : `it takes ${worlds} worlds`;
}
