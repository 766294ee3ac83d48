/** Why a line of a typed tableau is wrong, in the student's own way of writing lines. */
import { conditionOf } from "../logics/conditions.js";
import { respelled } from "../notation/dialect.js";
import { abridge, clip } from "../notation/print.js";
import { type Formula, not, partsOf, subformulas } from "../syntax/formula.js";
import { type Claim, type Fact, keyOf, type Link, link, renamed, worldsOf } from "../syntax/labelled.js";
import type { Sequent } from "../syntax/sequent.js";
import type { Branch } from "./branch.js";
import { assumptionsOf } from "./opening.js";
import type { Entry, TypedTableau } from "./read.js";
import { frameSteps, ruleFor, stepsFrom, worthWriting } from "./rules.js";
import { citesOf, type Known, type Step, withWorlds } from "./step.js";
import { namesFor, numbersOf, showFact, subtrees } from "./tableau.js";

export interface Fault {
  /** The number of the wrong line, or of the line above a wrong ×. */
  readonly line: number;
  /** Names the line and says why it is wrong. */
  readonly message: string;
  /** What sort of mistake it is, in words that name no formula. */
  readonly mistake: string;
}

type Reason = readonly [mistake: string, why: string];

const LONGEST = 60;
const short = (formula: Formula): string => abridge(formula, LONGEST);
const lineOf = ({ lines }: Known): string => `line ${lines[0]?.number}`;

export class Faults {
  /** The student's names, and then a few more for the worlds that a rule would introduce. */
  private readonly names: readonly string[];

  constructor(private readonly typed: TypedTableau) {
    const [{ fact }] = typed.root.entries;
    const others = namesFor(typed.names.length + 6, "sign" in fact ? [fact.formula] : []);
    this.names = [...typed.names, ...others.filter((name) => !typed.names.includes(name))];
  }

  wrongStart({ number, text }: Entry, goal?: Sequent): string {
    const start = goal
      ? assumptionsOf(goal, this.typed.logic)
          .map((fact) => this.say(fact, 400))
          .join("; ")
      : "F w: []p -> p";
    return `A tableau starts by supposing that its formula is false, but line ${number} is “${clip(text, LONGEST)}”. Start ${goal ? "with" : "like"} ${start}`;
  }

  ofLine(entry: Entry, branch: Branch): Fault {
    const { fact } = entry;
    return this.fault(entry, "sign" in fact ? this.claimReason(fact, entry, branch) : this.pairReason(fact, branch));
  }

  ofMissing(entry: Entry, pair: Fact): Fault {
    const { from, relation, to } = pair as Link;
    const isNamed = this.names[from] && this.names[to];
    const why = isNamed
      ? `the rule that gives it also gives ${this.say(pair)}. Write that line too`
      : `the rule that gives it also gives a pair with ${relation}. Write that line too`;
    return this.fault(entry, ["a pair left out", why]);
  }

  ofReason({ number }: Entry, cites: readonly number[]): string {
    return `Line ${number} is right, but it comes from ${cites.length > 1 ? "lines" : "line"} ${cites.join(" and ")}.`;
  }

  ofClosing({ claims, lines, traits }: Branch): Fault {
    const line = lines[lines.length - 1].number;
    const holds = claims.filter(({ fact }) => fact.sign === "⊩");
    const [near] = claims.flatMap(({ fact }) => {
      const other = fact.sign === "⊮" && holds.find((each) => each.fact.formula === fact.formula);
      return other ? `${this.say(other.fact)} and ${this.say(fact)} are at different worlds` : [];
    });
    const absurd = traits.fallible && holds.some(({ fact }) => fact.formula.kind === "bot");
    const why = absurd
      ? `in ${this.typed.logic} a world may force ⊥, so that closes a branch only beside an F at the same world`
      : (near ?? "no formula is both true and false at one world of this branch");
    return { line, mistake: "closed without a contradiction", message: `The × under line ${line} is wrong: ${why}.` };
  }

  /** @param splits The steps that could split the branch here. */
  ofSplit(heads: readonly Entry[], splits: readonly Step[], branch: Branch): Fault {
    const gives = (step: Step, { fact }: Entry): boolean =>
      step.cases.flat().some((each) => keyOf(each) === keyOf(fact));
    const count = (step: Step): number => heads.filter((head) => gives(step, head)).length;
    const [near] = splits.filter((step) => count(step) > 0).sort((a, b) => count(b) - count(a));
    if (near) {
      const wrong = heads.find((head) => !gives(near, head)) ?? heads[heads.length - 1];
      return this.fault(wrong, ["a wrong case of a split", `${this.source(near)} ${this.outcome(near, branch)}`]);
    }
    const [head] = heads;
    const straight = branch.claims.flatMap((claim) => stepsFrom(claim, branch)).find((step) => gives(step, head));
    if (!straight) return this.ofLine(head, branch);
    return this.fault(head, [
      "a split where there is none",
      `${this.source(straight)} does not split the branch. It ${this.outcome(straight, branch)}`,
    ]);
  }

