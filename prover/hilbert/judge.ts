/** Goes through a proof's lines in order, and says of each how it is justified or what is wrong with it. */
import type { Budget } from "../base/budget.js";
import { isProof, type Step } from "../check/hilbert/proof.js";
import { definitionOf } from "../logics/logics.js";
import type { NamedCalculus } from "./calculus.js";
import { type Claim, Faults } from "./faults.js";
import { firstOf, StepFinder } from "./finder.js";
import { type Found, Grounds } from "./grounds.js";
import { type Justification, means } from "./justification.js";
import { axiomsNumbered, type Meaning } from "./names.js";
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
  /** Whether the line's own justification was set aside, as it means nothing in the system. */
  readonly setAside?: boolean;
}

type Outcome = { found: Found; inferred: boolean; setAside?: boolean } | { fault: string; assumed?: boolean };

const UNKNOWN = "The search ran out of time on this line. Split it into smaller steps.";

export class Judge {
  private readonly finder: StepFinder;
  private readonly numbers = new Map<Step, number>();

  constructor(
    private readonly calculus: NamedCalculus,
    private readonly budget: Budget,
  ) {
    this.finder = new StepFinder(calculus, budget);
  }

  /** Judges the next line. Earlier lines are taken on trust, so that one slip is reported once. */
  next(line: ProofLine): Judgement {
    const { finder } = this;
    finder.reset();
    const outcome = this.budget.attempt(() => this.bestOutcomeOf(line));
    const step = outcome && "found" in outcome ? outcome.found.step : finder.takenOnTrust(line.formula);
    const judgement = this.judgementOf(outcome);
    finder.lines.unshift(step);
    this.numbers.set(step, line.number);
    return judgement;
  }

  /** The checker's verdict on all the lines, with the steps that they leave unwritten. */
  isAccepted(): boolean {
    const steps = new Set<Step>();
    const add = (step: Step): void => {
      if (steps.has(step)) return;
      step.from.forEach(add);
      steps.add(step);
    };
    this.finder.lines.toReversed().forEach(add);
    return isProof([...steps], this.calculus);
  }

  private judgementOf(outcome: Outcome | undefined): Judgement {
    if (!outcome) return { status: "unknown", reason: UNKNOWN, inferred: false, uses: [] };
    if ("fault" in outcome) {
      return { status: "bad", reason: outcome.fault, inferred: false, uses: [], assumed: outcome.assumed };
    }
    const { found, inferred, setAside } = outcome;
    return { status: "ok", reason: this.reasonOf(found), inferred, uses: this.citesOf(found), setAside };
  }

  private reasonOf(found: Found): string {
    return `${found.name} ${this.citesOf(found).join(", ")}`.trim();
  }

  private citesOf({ step, cites = step.from }: Found): number[] {
    const linesOf = (each: Step): number[] => {
      const number = this.numbers.get(each);
      return number === undefined ? each.from.flatMap(linesOf) : [number];
    };
    const numbers = [...new Set(cites.flatMap(linesOf))];
    return step.by === "schema" ? numbers.sort((a, b) => a - b) : numbers;
  }

  /** A justification that we supply must not make a line rest on a hypothesis needlessly, as NEC may be used on it. */
  private bestOutcomeOf(line: ProofLine): Outcome | undefined {
    const { finder } = this;
    const outcome = this.outcomeOf(line);
    if (!outcome || !("found" in outcome) || !outcome.inferred || !finder.restsOn(outcome.found.step)) return outcome;
    const other = finder.amongTheorems(() => this.outcomeOf(line));
    return other && "found" in other && !finder.restsOn(other.found.step) ? other : outcome;
  }

