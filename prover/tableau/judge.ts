/**
 * Finds the rule behind each line of a typed tableau, and so the labelled proof that it stands for. None of this is
 * trusted: a tableau is accepted only when `checkLabelled` accepts that proof.
 */

import { Budget, type Limits } from "../base/budget.js";
import { InputError } from "../base/errors.js";
import { type CheckedLabelled, checkLabelled } from "../check/labelled.js";
import { type Formula, partsOf } from "../syntax/formula.js";
import { type Fact, keyOf, type LabelledStep, refutationOf, renamed, worldsOf } from "../syntax/labelled.js";
import type { Sequent } from "../syntax/sequent.js";
import { Branch } from "./branch.js";
import { type Fault, Faults } from "./faults.js";
import { asUnseen, casesFor, entriesFrom, fitOf, isCited, mayBecome } from "./matching.js";
import { type Opening, openingFrom, openingsFor } from "./opening.js";
import type { Entry, Outline, TypedTableau } from "./read.js";
import { by, CUT, closings, frameSteps, stepsFrom } from "./rules.js";
import { citesOf, inTurn, proofOf, restated, type Step, stepOf, unnamed, withWorlds } from "./step.js";
import { ASSUMPTION, numbersOf, type Segment, type Tableau } from "./tableau.js";
import { asUnsigned, negationClosings, textbookSteps } from "./textbook.js";

export interface Report {
  readonly goal: Sequent;
  /** The lines that are right, with their reasons. A branch ends above its first wrong line. */
  readonly tableau: Tableau;
  /** The first wrong line. */
  readonly fault?: Fault;
  /** Only if every line is right and every branch is closed. */
  readonly checked?: CheckedLabelled;
  /** On lines that are right, but not for the reason that they give. */
  readonly notes: readonly string[];
  /** What is known at the end of each segment that does not end in ×. */
  readonly ends: ReadonlyMap<Segment, Branch>;
}

export interface Standard {
  /** What the tableau must prove. Without it, that is whatever its assumptions deny. */
  readonly goal?: Sequent;
  /** Every line is one use of one of binest's own rules: none of other books', and no routine line left out. */
  readonly strict?: boolean;
}

const WORK = 6_000_000;
/** Above the number of any world that has a name. */
const FIRST_SPARE = 10_000;

export function judgeTableau(typed: TypedTableau, standard: Standard = {}, limits: Limits = {}): Report {
  const report = new Budget({ ...limits, work: WORK }).attempt((budget) => judgeWithin(typed, standard, budget));
  if (report) return report;
  throw new InputError(
    "This tableau has too many worlds and pairs to check. Leave out the lines that it does not need.",
  );
}

export function judgeWithin(typed: TypedTableau, standard: Standard, budget: Budget): Report {
  return new Judge(typed, standard, budget).report();
}

/** A branch, with the facts that its steps have given and that have yet to be written. */
interface Position {
  readonly branch: Branch;
  readonly given: ReadonlyMap<string, Step>;
}

interface Result {
  readonly segment: Segment;
  readonly proof?: LabelledStep;
  readonly faults: readonly (Fault & { readonly worlds: readonly number[] })[];
  readonly notes: readonly string[];
}

class Judge {
  private spares = FIRST_SPARE;
  private readonly spare = (): number => this.spares++;
  private readonly ends = new Map<Segment, Branch>();
  private readonly faults: Faults;

  constructor(
    private readonly typed: TypedTableau,
    private readonly standard: Standard,
    private readonly budget: Budget,
  ) {
    this.faults = new Faults(typed);
  }

  report(): Report {
    const { logic, names, root } = this.typed;
    const branch = new Branch(logic, this.budget);
    const opening = this.assume(branch);
    const assumed = [...branch.lines];
    const { segment, proof, faults, notes } = this.walk(root, assumed.length, { branch, given: new Map() });
    segment.lines.unshift(...assumed);
    const { goal } = opening;
    const [fault] = faults.toSorted((a, b) => a.line - b.line);
    const report = { goal, tableau: { logic, names, root: segment }, notes, ends: this.ends, fault };
    if (!proof) return report;

    const lemma = { worlds: opening.worlds.length, assumptions: assumed.map(({ fact }) => fact), first: proof };
    const used: LabelledStep = { rule: "lemma", lemma, worlds: opening.worlds, next: [] };
    const plain = opening.facts.reduce<LabelledStep>(
      (next, fact) => this.restate(fact)?.prove([next], [], this.spare) ?? next,
      used,
    );
    const result = checkLabelled(
      { ...refutationOf(goal), first: inTurn(opening.inferences, plain) },
      goal,
      logic,
      this.budget,
    );
    if (!result.ok) throw new Error(`The checker rejected a tableau: ${result.fault.message}.`);
    return { ...report, checked: result.value };
  }

