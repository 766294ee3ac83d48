import { checkDerivation } from "../../../prover/check/derivation.js";
import { checkLabelled } from "../../../prover/check/labelled.js";
import { checkCountermodel } from "../../../prover/check/model.js";
import { parseFormula, parseSequent } from "../../../prover/notation/parse.js";
import { refutationOf } from "../../../prover/syntax/labelled.js";
import { worldNames } from "../../../prover/syntax/model.js";

// The tests in this folder are run once for each mutant of the checkers, so they must be quick and synchronous.

export const f = (text) => parseFormula(text);
export const s = (text) => parseSequent(/=>|⇒/.test(text) ? text : `=> ${text}`);

/** A step of a derivation. Principal formulas are separated by semicolons. */
export function step(conclusion, rule, principal = "", premises = [], more = {}) {
  return {
    conclusion: s(conclusion),
    rule,
    at: [],
    principal: principal.split(";").filter(Boolean).map(f),
    premises,
    ...more,
  };
}

/** An inference of a labelled proof, and a proof without splits. */
export const on = (rule, formula, ...worlds) => ({ rule, formula: f(formula), worlds });
export const chain = (...inferences) => inferences.reduceRight((next, each) => [{ next, ...each }], [])[0];
export const proofOf = (goal, first, more = {}) => ({ ...refutationOf(s(goal)), first, ...more });

/** Edges are pairs of digits, as in "01 12". */
export function model(size, leq = "", r = "", valuation = {}, fallible = undefined) {
  const edges = (text) => (text.match(/\d\d/g) ?? []).map((pair) => [...pair].map(Number));
  const plain = {
    worlds: worldNames(size),
    leq: edges(leq),
    r: edges(r),
    valuation: new Map(Object.entries(valuation)),
  };
  return fallible ? { ...plain, fallible } : plain;
}

const faultIn = (result) => (result.ok ? "accepted" : result.fault.message);

export const derivationFault = (root, logic = "LIK", goal = root.conclusion, options = undefined) =>
  faultIn(checkDerivation(root, goal, logic, options));
export const labelledFault = (goal, logic, first, more = {}) =>
  faultIn(checkLabelled(proofOf(goal, first, more), s(goal), logic));
export const modelFault = (model, goal, logic = "LIK", root = 0) =>
  faultIn(checkCountermodel({ model, root }, typeof goal === "string" ? s(goal) : goal, logic));
