/**
 * Finds the checker's steps for a line. One line may stand for several steps, as "K, MP 2" does: those that are not
 * written are reached through `from`. Nothing here is trusted, as the whole proof is checked at the end.
 */
import type { Budget } from "../base/budget.js";
import { fits, neededAsTheorems, type Step, sidesOf, type Warrant } from "../check/hilbert/proof.js";
import { areInstances, mismatch, unfold } from "../check/hilbert/schemas.js";
import { and, type Formula, imp, subformulas, substitute } from "../syntax/formula.js";
import type { NamedCalculus, NamedSchema } from "./calculus.js";
import { lettersFor, propositionalWarrant } from "./propositional.js";

export function firstOf<T, R>(items: Iterable<T>, find: (item: T) => R | undefined): R | undefined {
  for (const item of items) {
    const found = find(item);
    if (found) return found;
  }
  return undefined;
}

export class StepFinder {
  /** The steps of the lines so far, the last first. */
  lines: Step[] = [];
  /** Since `reset`: whether a propositional step could not be settled, and a line that only its hypotheses ruled out. */
  unsettled = false;
  hypothetical: Step | undefined;
  private readonly hypotheses = new WeakMap<Step, Step | undefined>();
  private readonly unfolded = new Map<Formula, Formula>();

  constructor(
    readonly calculus: NamedCalculus,
    readonly budget: Budget,
  ) {}

  reset(): void {
    this.unsettled = false;
    this.hypothetical = undefined;
  }

  /** Runs a search that sees no line which rests on a hypothesis. */
  amongTheorems<T>(search: () => T): T {
    const { lines } = this;
    this.lines = lines.filter((line) => !this.restsOn(line));
    try {
      return search();
    } finally {
      this.lines = lines;
    }
  }

  /** A bad line is taken for a theorem, so that one slip is reported once. The checker would not accept this step. */
  takenOnTrust(formula: Formula): Step {
    const step: Step = { by: "hypothesis", formula, from: [] };
    this.hypotheses.set(step, undefined);
    return step;
  }

  /** A hypothesis on which the step rests, if there is one. */
  restsOn(step: Step): Step | undefined {
    if (!this.hypotheses.has(step)) {
      this.hypotheses.set(step, step.by === "hypothesis" ? step : firstOf(step.from, (each) => this.restsOn(each)));
    }
    return this.hypotheses.get(step);
  }

  /** The formula with its definitions written out. */
  plain(formula: Formula): Formula {
    const plain = this.unfolded.get(formula) ?? unfold(formula, this.calculus.definitions);
    this.unfolded.set(formula, plain);
    return plain;
  }

  /** The step, if the checker would accept it. */
  step(formula: Formula, warrant: Warrant, from: readonly Step[] = []): Step | undefined {
    const step = { ...warrant, formula, from };
    if (!fits(step, this.calculus)) return undefined;
    const hypothetical = neededAsTheorems(step).find((premise) => this.restsOn(premise));
    this.hypothetical ??= hypothetical;
    return hypothetical ? undefined : step;
  }

  schemas(...roles: NamedSchema["role"][]): NamedSchema[] {
    return this.calculus.schemas.filter(({ role }) => roles.includes(role));
  }

  /** Every cited line must be a premise. Premises that are not cited may be any earlier lines. */
  bySchema(formula: Formula, schema: NamedSchema, cited: readonly Step[] = []): Step | undefined {
    const { premises, conclusion } = schema;
    if (premises.length === 0) return this.byAxiom(formula, schema);
    const extend = (from: readonly Step[]): Step | undefined => {
      this.budget.spend(from.length);
      const formulas = [formula, ...from.map((step) => step.formula)];
      if (!this.areInstances(formulas, [conclusion, ...premises.slice(0, from.length)])) return undefined;
      const unused = cited.filter((step) => !from.includes(step));
      const room = premises.length - from.length;
      if (unused.length > room) return undefined;
      if (room === 0) return this.step(formula, { by: "schema", schema }, from);
      return firstOf(unused.length === room ? unused : this.lines, (step) => extend([...from, step]));
    };
    return extend([]);
  }

  /** An instance or, where the system has PL, half of one that is a conjunction, or an equivalence turned round. */
  private byAxiom(formula: Formula, schema: NamedSchema): Step | undefined {
    const whole = this.step(formula, { by: "schema", schema });
    const { conclusion } = schema;
    if (whole || conclusion.kind !== "and") return whole;
    const { left, right } = conclusion;
    return firstOf([left, right, ...(sidesOf(conclusion) ? [and(right, left)] : [])], (form) => {
      const instance = this.instanceWith(schema, form, formula);
      return instance && this.propositional(formula, [instance]);
    });
  }

