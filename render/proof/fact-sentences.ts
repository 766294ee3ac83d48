/** Tells how a fact comes about, just before it is needed, and passes over the steps that go without saying. */

import { Trail } from "../../prover/base/trail.js";
import { effectOf } from "../../prover/check/labelled-rules.js";
import { type Condition, conditionOf } from "../../prover/logics/conditions.js";
import type { Formula } from "../../prover/syntax/formula.js";
import { type Fact, type Link, link, worldsOf } from "../../prover/syntax/labelled.js";
import { listed } from "../text/words.js";
import { claimOf, factsOf, type Known, type Node } from "./outline.js";
import { type Clause, factText, factTexts, frameText, heredityOf, thereAre, type Vocabulary } from "./phrases.js";

/** A pair of worlds that a proof speaks of, and the condition that gave it, if one did. */
export interface SpokenPair {
  readonly link: Link;
  readonly condition?: Condition;
}

export interface SpokenWorld {
  readonly name: string;
  /** What it is taken to force, in every case that has it. */
  readonly forces: readonly Formula[];
  /** What stands before each of those: ⊩ or ⊨. */
  readonly sign: string;
  /** A frame condition brings it in. */
  readonly supplied: boolean;
}

/** Runs of these are told as one step: A ∨ B ∨ C is put together at once, and a formula is inherited all the way. */
const RUNS = ["orR", "andR", "andL", "up", "down"];

const isPair = ({ fact }: Known): boolean => "relation" in fact;

export class FactSentences {
  /** What the reader has been told, in the case at hand. */
  readonly said = new Trail<Known>();
  readonly pairs: SpokenPair[] = [];
  /** Each world as it first comes up. */
  readonly worlds = new Map<number, Omit<SpokenWorld, "name" | "sign">>();
  private clauses: Clause[] = [];
  /** What was said last, and before that. */
  private recent: (readonly Known[])[] = [];

  constructor(private readonly words: Vocabulary) {}

  text({ fact, backwards }: Known): string {
    return factText(this.words, fact, backwards);
  }

  /** Notes that these have just been stated. */
  note(knowns: readonly Known[], condition?: Condition): void {
    const facts = factsOf(knowns);
    for (const world of facts.flatMap(worldsOf)) {
      const holds = (fact: Fact): Formula[] =>
        "sign" in fact && fact.sign === "⊩" && fact.world === world ? [fact.formula] : [];
      const { by } = knowns[0];
      const forces = by && by.step.rule !== "diaL" ? [] : facts.flatMap(holds);
      const supplied = by !== undefined && condition !== undefined && effectOf(by.step).fresh.includes(world);
      if (!this.worlds.has(world)) this.worlds.set(world, { forces, supplied });
    }
    for (const known of knowns) {
      if ("relation" in known.fact && !this.said.has(known)) this.pairs.push({ link: known.fact, condition });
      this.said.add(known, true);
    }
    this.recent = [knowns, ...this.recent.slice(0, 1)];
  }

  /** Something else has been said in between, so what comes next names its reasons. Returns the way to take that back. */
  interrupt(): () => void {
    const { recent } = this;
    this.recent = [];
    return () => {
      this.recent = recent;
    };
  }

  /** The clauses since this was last asked. */
  take(): Clause[] {
    return this.clauses.splice(0);
  }

  /** Forgets what is said inside a case. */
  aside(write: () => void): void {
    const size = this.said.size;
    write();
    this.said.undo(size);
    this.interrupt();
  }

  isLast(known: Known): boolean {
    return this.recent[0]?.includes(known) ?? false;
  }

  /** Tells all that a fact rests on, and the fact itself unless it goes without saying. */
  prepare(known: Known): void {
    if (this.said.has(known)) return;
    if (this.isRoutine(known)) for (const source of known.from) this.prepare(source);
    else this.state(known);
  }

  /** Makes a fact the last thing said. */
  reach(known: Known): void {
    if (!this.said.has(known)) this.state(known);
    else if (!this.isLast(known)) this.add([known], { text: `We have ${this.text(known)}`, whole: true });
  }

  /** A prepared fact as a reason: as it was said, with the pairs that lead on from there. */
  cite(known: Known, more: readonly Fact[] = []): string[] {
    let source = known;
    while (!this.said.has(source) && this.isInherited(source)) source = source.from[0];
    const [{ world: there, sign }, { world: here }] = [claimOf(source), claimOf(known)];
    const order = source === known ? [] : [sign === "⊩" ? link(there, "≤", here) : link(here, "≤", there)];
    return [this.text(source), ...factTexts(this.words, [...order, ...more])];
  }