  private readonly restate = (fact: Fact): Step | undefined => (this.typed.unsigned ? asUnsigned(fact) : undefined);

  /** Writes the lines that are assumed: the first, and then those that say so, or else the premises before the first F. */
  private assume(branch: Branch): Opening {
    const { entries } = this.typed.root;
    const write = ({ number, fact }: Entry): void => branch.write({ number, fact, rule: ASSUMPTION, cites: [] });
    const { goal } = this.standard;
    if (goal) {
      const fits = ({ facts, worlds }: Opening, { fact }: Entry): boolean =>
        facts.some(
          (each) =>
            keyOf(this.restate(each)?.cases[0][0] ?? each) === keyOf(renamed(fact, (world) => worlds[world] ?? -1)),
        );
      const opening = openingsFor(goal).find((each) => fits(each, entries[0]));
      if (!opening) throw new InputError(this.faults.wrongStart(entries[0], goal));
      for (const entry of entries) {
        if (!fits(opening, entry)) break;
        write(entry);
      }
      return opening;
    }
    const [first] = entries;
    if (!("sign" in first.fact) || first.fact.sign === "sees no") throw new InputError(this.faults.wrongStart(first));
    write(first);
    const isMarked = entries.some(({ assumed }) => assumed);
    for (const entry of entries.slice(1)) {
      const { fact, assumed } = entry;
      const isOld = (world: number): boolean => branch.worlds.includes(world);
      const isPlaced =
        "sign" in fact
          ? isOld(fact.world) && fact.sign !== "sees no"
          : isOld(fact.from) && !isOld(fact.to) && fact.relation !== "=";
      const isPremise = (): boolean =>
        "sign" in fact && branch.claims.every((claim) => claim.fact.sign === "⊩") && !this.justification(entry, branch);
      if (!isPlaced || !(isMarked ? assumed : isPremise())) break;
      write(entry);
    }
    return openingFrom(
      branch.lines.map(({ fact }) => fact),
      this.typed.unsigned,
    );
  }

  /** Judges a segment from its entry `start` on, and all under it. */
  private walk(outline: Outline, start: number, position: Position): Result {
    const { branch } = position;
    const steps: Step[] = [];
    const notes: string[] = [];
    const before = branch.lines.length;
    const finish = (lines: number, rest: Result): Result => {
      rest.segment.lines.unshift(...branch.lines.slice(before, lines));
      const proof = rest.proof && steps.reduceRight((next, step) => proofOf(step, [next], this.spare), rest.proof);
      return { ...rest, proof, notes: [...notes, ...rest.notes] };
    };
    for (let index = start; index < outline.entries.length; index++) {
      const entry = this.meant(outline.entries[index], position);
      const later = (): Entry[] => entriesFrom(outline, index);
      const earlier = position.given.get(keyOf(entry.fact));
      if (!earlier && worldsOf(entry.fact).some((world) => !branch.worlds.includes(world))) {
        return finish(branch.lines.length, this.introduce(outline, index, position));
      }
      const step = earlier ?? this.justification(entry, branch);
      if (!step) return finish(branch.lines.length, this.stop(branch, this.faults.ofLine(entry, branch), [entry]));
      const missing = earlier && "sign" in entry.fact && this.missingPair(step, branch, later());
      if (missing)
        return finish(branch.lines.length, this.stop(branch, this.faults.ofMissing(entry, missing), [entry]));
      if (!earlier) steps.push(step);
      const cites = citesOf(step);
      branch.write({ number: entry.number, fact: entry.fact, rule: step.rule, cites });
      const claimed = entry.cites?.filter((number) => number !== entry.number) ?? [];
      if (claimed.length > 0 && cites.length > 0 && !isCited(entry, step))
        notes.push(this.faults.ofReason(entry, numbersOf(cites)));
    }
    return finish(branch.lines.length, this.end(outline, position));
  }

  /** Where ◇ is global, F ◇A at the greater world that (F◇) gave is how a student writes N ◇A. */
  private meant(entry: Entry, { given }: Position): Entry {
    const unseen = asUnseen(entry.fact);
    return unseen && given.has(keyOf(unseen)) ? { ...entry, fact: unseen } : entry;
  }