  /** The instance of an axiom in which its `part` has become `formula`. */
  instanceWith(schema: NamedSchema, part: Formula, formula: Formula): Step | undefined {
    const meanings = new Map<Formula, Formula>();
    if (mismatch(formula, part, meanings)) {
      meanings.clear();
      if (mismatch(this.plain(formula), this.plain(part), meanings)) return undefined;
    }
    return this.step(substitute(schema.conclusion, meanings), { by: "schema", schema });
  }

  private areInstances(formulas: readonly Formula[], schemas: readonly Formula[]): boolean {
    const plain = (each: Formula): Formula => this.plain(each);
    return areInstances(formulas, schemas) || areInstances(formulas.map(plain), schemas.map(plain));
  }

  propositional(formula: Formula, from: readonly Step[] = []): Step | undefined {
    const { rules, base } = this.calculus;
    if (!rules.has("PL") && !(rules.has("TAUT") && from.length === 0)) return undefined;
    const premises = from.map((step) => this.plain(step.formula));
    const warrant = propositionalWarrant(premises, this.plain(formula), this.budget, base);
    if (warrant === "unknown") this.unsettled = true;
    return typeof warrant === "string" ? undefined : this.step(formula, warrant, from);
  }

  /** From as few of the earlier lines as will do. */
  fromEarlierLines(formula: Formula): Step | undefined {
    let step = this.propositional(formula, this.lines.toReversed());
    for (const line of step?.from ?? []) {
      step =
        this.propositional(
          formula,
          step?.from.filter((other) => other !== line),
        ) ?? step;
    }
    return step;
  }

  /** MP, once or several times over. In a system that has PL in its place, it is a case of PL. */
  modusPonens(formula: Formula, cited: readonly Step[]): Step | undefined {
    const others = (major: Step): Step[] => cited.filter((step) => step !== major);
    if (cited.length > 1) return firstOf(cited, (major) => this.detach(formula, major, others(major)));
    return firstOf(this.lines, (minor) => {
      const implication = this.plain(imp(minor.formula, formula));
      const major = this.lines.find((step) => {
        return this.plain(step.formula) === implication && cited.every((each) => each === step || each === minor);
      });
      return major && this.detachOnce(formula, major, minor);
    });
  }

  /** Takes the antecedents off `major` one by one, until each of the `minors` has served and `formula` is left. */
  private detach(formula: Formula, major: Step, minors: readonly Step[]): Step | undefined {
    if (minors.length === 1) {
      const isDetachment = this.plain(imp(minors[0].formula, formula)) === this.plain(major.formula);
      return isDetachment ? this.detachOnce(formula, major, minors[0]) : undefined;
    }
    const implication = major.formula;
    if (implication.kind !== "imp") return undefined;
    const minor = minors.find((step) => this.plain(step.formula) === this.plain(implication.left));
    const next = minor && this.detachOnce(implication.right, major, minor);
    const rest = minors.filter((step) => step !== minor);
    return next && this.detach(formula, next, rest);
  }

  private detachOnce(formula: Formula, major: Step, minor: Step): Step | undefined {
    const [schema] = this.schemas("MP");
    if (schema) return this.step(formula, { by: "schema", schema }, [major, minor]);
    return this.propositional(formula, [major, minor]);
  }

  /** One instance of an axiom or lemma that is not written out, and then MP with the cited lines, or PL. */
  throughAxiom(formula: Formula, schema: NamedSchema, cited: readonly Step[]): Step | undefined {
    const byMp = firstOf(cited.length > 0 ? [cited, cited.toReversed()] : [], (minors) => {
      const implication = minors.reduceRight((rest, minor) => imp(minor.formula, rest), formula);
      const major = this.step(implication, { by: "schema", schema });
      return major && this.detach(formula, major, minors);
    });
    if (byMp) return byMp;
    const modalParts = (formulas: Formula[]): Formula[] => [
      ...lettersFor([...formulas, ...formulas.map((each) => this.plain(each))]).keys(),
    ];
    const present = modalParts([formula, ...cited.map((step) => step.formula)]);
    const instances = subformulas([schema.conclusion])
      .filter((part) => "body" in part)
      .flatMap((part) => present.flatMap((found) => this.instanceWith(schema, part, found) ?? []));
    return firstOf(instances, (instance) => this.propositional(formula, [instance, ...cited]));
  }

  /** A rule with one premise, which is the cited line or, with none cited, any. */
  fromOneLine(formula: Formula, by: "RK" | "SUB" | "definition", cited: readonly Step[]): Step | undefined {
    if (by === "definition" && this.calculus.definitions.length === 0) return undefined;
    return firstOf(cited.length > 0 ? cited : this.lines, (premise) => this.step(formula, { by }, [premise]));
  }
}
