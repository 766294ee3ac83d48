/** Why a line is not what its justification says, and what would mend it. This is advice, and decides nothing. */
import type { Step } from "../check/hilbert/proof.js";
import { mismatch } from "../check/hilbert/schemas.js";
import { includedIn } from "../logics/logics.js";
import { isClassical, respelled } from "../notation/dialect.js";
import { abridge } from "../notation/print.js";
import { box, type Formula, substitute } from "../syntax/formula.js";
import { AXIOMS, type Axiom, axiomsOf, type Base, formsOf, HILBERT_LOGICS, hasAxiom, isInstance } from "./axioms.js";
import type { NamedCalculus, NamedSchema } from "./calculus.js";
import type { StepFinder } from "./finder.js";
import type { Grounds } from "./grounds.js";
import type { Ground, Meaning } from "./names.js";
import { follows, lettersFor } from "./propositional.js";
import { namesOf, ruleName } from "./system.js";

/** A justification, beside the proof and the system. */
export interface Claim {
  readonly named: readonly (readonly Meaning[])[];
  /** What a bare number means as the name of an axiom. */
  readonly asAxiom: readonly Meaning[];
  readonly cited: readonly Step[];
  /** A cited number that no earlier line has. */
  readonly missing?: number;
  readonly understood: boolean;
  /** It is not understood, or names only axioms that the system lacks. */
  readonly isForeign: boolean;
  /** Any step of the system may be what it means. */
  readonly isOpen: boolean;
}

export const shown = (formula: Formula): string => abridge(formula, 80);

export const NO_ASSUMPTIONS = "A Hilbert proof has no assumptions: every line is a theorem.";

const REASONING: Readonly<Record<Base, string>> = { IPL: "intuitionistic logic", CPL: "propositional logic" };

export class Faults {
  private readonly calculus: NamedCalculus;
  private readonly system: string;

  constructor(
    private readonly finder: StepFinder,
    private readonly grounds: Grounds,
    private readonly formula: Formula,
    private readonly numbers: ReadonlyMap<Step, number>,
  ) {
    this.calculus = finder.calculus;
    this.system = finder.calculus.system.name;
  }

  modal(): string {
    const { base, system } = this.calculus;
    return `${system.logic} has no □ and no ◇. Choose a modal logic, such as ${base === "CPL" ? "K" : "LIK"}.`;
  }

  unjustified(): string {
    const { system, hypotheses } = this.calculus;
    const kinds = hypotheses.length > 0 ? "an axiom or a hypothesis" : "an axiom";
    const rules = namesOf(system.rules.filter((rule) => !("is" in rule) || !["PL", "TAUT"].includes(rule.is)));
    const none = rules.length === 2 ? `neither ${rules.join(" nor ")}` : `no rule of ${this.system}`;
    return `It is not ${kinds}, and ${none} gives it from earlier lines.`;
  }

  assumption(): string {
    const { hypotheses } = this.calculus;
    if (hypotheses.length === 0) return NO_ASSUMPTIONS;
    return `It is not among the hypotheses: ${hypotheses.map(shown).join("; ")}.`;
  }

  onHypothesis(premise: Step): string {
    const hypothesis = this.finder.restsOn(premise) ?? premise;
    const how = hypothesis === premise ? "is a hypothesis" : `rests on the hypothesis ${shown(hypothesis.formula)}`;
    return `That rule applies to theorems alone, and line ${this.numbers.get(premise)} ${how}. What is assumed need not be true at every world.`;
  }

  of({ named, asAxiom, cited, missing, understood }: Claim): string {
    const { grounds, formula } = this;
    const fitsAxiom = asAxiom.some(
      (meaning) => typeof meaning !== "string" && "schema" in meaning && isInstance(formula, meaning),
    );
    if (asAxiom.length > 0 && (fitsAxiom || cited.length === 0)) return this.ofAxioms(asAxiom);
    if (!understood && named.length === 0) return `Its justification was not understood. ${this.unjustified()}`;
    const meanings = named.flat().flatMap((meaning) => {
      const called = typeof meaning !== "string" && "own" in meaning ? grounds.groundsCalled(meaning.own) : [];
      return called.length > 0 ? called : [meaning];
    });
    const axioms = meanings.filter((meaning) => typeof meaning !== "string");
    const rules = meanings.filter((meaning) => typeof meaning === "string");
    const isRule = (ground: Ground): boolean => ground !== "axiom" && (cited.length > 0 || axioms.length === 0);
    const rule = rules.find((ground) => isRule(ground) && this.has(ground)) ?? rules.findLast(isRule);
    if (missing !== undefined && (rule || axioms.length === 0)) {
      return `It cites line ${missing}, but a line may cite only those before it.`;
    }
    const steps = new Set(named.map((each) => each.at(-1)).map((each) => (each === "MP" ? "propositional" : each)));
    if (steps.size > 1 && cited.length > 0) {
      return "A line makes one step, and this does not follow in one. Write each step on a line of its own.";
    }
    if (rule) return this.ofRule(rule, cited);
    if (axioms.length > 0) return this.ofAxioms(axioms);
    return named.length > 0 ? `It is no axiom of ${this.system}.` : this.ofRule("propositional", cited);
  }