  /** A rule that introduces a world must say how that world lies, unless a prefix says it or the logic is S5. */
  private missingPair({ cases, fresh }: Step, branch: Branch, later: readonly Entry[]): Fact | undefined {
    const written = new Set(later.map(({ fact }) => keyOf(fact)));
    return fresh.length > 0
      ? cases[0].find((fact) => !("sign" in fact) && !branch.find(fact) && !written.has(keyOf(fact)))
      : undefined;
  }

  /**
   * The steps in the order in which they are tried: binest's own, the same with routine lines left out, and other books'.
   * @param formula Leaves out steps that cannot give a claim about it.
   */
  private *tiers(branch: Branch, isForClaim: boolean, formula?: Formula): Generator<Step[]> {
    const own = (on: Branch): Step[] => {
      const related = on.claims.filter(
        ({ fact }) =>
          !formula ||
          this.typed.unsigned ||
          fact.formula === formula ||
          fact.formula.kind === "bot" ||
          partsOf(fact.formula).includes(formula),
      );
      return [
        ...related.flatMap((claim) => [...stepsFrom(claim, on, formula && [formula]), ...on.hereditySteps(claim)]),
        ...(isForClaim ? [] : frameSteps(on)),
        ...on.equalitySteps(),
      ];
    };
    const plain = (steps: Step[]): Step[] =>
      this.typed.unsigned ? steps.map((step) => restated(step, asUnsigned)) : steps;
    yield plain(own(branch));
    if (this.standard.strict) return;
    const loose = branch.loosened();
    yield plain(own(loose));
    yield plain(loose.claims.flatMap((claim) => textbookSteps(claim, loose)));
  }

  /** A step that gives a line about known worlds. */
  private justification(entry: Entry, branch: Branch): Step | undefined {
    const { fact } = entry;
    const key = keyOf(fact);
    for (const steps of this.tiers(branch, "sign" in fact, "sign" in fact ? fact.formula : undefined)) {
      const giving = steps.filter(
        ({ cases, fresh }) => fresh.length === 0 && cases.length === 1 && cases[0].some((each) => keyOf(each) === key),
      );
      if (giving.length > 0) return giving.find((step) => isCited(entry, step)) ?? giving[0];
    }
    const known = branch.find(entry.fact);
    const rule = known?.via.at(-1)?.rule ?? "repetition";
    return known && { rule, uses: [known], cases: [[entry.fact]], fresh: [], prove: ([next]) => next };
  }

  /**
   * A line names a new world. `w R v` may come from any of several lines, so each is tried, the likeliest first, until the
   * lines about v are right.
   */
  private introduce(outline: Outline, index: number, position: Position): Result {
    const { branch } = position;
    const entry = outline.entries[index];
    const later = entriesFrom(outline, index);
    const gives = ({ cases: [facts] }: Step): boolean => {
      const keys = facts.map(keyOf);
      const said = [entry.fact, asUnseen(entry.fact) ?? entry.fact].some((fact) => keys.includes(keyOf(fact)));
      return said && (!entry.implied || keys.includes(keyOf(entry.implied)));
    };
    const tried = new Set<string>();
    let best: Result | undefined;
    for (const steps of this.tiers(branch, "sign" in entry.fact)) {
      const candidates = steps
        .filter(
          ({ cases, fresh }) =>
            fresh.length > 0 && cases.length === 1 && cases[0].some((fact) => mayBecome(fact, entry.fact)),
        )
        .flatMap((step) => this.namings(step, later, branch).filter(gives))
        .map((step) => ({ step, fit: fitOf(step.cases[0], later) + (isCited(entry, step) ? 0.5 : 0) }))
        .sort((a, b) => b.fit - a.fit);
      for (const { step } of candidates) {
        const gain = step.cases[0].map(keyOf).join();
        if (tried.has(gain)) continue;
        tried.add(gain);
        const result = this.walk(outline, index, this.after(step, 0, position, entry));
        const whole = { ...result, proof: result.proof && proofOf(step, [result.proof], this.spare) };
        if (!best || firstWrong(whole) > firstWrong(best)) best = whole;
        if (!result.faults.some(({ worlds }) => worlds.some((world) => step.fresh.includes(world)))) return best;
      }
    }
    return best ?? this.stop(branch, this.faults.ofLine(entry, branch), [entry]);
  }

