/** Why a line does not follow by the rule that it names. This is advice, and decides nothing. */
import type { Step } from "../check/hilbert/proof.js";
import { respelled } from "../notation/dialect.js";
import { abridge } from "../notation/print.js";
import { box, type Formula, substitute } from "../syntax/formula.js";
import type { Base } from "./axioms.js";
import type { NamedCalculus, NamedSchema } from "./calculus.js";
import type { StepFinder } from "./finder.js";
import type { Ground } from "./names.js";
import { follows, lettersFor } from "./propositional.js";
import { namesOf, ruleName } from "./system.js";

export const shown = (formula: Formula): string => abridge(formula, 80);

export const NO_ASSUMPTIONS = "A Hilbert proof has no assumptions: every line is a theorem.";

export const REASONING: Readonly<Record<Base, string>> = { IPL: "intuitionistic logic", CPL: "propositional logic" };

export class RuleFaults {
  private readonly calculus: NamedCalculus;
  private readonly system: string;

  constructor(
    private readonly finder: StepFinder,
    private readonly formula: Formula,
    private readonly numbers: ReadonlyMap<Step, number>,
  ) {
    this.calculus = finder.calculus;
    this.system = finder.calculus.system.name;
  }

  assumption(): string {
    const { hypotheses } = this.calculus;
    if (hypotheses.length === 0) return NO_ASSUMPTIONS;
    return `It is not among the hypotheses: ${hypotheses.map(shown).join("; ")}.`;
  }

  listed(lines: readonly Step[]): string {
    return lines.map((line) => this.numbers.get(line)).join(", ");
  }

  has(ground: Ground): boolean {
    const { rules, definitions } = this.calculus;
    const needs: Partial<Record<Ground, boolean>> = {
      tautology: rules.has("PL") || rules.has("TAUT"),
      propositional: rules.has("PL"),
      MP: rules.has("MP") || rules.has("PL"),
      NEC: rules.has("NEC") || rules.has("RK"),
      monotony: rules.has("RK") || rules.has("RM"),
      replacement: rules.has("RE"),
      substitution: rules.has("SUB"),
      definition: definitions.length > 0 || rules.has("RE"),
      lemma: this.finder.schemas("lemma").length > 0,
    };
    return needs[ground] ?? true;
  }

  of(named: Ground, cited: readonly Step[]): string {
    const isPropositional = named === "tautology" || named === "propositional";
    const ground = isPropositional ? (cited.length > 0 ? "propositional" : "tautology") : named;
    if (!this.has(ground)) return this.lackingRule(ground);
    const from = cited.length > 0 ? `line ${this.numbers.get(cited[0])}` : "an earlier line";
    switch (ground) {
      case "tautology":
      case "propositional":
        return this.ofPropositional(cited);
      case "MP":
        return this.ofMp(cited);
      case "NEC":
        if (cited.length !== 1) return "NEC needs one earlier line A, where this line is □A.";
        return `NEC puts one □ before the whole of ${from}, which gives ${shown(box(cited[0].formula))}.`;
      case "monotony":
        return `${this.monotony()} This line does not come from ${from} in that way.`;
      case "replacement":
        return `Replacement changes a part of a line into an equivalent one, and no such change takes ${from} to this. Unless it is a tautology or an axiom, prove the equivalence first.`;
      case "substitution":
        return `Substitution puts a formula for every occurrence of an atom, and none takes ${from} to this.`;
      case "definition":
        return `It is not ${from} with a definition written out or put in.`;
      case "similarly":
        return "The steps of no earlier line give this one, with other formulas for its atoms. Write the steps out.";
      case "lemma":
        return `It is an instance of no lemma: ${this.finder.schemas("lemma").map(schemaText).join("; ")}.`;
      case "discharge":
        return this.calculus.hypotheses.length > 0
          ? `${this.system} has no rule that discharges a hypothesis.`
          : `${NO_ASSUMPTIONS} So it has no rule that discharges one.`;
      default:
        return this.assumption();
    }
  }

