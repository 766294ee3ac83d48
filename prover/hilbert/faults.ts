/** Why a line is not what its justification says, and what would mend it. This is advice, and decides nothing. */
import type { Step } from "../check/hilbert/proof.js";
import { mismatch } from "../check/hilbert/schemas.js";
import { includedIn } from "../logics/logics.js";
import { isClassical } from "../notation/dialect.js";
import type { Formula } from "../syntax/formula.js";
import { AXIOMS, type Axiom, axiomsOf, formsOf, HILBERT_LOGICS, hasAxiom, isInstance } from "./axioms.js";
import type { NamedCalculus, NamedSchema } from "./calculus.js";
import type { StepFinder } from "./finder.js";
import type { Grounds } from "./grounds.js";
import type { Ground, Meaning } from "./names.js";
import { REASONING, RuleFaults, schemaText, shown } from "./rule-faults.js";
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

export class Faults {
  readonly rules: RuleFaults;
  private readonly calculus: NamedCalculus;
  private readonly system: string;

  constructor(
    private readonly finder: StepFinder,
    private readonly grounds: Grounds,
    private readonly formula: Formula,
    private readonly numbers: ReadonlyMap<Step, number>,
  ) {
    this.rules = new RuleFaults(finder, formula, numbers);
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
    const rule = rules.find((ground) => isRule(ground) && this.rules.has(ground)) ?? rules.findLast(isRule);
    if (missing !== undefined && (rule || axioms.length === 0)) {
      return `It cites line ${missing}, but a line may cite only those before it.`;
    }
    const steps = new Set(named.map((each) => each.at(-1)).map((each) => (each === "MP" ? "propositional" : each)));
    if (steps.size > 1 && cited.length > 0) {
      return "A line makes one step, and this does not follow in one. Write each step on a line of its own.";
    }
    if (rule) return this.rules.of(rule, cited);
    if (axioms.length > 0) return this.ofAxioms(axioms);
    return named.length > 0 ? `It is no axiom of ${this.system}.` : this.rules.of("propositional", cited);
  }

  /** What would mend a line that no single step gives. */
  cure(): string | undefined {
    const { finder, formula } = this;
    const { system, base } = this.calculus;
    const step = finder.lines.length > 0 ? finder.fromEarlierLines(formula) : undefined;
    if (step)
      return `It does follow by ${REASONING[base]}: write ${ruleName(system, "PL")} ${this.rules.listed(step.from)}.`;
    const foreign = [...this.akin(AXIOMS), ...axiomsOf("CK")].find((axiom) => isInstance(formula, axiom));
    return foreign && this.lacking(foreign);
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
