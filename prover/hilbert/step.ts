/** Whether one line is justified, and if it is not, why. */
import type { Budget } from "../budget.js";
import { box, type Formula, imp, substitute } from "../formula.js";
import type { Logic } from "../logics.js";
import { abridge } from "../notation/print.js";
import { AXIOMS, type Axiom, formsOf, HILBERT_LOGICS, hasAxiom, isInstance, mismatch } from "./axioms.js";
import { follows, lettersFor } from "./ipl.js";
import type { Ground, Justification } from "./justification.js";
import type { ProofLine } from "./read.js";

export interface Judgement {
  readonly status: "ok" | "bad" | "unknown";
  /** For a good line its justification, such as "MP 1, 2". For any other, sentences that say what is wrong. */
  readonly reason: string;
  /** Whether the justification of a good line was found for the student. */
  readonly inferred: boolean;
}

const ok = (reason: string, inferred = false): Judgement => ({ status: "ok", reason, inferred });
const bad = (reason: string): Judgement => ({ status: "bad", reason, inferred: false });
const UNKNOWN: Judgement = {
  status: "unknown",
  reason: "The search ran out of time on this line. Split it into smaller steps.",
  inferred: false,
};

const FOREIGN: Partial<Record<Ground, string>> = {
  assumption: "A Hilbert proof has no assumptions: every line is a theorem. To reason from A to B, prove A ⊃ B.",
  substitution:
    "Substitution is not a rule here. Axioms are schemas: write the instance that you need, and name the axiom.",
  derived: "That derived rule is not in the system. From A ⊃ B, use NEC, then K□ or K◇, then MP.",
};

const shown = (formula: Formula): string => abridge(formula, 80);
const numbers = (lines: readonly ProofLine[]): string => lines.map(({ number }) => number).join(", ");

export class Step {
  private readonly formula: Formula;

  /** Earlier lines are taken on trust, so that one slip is reported once. */
  constructor(
    private readonly line: ProofLine,
    private readonly earlier: readonly ProofLine[],
    private readonly logic: Logic,
    private readonly budget: Budget,
  ) {
    this.formula = line.formula;
  }

  judge(): Judgement {
    const { justification } = this.line;
    const claimed = justification && this.asClaimed(justification);
    if (claimed && claimed.status !== "bad") return claimed;
    const found = this.inferred();
    if (!claimed && found) return found;
    const fault = claimed?.reason ?? "It is not an axiom, and neither MP nor NEC gives it from earlier lines.";
    const cure = found?.status === "ok" ? `What does justify it is ${found.reason}.` : this.cure();
    return bad(cure && !fault.includes(cure) ? `${fault} ${cure}` : fault);
  }

  private asClaimed({ grounds, axioms, cites }: Justification): Judgement {
    // A bare 4 is the axiom where the line fits it, and a line number otherwise.
    const four = grounds.length === 0 && cites.join() === "4" && AXIOMS.find(({ name }) => name === "4");
    if (four && (isInstance(this.formula, four) || !this.earlier.some(({ number }) => number === 4))) {
      return this.asAxiom([four]);
    }
    const foreign = grounds.map((ground) => FOREIGN[ground]).find(Boolean);
    if (foreign) return bad(foreign);
    const cited = cites.flatMap((cite) => this.earlier.filter(({ number }) => number === cite));
    const missing = cites.find((cite) => !cited.some(({ number }) => number === cite));
    if (missing !== undefined) return bad(`It cites line ${missing}, but a line may cite only those before it.`);
    const [ground, second] = grounds.includes("IPL") ? grounds.filter((each) => each !== "MP") : grounds;
    if (second || (ground === "axiom" && cited.length > 0)) {
      return bad("A line makes one step. Write an axiom's instance on a line of its own, and then use it.");
    }
    if (ground === "IPL") return this.asIpl(cited);
    if (ground === "axiom")
      return axioms.length > 0 ? this.asAxiom(axioms) : (this.anyAxiom() ?? bad("It is no axiom."));
    const candidates = cited.length > 0 ? cited : this.earlier;
    const byMp = ground !== "NEC" && cited.length <= 2 && this.byMp(candidates, cited);
    const byNec = ground !== "MP" && cited.length <= 1 && this.byNec(candidates);
    const reason = byMp || byNec;
    if (reason) return ok(reason, !ground || cited.length === 0);
    if (ground) return bad(ground === "MP" ? this.mpFault(cited) : this.necFault(cited));
    const byIpl = this.asIpl(cited);
    return { ...byIpl, inferred: byIpl.status === "ok" };
  }

  /** An axiom, MP or NEC. A longer step of intuitionistic logic has to be asked for. */
  private inferred(): Judgement | undefined {
    const reason = this.byMp(this.earlier) ?? this.byNec(this.earlier);
    const axiom = this.modalAxiom();
    return axiom || !reason ? this.anyAxiom() : ok(reason, true);
  }

  private modalAxiom(): Axiom | undefined {
    return AXIOMS.find((axiom) => hasAxiom(this.logic, axiom) && isInstance(this.formula, axiom));
  }

  private anyAxiom(): Judgement | undefined {
    const axiom = this.modalAxiom();
    if (axiom) return ok(axiom.name, true);
    const theorem = follows([], this.formula, this.budget);
    if (theorem === undefined) return UNKNOWN;
    return theorem ? ok("IPL", true) : undefined;
  }