  /** The ways to give a step's new worlds names that the later lines use. A world that they never mention gets a spare one. */
  private namings(step: Step, later: readonly Entry[], branch: Branch): Step[] {
    const facts = step.cases.flat();
    const said = new Set(later.flatMap(({ fact, implied }) => [fact, implied ?? fact].map(keyOf)));
    const news = [...new Set(later.flatMap(({ fact }) => worldsOf(fact)))].filter(
      (world) => !branch.worlds.includes(world),
    );
    const extend = (chosen: readonly number[]): (readonly number[])[] => {
      if (chosen.length === step.fresh.length) return [chosen];
      this.budget.spend(1 + news.length);
      const own = facts.filter((fact) => worldsOf(fact).includes(unnamed(chosen.length)));
      const isSaid = (world: number): boolean =>
        own.some((fact) =>
          said.has(keyOf(renamed(fact, (each) => (each < 0 ? ([...chosen, world][unnamed(each)] ?? each) : each)))),
        );
      const named = news.filter((world) => !chosen.includes(world) && isSaid(world));
      return [...named, this.spare()].flatMap((world) => extend([...chosen, world]));
    };
    return extend([]).map((fresh) => withWorlds(step, fresh));
  }

  /** The position in one case of a step. */
  private after(step: Step, which: number, position: Position, { implied }: Entry): Position {
    const branch = position.branch.fork();
    const given = new Map(position.given);
    for (const world of step.fresh) if (world < FIRST_SPARE) branch.addWorld(world);
    for (const fact of step.cases[which]) {
      given.set(keyOf(fact), step);
      const isUnsaid =
        !("sign" in fact) &&
        ((branch.traits.universal && fact.relation === "R") || (implied && keyOf(implied) === keyOf(fact)));
      if (isUnsaid) branch.learn({ fact, lines: [], via: [] });
    }
    return { branch, given };
  }

  private end(outline: Outline, position: Position): Result {
    const { branch } = position;
    if (outline.branches.length > 0) return this.split(outline.branches, position);
    if (!outline.closes) return this.stop(branch);
    const loose = (): Step[] =>
      this.standard.strict ? [] : [...closings(branch.loosened()), ...negationClosings(branch.loosened())];
    const step = closings(branch)[0] ?? loose()[0];
    if (!step) return this.stop(branch, this.faults.ofClosing(branch), outline.entries);
    return {
      segment: { lines: [], closedBy: citesOf(step), branches: [] },
      proof: proofOf(step, [], this.spare),
      faults: [],
      notes: [],
    };
  }

  private split(outlines: readonly Outline[], position: Position): Result {
    const { branch } = position;
    const heads = outlines.map(({ entries }) => entries[0]);
    const later = outlines.flatMap((outline) => entriesFrom(outline, 0));
    const { fact } = heads[0];
    const cut =
      "sign" in fact && branch.worlds.includes(fact.world)
        ? [restated(stepOf(CUT, by("cut", fact.formula, fact.world), []), this.restate)]
        : [];
    const splits = [...this.tiers(branch, "sign" in fact), cut]
      .flatMap((steps) => steps.filter(({ cases }) => cases.length > 1))
      .flatMap((step) => (step.fresh.length > 0 ? this.namings(step, later, branch) : step));
    const [found] = splits
      .flatMap((step) => {
        const order = step.cases.length === heads.length && casesFor(heads, step);
        if (!order) return [];
        const fits = outlines.map((outline, index) => fitOf(step.cases[order[index]], entriesFrom(outline, 0)));
        return { step, order, fit: fits.reduce((sum, fit) => sum + fit, isCited(heads[0], step) ? 0.5 : 0) };
      })
      .sort((a, b) => b.fit - a.fit);
    if (!found)
      return this.stop(
        branch,
        this.faults.ofSplit(
          heads,
          splits.filter(({ rule }) => rule !== CUT),
          branch,
        ),
        heads,
      );
    const { step, order } = found;
    const results = outlines.map((outline, index) =>
      this.walk(outline, 0, this.after(step, order[index], position, heads[index])),
    );
    const next = step.cases.flatMap((_, which) => results[order.indexOf(which)].proof ?? []);
    const segment = { lines: [], branches: results.map((result) => result.segment) };
    this.ends.set(segment, branch);
    return {
      segment,
      proof: next.length === results.length ? proofOf(step, next, this.spare) : undefined,
      faults: results.flatMap(({ faults }) => faults),
      notes: results.flatMap(({ notes }) => notes),
    };
  }

  /** Leaves the branch open here. @param about The entries whose worlds the fault may be due to. */
  private stop(branch: Branch, fault?: Fault, about: readonly Entry[] = []): Result {
    const segment = { lines: [], branches: [] };
    this.ends.set(segment, branch);
    const worlds = about.flatMap(({ fact }) => worldsOf(fact));
    return { segment, faults: fault ? [{ ...fault, worlds }] : [], notes: [] };
  }
}

function firstWrong({ faults }: Result): number {
  return Math.min(...faults.map(({ line }) => line));
}