  private fault({ number, text }: Entry, [mistake, why]: Reason): Fault {
    return { line: number, mistake, message: `Line ${number}, “${clip(text, 2 * LONGEST)}”, is wrong: ${why}.` };
  }

  private say(fact: Fact, longest = LONGEST): string {
    const print = (formula: Formula): string => abridge(formula, longest);
    if (!this.typed.unsigned || !("sign" in fact)) return showFact(fact, this.names, print);
    return `${print(fact.sign === "⊩" ? fact.formula : not(fact.formula))} (${this.names[fact.world]})`;
  }

  /** Such as "F □q". */
  private signed({ sign, formula }: Claim): string {
    if (this.typed.unsigned) return short(sign === "⊩" ? formula : not(formula));
    return `${sign === "⊩" ? "T" : "F"} ${short(formula)}`;
  }

  private source(step: Step): string {
    const [first] = step.uses;
    if (first && "sign" in first.fact) return `${lineOf(first)}, ${this.say(first.fact)},`;
    return `${step.rule} on ${numbersOf(citesOf(step)).join(", ") || "this branch"}`;
  }

  /** Such as "gives T w: p and T w: q". */
  private outcome(step: Step, branch: Branch): string {
    const fresh = step.fresh.map((_, index) => this.typed.names.length + index);
    const cases = withWorlds(step, fresh).cases.map((facts) =>
      (step.cases.length > 1 ? facts : worthWriting(facts, branch))
        .map((fact) => this.say(fact))
        .join(", ")
        .replace(/, (?!.*, )/, " and "),
    );
    if (cases.length > 1) return `splits the branch into ${cases.map((each) => `{ ${each} }`).join(" ")}`;
    return `gives ${cases[0]}${fresh.length > 0 ? `, with ${fresh.map((world) => this.names[world]).join(" and ")} new` : ""}`;
  }

  /** The step that would give this fact, if the world that it has to introduce were new. */
  private reusing(fact: Fact, steps: readonly Step[], branch: Branch): Reason | undefined {
    const world = worldsOf(fact).findLast((each) => branch.worlds.includes(each));
    const step = steps.find(({ cases, fresh }) =>
      fresh.some((unnamed) =>
        cases
          .flat()
          .some((each) => keyOf(renamed(each, (one) => (one === unnamed ? (world ?? one) : one))) === keyOf(fact)),
      ),
    );
    if (!step || world === undefined) return undefined;
    return [
      "a world that is not new",
      `${this.names[world]} is not new. ${capital(this.source(step))} needs a world that is not yet on the branch`,
    ];
  }

  private greaterWorld(claim: Known<Claim>, branch: Branch): Reason {
    const [step] = stepsFrom(claim, branch);
    const why = `in ${this.typed.logic}, ${this.signed(claim.fact)} needs a greater world. ${capital(lineOf(claim))} ${this.outcome(step, branch)}`;
    return ["no greater world", why];
  }

  private needsGreater({ sign, formula }: Claim, { traits }: Branch): boolean {
    const kinds = { imp: traits.classical, box: traits.localBox, dia: traits.localDiamond };
    return sign === "⊮" && kinds[formula.kind as keyof typeof kinds] === false;
  }

  private pairReason(pair: Link, branch: Branch): Reason {
    const { logic } = this.typed;
    const [from, to] = worldsOf(pair).map((world) => this.names[world]);
    const isOld = (world: number): boolean => branch.worlds.includes(world);
    const here = branch.claims.filter(({ fact }) => fact.world === pair.from);
    const steps = branch.claims.flatMap((claim) => stepsFrom(claim, branch));
    if (!isOld(pair.from))
      return ["a world from nowhere", `${from} is not a world of this branch, and no rule introduces it here`];
    if (!isOld(pair.to)) {
      const box =
        pair.relation === "R" &&
        here.findLast(({ fact }) => fact.formula.kind === "box" && this.needsGreater(fact, branch));
      if (box) return this.greaterWorld(box, branch);
      const makers = pair.relation === "R" ? (this.typed.unsigned ? "◇ or ¬□" : "T ◇ or F □") : respelled("F ⊃ or F ¬");
      return [
        "a world from nowhere",
        `nothing at ${from} calls for a new world with ${this.say(pair)}. A line with ${makers} at ${from} would`,
      ];
    }
    const unmet = steps.filter(({ cases }) => !branch.witnesses(cases[0]));
    const reused = pair.from !== pair.to && this.reusing(pair, [...unmet, ...frameSteps(branch)], branch);
    if (reused) return reused;
    if (pair.relation === "R" && pair.from === pair.to)
      return [
        "a pair that the frames do not give",
        `the frames of ${logic} need not be reflexive, so ${from} may not see itself`,
      ];
    const nouns = branch.traits.conditions.map((condition) => conditionOf(condition).noun);
    const frames =
      nouns.length > 0
        ? `it does not follow by ${nouns.join(" or ")} from the pairs on this branch`
        : `${logic} has no frame condition that would join them`;
    return ["a pair that the frames do not give", `${from} and ${to} are not new, and ${frames}`];
  }