  /** What would mend a line that no single step gives. */
  cure(): string | undefined {
    const { finder, formula } = this;
    const { system, base } = this.calculus;
    const step = finder.lines.length > 0 ? finder.fromEarlierLines(formula) : undefined;
    if (step) return `It does follow by ${REASONING[base]}: write ${ruleName(system, "PL")} ${this.listed(step.from)}.`;
    const foreign = [...this.akin(AXIOMS), ...axiomsOf("CK")].find((axiom) => isInstance(formula, axiom));
    return foreign && this.lacking(foreign);
  }

  private listed(lines: readonly Step[]): string {
    return lines.map((line) => this.numbers.get(line)).join(", ");
  }

  /** The classical ones for a classical system, and the others for any other. */
  private akin(axioms: readonly Axiom[]): Axiom[] {
    const classical = this.calculus.base === "CPL";
    return axioms.filter((axiom) =>
      HILBERT_LOGICS.some((logic) => isClassical(logic) === classical && hasAxiom(logic, axiom)),
    );
  }

  private ofAxioms(meanings: readonly Meaning[]): string {
    const { formula } = this;
    const named = meanings.flatMap((meaning) => (typeof meaning !== "string" && "schema" in meaning ? [meaning] : []));
    const published = [...this.akin(named), ...named];
    const own = meanings.flatMap((meaning) => this.grounds.schemasMeant(meaning));
    const rule = own.find(({ premises }) => premises.length > 0);
    if (rule) return schemaFault(rule);
    const fitting = published.find((axiom) => isInstance(formula, axiom));
    if (fitting && !own.some(({ name }) => name === fitting.name)) return this.lacking(fitting);
    const axioms = own.map(({ name, conclusion }) => ({ name, schema: conclusion }));
    return own.length > 0 ? axiomFault(formula, axioms) : this.lacking(published[0]);
  }

  /** It names the weakest logic that has the axiom and contains this one, if there is one. */
  private lacking(axiom: Axiom): string {
    const { logic, axioms } = this.calculus.system;
    const names = namesOf(axioms);
    if (names.includes(axiom.name)) return `${this.system} has ${axiom.name} in another form, so this must be derived.`;
    const having = HILBERT_LOGICS.filter((other) => other !== logic && hasAxiom(other, axiom));
    const akin = having.filter((other) => isClassical(other) === isClassical(logic));
    const richer = akin.filter((other) => includedIn(logic, other));
    const offered = richer.length > 0 || isClassical(logic) ? richer : akin;
    const weakest = offered.find((one) => !offered.some((other) => other !== one && includedIn(other, one)));
    const has = names.length > 0 ? `, which has ${names.join(", ")}` : "";
    return `${axiom.name} is not an axiom of ${this.system}${has}.${weakest ? ` It is one of ${weakest}.` : ""}`;
  }

  private has(ground: Ground): boolean {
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

  private ofRule(named: Ground, cited: readonly Step[]): string {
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

function schemaText({ name, premises, conclusion }: NamedSchema): string {
  if (premises.length === 0) return `${name} is ${shown(conclusion)}`;
  return `${name} goes from ${premises.map(shown).join(" and ")} to ${shown(conclusion)}`;
}

function schemaFault(rule: NamedSchema): string {
  return `${schemaText(rule)}, and this line and those that it cites do not have that form.`;
}

/** For a formula that is an instance of none of the axioms. */
function axiomFault(formula: Formula, axioms: readonly Axiom[]): string {
  const misses = axioms.flatMap((axiom) =>
    formsOf(axiom).flatMap((form) => {
      const miss = mismatch(formula, form);
      return miss ? [{ axiom, ...miss }] : [];
    }),
  );
  // The form that comes nearest is the one that departs in the smallest part.
  const { axiom, wanted, found, earlier } = misses.reduce((a, b) => (b.wanted.size < a.wanted.size ? b : a));
  const schema = `${axiom.name} is ${shown(axiom.schema)}`;
  if (earlier) return `${schema}, and here ${shown(wanted)} would be both ${shown(earlier)} and ${shown(found)}.`;
  if (found === formula) return `${schema}, and this line does not have that form.`;
  return `${schema}, and this line has ${shown(found)} in the place of ${shown(wanted)}.`;
}