  /** Undefined if the line could not be settled. */
  private outcomeOf({ formula, justification }: ProofLine): Outcome | undefined {
    const { finder, calculus } = this;
    const grounds = new Grounds(finder, formula);
    const faults = new Faults(finder, grounds, formula, this.numbers);
    if (definitionOf(calculus.system.logic).propositional && formula.modalDepth > 0) return { fault: faults.modal() };
    const claim = justification && this.claimOf(justification, grounds);
    const claimed = claim && this.asClaimed(claim, grounds);
    if (claimed) return claimed;
    const { hypothetical } = finder;
    if (claim && finder.unsettled) return undefined;
    const way = claim?.isOpen ? grounds.inAnyWay(claim.cited) : grounds.inferred();
    // An assumed line is taken on trust like any bad one, but substituting in it would give anything.
    const assumes = means(justification, "hypothesis") || means(justification, "discharge");
    const found = assumes && way?.step.by === "SUB" ? undefined : way;
    if (found && (!claim || claim.isOpen)) return { found, inferred: true, setAside: claim?.isForeign };
    if (!found && finder.unsettled && (!claim || claim.isOpen)) return undefined;
    if (!found && means(justification, "hypothesis")) {
      return { fault: faults.rules.assumption(), assumed: calculus.hypotheses.length === 0 };
    }
    const misused = hypothetical ?? (!claim || claim.isOpen ? finder.hypothetical : undefined);
    const fault = misused ? faults.onHypothesis(misused) : claim ? faults.of(claim) : faults.unjustified();
    // Advice must not turn a wrong line into an unknown one.
    const cure = found ? `What does justify it is ${this.reasonOf(found)}.` : this.budget.attempt(() => faults.cure());
    return { fault: cure && !fault.includes(cure) ? `${fault} ${cure}` : fault };
  }

  private claimOf({ named: words, cites, understood, substitutes }: Justification, grounds: Grounds): Claim {
    const stepOf = (cite: number): Step | undefined => [...this.numbers].find(([, number]) => number === cite)?.[0];
    const axiomsCalled = (cite: number): Meaning[] => [
      ...(grounds.schemasMeant({ own: `${cite}` }).length > 0 ? [{ own: `${cite}` }] : []),
      ...axiomsNumbered(`${cite}`),
    ];
    // A bare number may be an axiom's name as well as a line's. Among others it is one only if no line has it.
    const asAxiom = words.length === 0 && cites.length === 1 ? axiomsCalled(cites[0]) : [];
    const absent = understood ? cites.filter((cite) => !stepOf(cite)) : [];
    const isName = (cite: number): boolean =>
      cites.length > 1 && axiomsCalled(cite).some((meaning) => grounds.isInSystem(meaning));
    const named = [...absent.filter(isName).map(axiomsCalled), ...words];
    const [cited, missing] = [cites.flatMap((cite) => stepOf(cite) ?? []), absent.find((cite) => !isName(cite))];
    const isKnown = (meaning: Meaning): boolean =>
      (typeof meaning === "string" && meaning !== "lemma") || grounds.isInSystem(meaning);
    const isForeign = !understood || (named.length > 0 && !named.flat().some(isKnown));
    return { named, asAxiom, cited, missing, understood, isForeign, isOpen: isForeign || substitutes === true };
  }

  private asClaimed({ named, asAxiom, cited, missing, understood }: Claim, grounds: Grounds): Outcome | undefined {
    const meanings = named.flat();
    // The numbers beside an axiom's name may be its place in the book.
    const tried = missing === undefined ? meanings : meanings.filter((each) => grounds.isAxiom(each));
    const isCompound = cited.length > 0 || meanings.includes("propositional");
    const found =
      firstOf([...asAxiom, ...tried], (meaning) => grounds.as(meaning, cited)) ??
      firstOf(isCompound && missing === undefined ? meanings : [], (meaning) => grounds.throughAxiom(meaning, cited));
    if (found) {
      const isNamed = meanings.some((each) => typeof each !== "string" && "own" in each && each.own === found.name);
      const isVague =
        (meanings.includes("axiom") && !isNamed) || (cited.length === 0 && this.citesOf(found).length > 0);
      return { found, inferred: isVague };
    }
    if (!understood || named.length > 0) return undefined;
    // Numbers alone cite lines, or give an axiom's place in a book that the system does not follow.
    const isPlace = cited.length + Number(missing !== undefined) === 1 && !grounds.hasNumberedAxioms();
    const byNumbers =
      (missing === undefined ? grounds.inferred(cited) : undefined) ?? (isPlace ? grounds.as("axiom", []) : undefined);
    return byNumbers && { found: byNumbers, inferred: true };
  }
}