  private asAxiom(axioms: readonly Axiom[]): Judgement {
    const fitting = axioms.find((axiom) => isInstance(this.formula, axiom));
    if (fitting) return hasAxiom(this.logic, fitting) ? ok(fitting.name) : bad(this.lacking(fitting));
    const misses = axioms.flatMap((axiom) =>
      formsOf(axiom).flatMap((form) => {
        const miss = mismatch(this.formula, form);
        return miss ? [{ axiom, ...miss }] : [];
      }),
    );
    // The form that comes nearest is the one that departs in the smallest part.
    const { axiom, wanted, found, earlier } = misses.reduce((a, b) => (b.wanted.size < a.wanted.size ? b : a));
    const schema = `${axiom.name} is ${shown(axiom.schema)}`;
    if (earlier)
      return bad(`${schema}, and here ${shown(wanted)} would be both ${shown(earlier)} and ${shown(found)}.`);
    if (found === this.formula) return bad(`${schema}, and this line does not have that form.`);
    return bad(`${schema}, and this line has ${shown(found)} in the place of ${shown(wanted)}.`);
  }

  private lacking(axiom: Axiom): string {
    const richer = HILBERT_LOGICS.filter((logic) => hasAxiom(logic, axiom)).join(", ");
    return `${axiom.name} is not an axiom of ${this.logic}, only of ${richer}.`;
  }

  private asIpl(cited: readonly ProofLine[]): Judgement {
    const premises = cited.map(({ formula }) => formula);
    const holds = follows(premises, this.formula, this.budget);
    if (holds === undefined) return UNKNOWN;
    if (holds) return ok(`IPL ${numbers(cited)}`.trim());
    const classical = follows(premises, this.formula, this.budget, "K");
    if (cited.length > 0) {
      const from = `from line${cited.length > 1 ? "s" : ""} ${numbers(cited)}`;
      return bad(
        classical
          ? `It follows ${from} classically, but not intuitionistically.`
          : `It does not follow ${from} by intuitionistic logic, which cannot look inside □ or ◇.`,
      );
    }
    const fault = classical
      ? "a classical tautology, but not an intuitionistic theorem"
      : "not an intuitionistic theorem";
    const letters = lettersFor([this.formula]);
    if (letters.size === 0 || letters.size > 4) return bad(`It is ${fault}.`);
    const key = [...letters].map(([part, letter]) => `${shown(letter)} for ${shown(part)}`).join(", ");
    return bad(`With ${key}, it reads ${shown(substitute(this.formula, letters))}, which is ${fault}.`);
  }

  /** If one line is cited, the other premise may be any earlier line. */
  private byMp(candidates: readonly ProofLine[], cited: readonly ProofLine[] = []): string | undefined {
    const lines = (cited.length === 1 ? this.earlier : candidates).toReversed();
    for (const minor of lines) {
      const implication = imp(minor.formula, this.formula);
      for (const major of lines) {
        if (major.formula !== implication || !cited.every((line) => line === minor || line === major)) continue;
        return `MP ${numbers([minor, major].sort((a, b) => a.number - b.number))}`;
      }
    }
    return undefined;
  }

  private byNec(candidates: readonly ProofLine[]): string | undefined {
    const premise = candidates.findLast(({ formula }) => box(formula) === this.formula);
    return premise && `NEC ${premise.number}`;
  }

  private mpFault(cited: readonly ProofLine[]): string {
    if (cited.length !== 2) return "MP needs two earlier lines, A and A ⊃ B, where B is this line.";
    const orders = [cited, cited.toReversed()];
    for (const [{ formula: major }, minor] of orders) {
      if (major.kind === "imp" && major.left === minor.formula) {
        return `MP on lines ${numbers(cited)} gives ${shown(major.right)}, not this line.`;
      }
    }
    for (const [{ formula: major, number }, minor] of orders) {
      if (major.kind !== "imp") continue;
      if (major.right === this.formula) {
        return `MP with line ${number} needs ${shown(major.left)}, but line ${minor.number} is ${shown(minor.formula)}.`;
      }
      if (major.right === minor.formula) {
        return `MP goes from A and A ⊃ B to B, never back from B to A, and line ${minor.number} is the B of line ${number}.`;
      }
    }
    return `MP needs A and A ⊃ B, and neither of lines ${numbers(cited)} is an implication from the other.`;
  }

  private necFault(cited: readonly ProofLine[]): string {
    if (cited.length !== 1) return "NEC needs one earlier line A, where this line is □A.";
    const [{ number, formula }] = cited;
    return `NEC puts one □ before the whole of line ${number}, which gives ${shown(box(formula))}.`;
  }

  /** What would mend a line that no single step gives. */
  private cure(): string | undefined {
    const foreign = AXIOMS.find((axiom) => isInstance(this.formula, axiom));
    if (foreign) return this.lacking(foreign);
    const followsFrom = (lines: readonly ProofLine[]): boolean | undefined =>
      follows(
        lines.map(({ formula }) => formula),
        this.formula,
        this.budget,
      );
    if (this.earlier.length === 0 || !followsFrom(this.earlier)) return undefined;
    let needed = this.earlier;
    for (const line of this.earlier) {
      const fewer = needed.filter((other) => other !== line);
      if (followsFrom(fewer)) needed = fewer;
    }
    return `It does follow by intuitionistic logic: write IPL ${numbers(needed)}.`;
  }
}
