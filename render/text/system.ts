/** A Hilbert system in words, for one who is to write a proof in it. */
import { baseOf } from "../../prover/hilbert/axioms.js";
import type { Lemma } from "../../prover/hilbert/calculus.js";
import { type HilbertSystem, namesOf, type StandardRule, type SystemRule } from "../../prover/hilbert/system.js";
import { respelled } from "../../prover/notation/dialect.js";
import { parseFormula } from "../../prover/notation/parse.js";
import { show } from "../../prover/notation/print.js";
import { listed } from "./words.js";

const shown = (text: string): string => show(parseFormula(text));

const RULES: Readonly<Record<StandardRule, string>> = {
  PL: "any propositional step, from earlier lines or from none",
  TAUT: "any tautology",
  MP: "modus ponens",
  NEC: "necessitation",
  RK: "from A ⊃ B to □A ⊃ □B, with any number of antecedents",
  RM: "from A ⊃ B to □A ⊃ □B or ◇A ⊃ ◇B",
  RE: "replacing a part by an equivalent",
  SUB: "substituting for atoms",
};

/** A sentence each for its axioms, definitions and rules, and for the lemmas. */
export function systemInWords(system: HilbertSystem, lemmas: readonly Lemma[] = []): string[] {
  const axioms = namesOf(system.axioms).map((name) => {
    const forms = system.axioms.filter((axiom) => axiom.name === name).map(({ schema }) => shown(schema));
    return `(${name}) ${listed(forms, "or")}`;
  });
  const definitions = system.definitions.map(
    ({ name, defined, meaning }) => `(${name}) ${shown(defined)} is ${shown(meaning)}`,
  );
  const isClassical = baseOf(system.logic) === "CPL";
  const rules = system.rules.map((rule) => ruleInWords(rule, isClassical));
  const cited = lemmas.map(({ name, hypotheses, formula }) =>
    hypotheses.length > 0
      ? `(${name}) from ${listed(hypotheses.map(show))} to ${show(formula)}`
      : `(${name}) ${show(formula)}`,
  );
  const sections = { Axioms: axioms, Definitions: definitions, Rules: rules, "You may cite any instance of": cited };
  return Object.entries(sections).flatMap(([title, items]) =>
    items.length > 0 ? [`${title}: ${items.join("; ")}.`] : [],
  );
}

function ruleInWords(rule: SystemRule, isClassical: boolean): string {
  if (!("is" in rule)) return `(${rule.name}) from ${listed(rule.premises.map(shown))} to ${shown(rule.conclusion)}`;
  const words = respelled(RULES[rule.is]);
  return `(${rule.name}) ${isClassical ? words : words.replace("propositional", "intuitionistic").replace("tautology", "intuitionistic theorem")}`;
}
