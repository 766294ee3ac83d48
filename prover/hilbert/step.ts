/** Whether one line is justified, and if it is not, why. */
import type { Budget } from "../base/budget.js";
import { definitionOf, type Logic } from "../logics/logics.js";
import { box, type Formula, imp } from "../syntax/formula.js";
import { NO_ASSUMPTIONS } from "./assumptions.js";
import { AXIOMS, type Axiom, axiomsOf, type Base, baseOf, hasAxiom, isInstance } from "./axioms.js";
import { axiomFault, lacking, mpFault, necFault, numbers, propositionalFault, REASONING } from "./faults.js";
import { follows } from "./ipl.js";
import type { Ground, Justification } from "./justification.js";
import type { ProofLine } from "./read.js";

export interface Judgement {
  readonly status: "ok" | "bad" | "unknown";
  /** For a good line its justification, such as "MP 1, 2". For any other, sentences that say what is wrong. */
  readonly reason: string;
  /** Whether the justification of a good line was found for the student. */
  readonly inferred: boolean;
  /** The numbers of the lines from which a good line follows. */
  readonly uses: readonly number[];
  /** Whether a bad line is given as an assumption. */
  readonly assumed?: boolean;
}

function ok(name: string, from: readonly ProofLine[] = [], inferred = false): Judgement {
  return { status: "ok", reason: `${name} ${numbers(from)}`.trim(), inferred, uses: from.map(({ number }) => number) };
}

const bad = (reason: string): Judgement => ({ status: "bad", reason, inferred: false, uses: [] });
const UNKNOWN: Judgement = {
  ...bad("The search ran out of time on this line. Split it into smaller steps."),
  status: "unknown",
};

const FOREIGN: Partial<Record<Ground, string>> = {
  assumption: NO_ASSUMPTIONS,
  discharge: `${NO_ASSUMPTIONS} So it has no rule that discharges one.`,
  substitution:
    "Substitution is not a rule here. Axioms are schemas: write the instance that you need, and name the axiom.",
  derived: "That derived rule is not in the system. From A ⊃ B, use NEC, then K□ or K◇, then MP.",
};

export class Step {
  private readonly formula: Formula;
  private readonly base: Base;

  /** Earlier lines are taken on trust, so that one slip is reported once. */
  constructor(
    private readonly line: ProofLine,
    private readonly earlier: readonly ProofLine[],
    private readonly logic: Logic,
    private readonly budget: Budget,
  ) {
    this.formula = line.formula;
    this.base = baseOf(logic);
  }

  judge(): Judgement {
    if (definitionOf(this.logic).propositional && this.formula.modalDepth > 0) {
      return bad(
        `${this.logic} has no □ and no ◇. Choose a modal logic, such as ${this.base === "CPL" ? "K" : "LIK"}.`,
      );
    }
    const { justification } = this.line;
    const claimed = justification && this.asClaimed(justification);
    if (claimed && claimed.status !== "bad") return claimed;
    const found = this.inferred();
    if (!claimed && found) return found;
    if (justification?.grounds.includes("assumption") && found?.status !== "ok") {
      return { ...bad(NO_ASSUMPTIONS), assumed: true };
    }
    const fault = claimed?.reason ?? "It is not an axiom, and neither MP nor NEC gives it from earlier lines.";
    const cure = found?.status === "ok" ? `What does justify it is ${found.reason}.` : this.cure();
    return bad(cure && !fault.includes(cure) ? `${fault} ${cure}` : fault);
  }