  /** For what cannot be: tells what it rests on, and gives the words to follow the last clause. */
  absurdity(known: Known): string {
    const { by, from } = known;
    if (by?.step.rule === "lemma" || by?.step.rule === "frame") {
      const { step } = by;
      for (const source of [...by.about, ...from]) this.prepare(source);
      const facts = listed(factTexts(this.words, factsOf(from))) || `${this.words.world(step.worlds[0])} is a world`;
      this.add(from, { text: `Now ${facts}`, whole: true, conditions: step.rule === "frame" ? [step.condition] : [] });
      return `which ${step.rule === "lemma" ? this.words.lemma(step.lemma) : conditionOf(step.condition).noun} rules out`;
    }
    if (by?.step.rule !== "impL" || this.said.has(known)) {
      this.reach(known);
      return "which is impossible";
    }
    this.prepare(from[0]);
    this.reach(from[1]);
    const [negation, order] = this.cite(from[0]);
    return `which contradicts ${negation}${order ? ` (since ${order})` : ""}`;
  }

  private isInherited({ by, backwards }: Known): boolean {
    return !backwards && (by?.step.rule === "up" || by?.step.rule === "down");
  }

  private isRoutine(known: Known): boolean {
    if (this.isInherited(known)) return heredityOf(this.words, claimOf(known).formula).conditions.length === 0;
    const rule = known.by?.step.rule;
    return rule === "trans" || rule === "andL" || (rule === "orR" && !known.backwards);
  }

  private add(knowns: readonly Known[], clause: Clause, condition?: Condition): void {
    this.clauses.push(clause);
    this.note(knowns, condition);
  }

  private state(known: Known): void {
    const { by: node, backwards } = known;
    if (!node) throw new Error("A proof in words uses a fact that it has not stated.");
    const { step } = node;
    let { from } = known;
    const alike = (source: Known): boolean =>
      !this.said.has(source) && source.by?.step.rule === step.rule && source.backwards === backwards;
    while (RUNS.includes(step.rule) && from.some(alike)) {
      from = from.flatMap((source) => (alike(source) ? source.from : [source]));
    }
    // Worlds come before what holds at them.
    for (const source of [...node.about, ...from.filter(isPair), ...from]) this.prepare(source);
    if (step.rule === "frame") {
      const { condition } = step;
      this.add(node.gives[0], { text: frameText(this.words, step), whole: true, conditions: [condition] }, condition);
    } else if (step.rule === "diaL") {
      const found = `${thereAre([this.words.world(step.worlds[1])])} ${listed(factTexts(this.words, factsOf(node.gives[0])))}`;
      const start = this.isLast(from[0]) ? "So" : `Since ${listed(this.cite(from[0]))},`;
      this.add(node.gives[0], { text: `${start} ${found}`, whole: true });
    } else if (step.rule === "cut") {
      this.reach(from[0]);
      this.note([known]);
    } else {
      const follows = from.some((source) => this.isLast(source));
      this.add([known], { text: this.text(known), follows, ...this.reasonFor(node, from) });
    }
  }

  private reasonFor({ step }: Node, from: readonly Known[]): Partial<Clause> {
    const [pairs, claims] = [from.filter(isPair), from.filter((source) => !isPair(source))];
    const since = (reasons: readonly string[]): string =>
      reasons.length > 0 ? `since ${listed([...new Set(reasons)])}` : "";
    const after = (manner: string, reasons: readonly string[]): string =>
      [manner, since(reasons)].filter(Boolean).join(", ");
    const unsaid = claims.filter((claim) => !this.isLast(claim));
    switch (step.rule) {
      case "up":
      case "down": {
        const { manner, conditions } = heredityOf(this.words, step.formula);
        return {
          conditions,
          reason: after(
            manner,
            unsaid.flatMap((claim) => this.cite(claim).slice(0, 1)),
          ),
        };
      }
      case "topR":
        return { reason: "like every world" };
      case "fallible":
        return {
          reason: `since ${this.text(from[0])}, and such a fallible world forces everything`,
        };
      case "fallibleSeen":
        return { reason: `since ${this.text(pairs[0])}, and a fallible world sees only fallible ones` };
      case "lemma":
        return { reason: after(`by ${this.words.lemma(step.lemma)}`, factTexts(this.words, factsOf(from))) };
    }
    if (pairs.length > 0) {
      const reasons = unsaid.length > 0 ? this.cite(unsaid[0], factsOf(pairs)) : factTexts(this.words, factsOf(pairs));
      return { reason: since(reasons), localDiamond: step.rule === "diaR" };
    }
    const stale = claims.filter((claim) => !this.recent.some((knowns) => knowns.includes(claim)));
    return { reason: since(stale.flatMap((claim) => this.cite(claim))) };
  }
}