  private claimReason(claim: Claim, entry: Entry, branch: Branch): Reason {
    const { world, sign, formula } = claim;
    const name = this.names[world];
    // Without signs, the line ¬A may be meant as a part ¬A or as a part A that is false.
    const meant = this.typed.unsigned && sign === "⊮" ? [formula, not(formula)] : [formula];
    const parents = branch.claims.filter(
      ({ fact }) => fact.sign !== "sees no" && partsOf(fact.formula).some((part) => meant.includes(part)),
    );
    const cited = parents.filter(({ lines }) => entry.cites?.includes(lines[0]?.number));
    const likely = [...cited, ...parents.filter(({ fact }) => fact.sign === sign).reverse(), ...parents.toReversed()];
    const splitting = likely
      .flatMap((parent) => stepsFrom(parent, branch))
      .find(({ cases }) => cases.length > 1 && cases.flat().some((each) => keyOf(each) === keyOf(claim)));
    if (splitting)
      return [
        "one case of a split",
        `${this.source(splitting)} ${this.outcome(splitting, branch)}. Write both branches`,
      ];

    const seen = (from: number): boolean => branch.loosened().find(link(from, "R", world)) !== undefined;
    const greater = likely.find(
      ({ fact }) =>
        this.needsGreater(fact, branch) &&
        (fact.formula.kind === "imp"
          ? fact.world === world
          : sign === "⊮" && (seen(fact.world) || !branch.worlds.includes(world))),
    );
    if (greater) return this.greaterWorld(greater, branch);
    const reused = this.reusing(
      claim,
      likely.flatMap((parent) => stepsFrom(parent, branch)),
      branch,
    );
    if (reused) return reused;

    const [parent] = likely;
    const moved = branch.claims.findLast(({ fact }) => fact.formula === formula && fact.sign === sign);
    const couldGive = ({ fact }: Known<Claim>): boolean =>
      (fact.sign === sign) !== (fact.formula.kind === "imp" && fact.formula.left === formula);
    if (parent && !(moved && (entry.cites?.includes(moved.lines[0]?.number) || !couldGive(parent)))) {
      const { fact } = parent;
      const isGeneral = ["T□", "F◇"].includes(ruleFor(fact) ?? "") && !this.needsGreater(fact, branch);
      const from = `${lineOf(parent)}, ${this.say(fact)},`;
      if (isGeneral && fact.sign === sign) {
        const why = branch.traits.universal
          ? `makes no new world, and ${name} is not on this branch`
          : `speaks only of the worlds that ${this.names[fact.world]} sees, and ${this.say(link(fact.world, "R", world))} is not on this branch`;
        return ["a world that is not seen", `${from} ${why}`];
      }
      const steps = stepsFrom(parent, branch);
      const step = steps.find(({ cases }) => cases.flat().some((each) => worldsOf(each).includes(world))) ?? steps[0];
      return [
        "a rule misapplied",
        `${from} ${step ? this.outcome(step, branch) : `can only make ${short(formula)} ${fact.sign === "⊩" ? "true" : "false"}`}`,
      ];
    }
    if (moved) {
      const there = this.names[moved.fact.world];
      const rule = branch.traits.classical
        ? "a formula need not have the same value at another world"
        : `a formula stays ${sign === "⊩" ? "true at greater" : "false at lesser"} worlds only, and ${sign === "⊩" ? `${there} ≤ ${name}` : `${name} ≤ ${there}`} is not on this branch`;
      return ["a formula moved between worlds", `${lineOf(moved)} has it at ${there}, but ${rule}`];
    }
    const holder = branch.claims.findLast(
      ({ fact }) => fact.formula !== formula && subformulas([fact.formula]).includes(formula),
    );
    if (holder)
      return [
        "a step left out",
        `${short(formula)} is still inside ${lineOf(holder)}, ${this.say(holder.fact)}. Take that apart first, one connective at a time`,
      ];
    const elsewhere = subtrees(this.typed.root).length > 1 ? " on this branch" : "";
    const tip = branch.lines.every(({ cites }) => cites.length === 0)
      ? ". If it is a premise, write (Ass.) behind it"
      : "";
    return ["a line from nowhere", `no line above it${elsewhere} has ${short(formula)} as a part${tip}`];
  }
}

const capital = (text: string): string => text[0].toUpperCase() + text.slice(1);
