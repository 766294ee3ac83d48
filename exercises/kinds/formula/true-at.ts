/** A formula that holds at just some worlds of a model. */
import { Semantics } from "../../../prover/check/semantics.js";
import type { Logic } from "../../../prover/logics/logics.js";
import type { Formula } from "../../../prover/syntax/formula.js";
import type { Model } from "../../../prover/syntax/model.js";
import { explainForcing } from "../../../render/explain/explain.js";
import { truthWords } from "../../../render/text/truth.js";
import { counted, listed } from "../../../render/text/words.js";
import type { Aim } from "./aim.js";
import { shortestWith } from "./search.js";

export function trueAt(model: Model, wanted: readonly string[], logic: Logic): Aim {
  const { forced } = truthWords(logic);
  const semantics = new Semantics(model);
  const where = wanted.length > 0 ? `at ${listed(wanted)}, and at no other world` : "at no world";
  const picture = (formula: Formula) => ({ model, forcing: formula, logic });
  return {
    brief: `${forced} at just ${listed(wanted) || "no world"} in a model of ${counted(model.worlds.length, "world")}`,
    question: [`Give a formula that is ${forced} ${where} of this model.`, { model, logic }],
    given: [{ model, logic }, `Your formula must be ${forced} ${where}.`],

    faultIn(formula) {
      const world = model.worlds.findIndex((name, index) => semantics.forces(index, formula) !== wanted.includes(name));
      if (world < 0) return undefined;
      const [name, holds] = [model.worlds[world], semantics.forces(world, formula)];
      return {
        mistake: `${holds ? "holds" : "fails"} at ${name}`,
        feedback: () => [
          holds
            ? `It is ${forced} at ${name}, where it should not be.`
            : `It is not ${forced} at ${name}, where it should be.`,
          ...explainForcing(model, world, formula, logic),
          picture(formula),
        ],
      };
    },

    reasons: (formula) => [`It is ${forced} ${where}.`, picture(formula)],

    advice: () => [
      "For each world that is to be left out, find something that tells the wanted ones from it: an atom, or what it sees. Then join your findings.",
    ],

    search: (language) =>
      shortestWith(model.worlds.map((name) => Number(wanted.includes(name))).join(""), [model], language),
  };
}