  private asClaimed({ grounds, axioms, cites }: Justification): Judgement {
    // A bare 4 or 5 is the axiom where the line fits it, and a line number otherwise.
    const numbered = grounds.length === 0 && AXIOMS.find(({ name }) => name === cites.join());
    if (numbered && (isInstance(this.formula, numbered) || !this.earlier.some(({ number }) => number === cites[0]))) {
      const asAxiom = this.asAxiom([numbered]);
      if (asAxiom.status === "ok" || !this.byNec(this.earlier.filter(({ number }) => number === cites[0])))
        return asAxiom;
    }
    const foreign = grounds.map((ground) => FOREIGN[ground]).find(Boolean);
    if (foreign) return bad(foreign);
    const cited = cites.flatMap((cite) => this.earlier.filter(({ number }) => number === cite));
    const missing = cites.find((cite) => !cited.some(({ number }) => number === cite));
    if (missing !== undefined) return bad(`It cites line ${missing}, but a line may cite only those before it.`);
    const [ground, second] = grounds.includes("propositional") ? grounds.filter((each) => each !== "MP") : grounds;
    if (second || (ground === "axiom" && cited.length > 0)) {
      return bad("A line makes one step. Write an axiom's instance on a line of its own, and then use it.");
    }
    if (ground === "propositional") return this.asPropositional(cited);
    if (ground === "axiom")
      return axioms.length > 0 ? this.asAxiom(axioms) : (this.anyAxiom() ?? bad("It is no axiom."));
    const candidates = cited.length > 0 ? cited : this.earlier;
    const byMp = ground !== "NEC" && cited.length <= 2 && this.byMp(candidates, cited);
    const byRule = byMp || (ground !== "MP" && cited.length <= 1 && this.byNec(candidates));
    if (byRule) return { ...byRule, inferred: !ground || cited.length === 0 };
    if (ground) return bad(ground === "MP" ? mpFault(this.formula, cited) : necFault(cited));
    const byBase = this.asPropositional(cited);
    return { ...byBase, inferred: byBase.status === "ok" };
  }

  /** An axiom, MP or NEC. A longer step of propositional logic has to be asked for. */
  private inferred(): Judgement | undefined {
    const byRule = this.byMp(this.earlier) ?? this.byNec(this.earlier);
    return this.modalAxiom() || !byRule ? this.anyAxiom() : byRule;
  }

  private modalAxiom(): Axiom | undefined {
    return axiomsOf(this.logic).find((axiom) => isInstance(this.formula, axiom));
  }

  private anyAxiom(): Judgement | undefined {
    const axiom = this.modalAxiom();
    if (axiom) return ok(axiom.name, [], true);
    const theorem = this.followsFrom([]);
    if (theorem === undefined) return UNKNOWN;
    return theorem ? ok(this.base, [], true) : undefined;
  }

  private asAxiom(named: readonly Axiom[]): Judgement {
    const own = named.filter((axiom) => hasAxiom(this.logic, axiom));
    const axioms = own.length > 0 ? own : named;
    const fitting = axioms.find((axiom) => isInstance(this.formula, axiom));
    if (!fitting) return bad(axiomFault(this.formula, axioms));
    return own.length > 0 ? ok(fitting.name) : bad(lacking(fitting, this.logic));
  }

  private asPropositional(cited: readonly ProofLine[]): Judgement {
    const holds = this.followsFrom(cited);
    if (holds === undefined) return UNKNOWN;
    if (holds) return ok(this.base, cited);
    const classical = this.base === "IPL" && this.followsFrom(cited, "CPL");
    return bad(propositionalFault(this.formula, cited, this.base, classical === true));
  }

  private followsFrom(lines: readonly ProofLine[], base = this.base): boolean | undefined {
    const premises = lines.map(({ formula }) => formula);
    return follows(premises, this.formula, this.budget, base);
  }

  /** If one line is cited, the other premise may be any earlier line. */
  private byMp(candidates: readonly ProofLine[], cited: readonly ProofLine[] = []): Judgement | undefined {
    const lines = (cited.length === 1 ? this.earlier : candidates).toReversed();
    for (const minor of lines) {
      const implication = imp(minor.formula, this.formula);
      for (const major of lines) {
        if (major.formula !== implication || !cited.every((line) => line === minor || line === major)) continue;
        const premises = [minor, major].sort((a, b) => a.number - b.number);
        return ok("MP", premises, true);
      }
    }
    return undefined;
  }

  private byNec(candidates: readonly ProofLine[]): Judgement | undefined {
    const premise = candidates.findLast(({ formula }) => box(formula) === this.formula);
    return premise && ok("NEC", [premise], true);
  }

  /** What would mend a line that no single step gives. */
  private cure(): string | undefined {
    if (this.earlier.length === 0 || !this.followsFrom(this.earlier)) {
      const foreign = AXIOMS.find((axiom) => isInstance(this.formula, axiom));
      return foreign && lacking(foreign, this.logic);
    }
    let needed = this.earlier;
    for (const line of this.earlier) {
      const fewer = needed.filter((other) => other !== line);
      if (this.followsFrom(fewer)) needed = fewer;
    }
    return `It does follow by ${REASONING[this.base]}: write ${this.base} ${numbers(needed)}.`;
  }
}
