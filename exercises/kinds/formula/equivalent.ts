/** A formula that is equivalent to the author's. */
import type { Limits } from "../../../prover/base/budget.js";
import { Semantics } from "../../../prover/check/semantics.js";
import type { Logic } from "../../../prover/logics/logics.js";
import { show } from "../../../prover/notation/print.js";
import { bot, type Formula, imp } from "../../../prover/syntax/formula.js";
import type { Model, PointedModel } from "../../../prover/syntax/model.js";
import { explainForcing } from "../../../render/explain/explain.js";
import { truthWords } from "../../../render/text/truth.js";
import { evidenceFor, isValid } from "../../core/prove.js";
import type { Aim } from "./aim.js";
import { shortestWith, valuesIn } from "./search.js";

/** Each wrong guess of the search adds a model that refutes it. */
const MOST_GUESSES = 20;

export function equivalentTo(key: Formula, logic: Logic, isShown: boolean): Aim {
  const { forced } = truthWords(logic);

  /** A smallest model with a world where the one holds and the other does not. */
  function parting(holding: Formula, failing: Formula, limits: Limits): PointedModel[] {
    if (isValid(imp(holding, failing), logic, limits)) return [];
    const evidence = evidenceFor(imp(holding, failing), logic, limits);
    if (evidence.verdict === "valid") return [];
    const { model } = evidence.countermodel;
    const refuting = new Semantics(model).worldsRefuting({ left: [holding], right: [failing], blocks: [] });
    return [{ model, root: refuting.indexOf(1) }];
  }

  return {
    brief: isShown ? `equivalent in ${logic} to ${show(key)}` : `in ${logic}`,
    question: [`Give a formula that is equivalent in ${logic} to this one.`, { formula: key }],
    given: [`Any formula counts that is equivalent in ${logic} to what is asked.`],

    faultIn(formula, limits) {
      const [weak, strong] = [parting(formula, key, limits), parting(key, formula, limits)];
      const [smallest] = [...weak, ...strong].sort((a, b) => a.model.worlds.length - b.model.worlds.length);
      if (!smallest) return undefined;
      const { model, root } = smallest;
      const [yours, asked] = smallest === weak[0] ? [`is ${forced}`, "is not"] : [`is not ${forced}`, "is"];
      return {
        mistake: strong.length === 0 ? "too weak" : weak.length === 0 ? "too strong" : "says something else",
        feedback: () => [
          `In this model of ${logic}, your formula ${yours} at ${model.worlds[root]}, but what was asked for ${asked}.`,
          ...explainForcing(model, root, formula, logic),
          { model, forcing: formula, logic },
        ],
      };
    },

    reasons: (formula) =>
      formula === key ? [] : [`It is equivalent in ${logic} to ${isShown ? show(key) : "what was asked for"}.`],

    advice(limits) {
      const [found] = parting(key, bot, limits);
      if (!found) return [`What is asked for is ${forced} at no world of any model of ${logic}.`];
      const { model, root } = found;
      return [
        `What is asked for is ${forced} at ${model.worlds[root]} here. Test your formula on it.`,
        { model, logic },
      ];
    },

    search(language, limits) {
      const models: Model[] = [];
      while (models.length < MOST_GUESSES) {
        const guess = shortestWith(valuesIn(models)(key), models, language);
        const [against] = guess ? [...parting(guess, key, limits), ...parting(key, guess, limits)] : [];
        if (!against) return guess;
        models.push(against.model);
      }
      return undefined;
    },
  };
}