  private monotony(): string {
    const [rk, rm] = (["RK", "RM"] as const).map((rule) => ruleName(this.calculus.system, rule));
    const rules = [
      ...(rk ? [`${rk} goes from A ⊃ (B ⊃ C) to □A ⊃ (□B ⊃ □C), with any number of antecedents.`] : []),
      ...(rm ? [`${rm} goes from A ⊃ B to □A ⊃ □B, or to ◇A ⊃ ◇B.`] : []),
    ];
    return respelled(rules.join(" "));
  }

  private lackingRule(ground: Ground): string {
    const { system, rules } = this.calculus;
    const own = `${this.system}, whose rules are ${namesOf(system.rules).join(", ")}`;
    const [nec, step] = [ruleName(system, "NEC"), ruleName(system, "MP") ?? ruleName(system, "PL")];
    const ways: Partial<Record<Ground, string>> = {
      tautology: `Not every tautology is an axiom of ${this.system}, which has ${namesOf(system.axioms).join(", ")}.`,
      propositional: `A propositional step is not a rule of ${own}. Write ${rules.has("TAUT") ? "the tautology" : "the axiom"} that you need, and use MP.`,
      monotony: `That derived rule is not in ${own}.${nec && step ? ` Use ${nec}, then the axiom that distributes □, then ${step}.` : ""}`,
      replacement: `Replacement is not a rule of ${own}. Prove the equivalence of the whole lines, step by step.`,
      definition: `${this.system} has no definitions, and no rule of replacement. Write the axiom that you need on a line of its own.`,
      substitution: `Substitution is not a rule of ${this.system}. Axioms are schemas: write the instance that you need, and name the axiom.`,
      lemma: "There is no lemma to cite here. Prove it in this proof.",
    };
    return ways[ground] ?? `${ground} is not a rule of ${own}.`;
  }

  private ofPropositional(cited: readonly Step[]): string {
    const { formula, finder } = this;
    const { base } = this.calculus;
    const premises = cited.map((line) => line.formula);
    const holdsClassically = base === "IPL" && follows(premises, formula, finder.budget, "CPL");
    if (cited.length > 0) {
      const from = `from line${cited.length > 1 ? "s" : ""} ${this.listed(cited)}`;
      if (holdsClassically) return `It follows ${from} classically, but not intuitionistically.`;
      const isModal = [formula, ...premises].some(({ modalDepth }) => modalDepth > 0);
      return `It does not follow ${from} by ${REASONING[base]}${isModal ? ", which cannot look inside □ or ◇" : ""}.`;
    }
    const lack = base === "CPL" ? "not a tautology" : "not an intuitionistic theorem";
    const fault = holdsClassically ? `a classical tautology, but ${lack}` : lack;
    const letters = lettersFor([formula]);
    if (letters.size === 0 || letters.size > 4) return `It is ${fault}.`;
    const key = [...letters].map(([part, letter]) => `${shown(letter)} for ${shown(part)}`).join(", ");
    return `With ${key}, it reads ${shown(substitute(formula, letters))}, which is ${fault}.`;
  }

  private ofMp(cited: readonly Step[]): string {
    const implication = respelled("A ⊃ B");
    if (cited.length !== 2) return `MP needs two earlier lines, A and ${implication}, where B is this line.`;
    const orders = [cited, cited.toReversed()];
    for (const [{ formula: major }, minor] of orders) {
      if (major.kind === "imp" && major.left === minor.formula) {
        return `MP on lines ${this.listed(cited)} gives ${shown(major.right)}, not this line.`;
      }
    }
    for (const lines of orders) {
      const [major, minor] = lines.map(({ formula }) => formula);
      const [first, second] = lines.map((line) => this.numbers.get(line));
      if (major.kind !== "imp") continue;
      if (major.right === this.formula) {
        return `MP with line ${first} needs ${shown(major.left)}, but line ${second} is ${shown(minor)}.`;
      }
      if (major.right === minor) {
        return `MP goes from A and ${implication} to B, never back from B to A, and line ${second} is the B of line ${first}.`;
      }
    }
    return `MP needs A and ${implication}, and neither of lines ${this.listed(cited)} is an implication from the other.`;
  }
}

export function schemaText({ name, premises, conclusion }: NamedSchema): string {
  if (premises.length === 0) return `${name} is ${shown(conclusion)}`;
  return `${name} goes from ${premises.map(shown).join(" and ")} to ${shown(conclusion)}`;
}
