/** Facts and steps as phrases, and phrases as sentences. */
import { effectOf } from "../../prover/check/labelled-rules.js";
import { type Condition, conditionOf } from "../../prover/logics/conditions.js";
import type { Formula } from "../../prover/syntax/formula.js";
import type { Fact, Inference, LabelledProof } from "../../prover/syntax/labelled.js";
import type { TruthWords } from "../text/truth.js";
import { listed } from "../text/words.js";
import type { Grounds } from "./script.js";

export interface Vocabulary {
  world(world: number): string;
  formula(formula: Formula): string;
  lemma(lemma: LabelledProof): string;
  readonly truth: TruthWords;
  /** ◇ is read at the world itself, so its heredity rests on FC. */
  readonly localDiamond: boolean;
  /** Use the conditions without saying which. */
  readonly unnamed: boolean;
}

/** A fact x ⊮ A is written as it stands or, if `met`, as x ⊩ A. */
export function factText(words: Vocabulary, fact: Fact, met = false): string {
  if ("relation" in fact) return `${words.world(fact.from)} ${fact.relation} ${words.world(fact.to)}`;
  const [world, formula] = [words.world(fact.world), words.formula(fact.formula)];
  if (fact.sign === "sees no") return `${world} sees ${met ? "a" : "no"} world that ${words.truth.forces} ${formula}`;
  return `${world} ${met || fact.sign === "⊩" ? words.truth.holds : words.truth.fails} ${formula}`;
}

/** Pairs that join are written as one: w ≤ w′ R v. */
export function factTexts(words: Vocabulary, facts: readonly Fact[]): string[] {
  const texts: string[] = [];
  for (const [index, fact] of facts.entries()) {
    const before = facts[index - 1];
    const joins = before && "relation" in before && "relation" in fact && before.to === fact.from;
    texts.push(joins ? `${texts.pop()} ${fact.relation} ${words.world(fact.to)}` : factText(words, fact));
  }
  return texts;
}

export function thereAre(worlds: readonly string[]): string {
  return `there ${worlds.length > 1 ? "are worlds" : "is a world"} ${listed(worlds)} with`;
}

const NUMBERS = ["no", "one", "two", "three", "four", "five", "six"];

/** "By DC, since w ≤ w′ R v′, there is a world v with w R v ≤ v′". */
export function frameText(words: Vocabulary, step: Inference & { readonly condition: Condition }): string {
  const { uses, cases, fresh } = effectOf(step);
  const given = listed(factTexts(words, uses));
  const by = words.unnamed ? "" : `By ${conditionOf(step.condition).noun}, `;
  const since = given && `${by ? "since" : "Since"} ${given}, `;
  if (cases.length > 1) {
    const witnesses = fresh.length > 0 ? `${thereAre(fresh.map(words.world)).replace(/with$/, "for which")} ` : "";
    return `${by + since || "Now "}${witnesses}there are ${NUMBERS[cases.length]} cases`;
  }
  const needed = listed(factTexts(words, cases[0]));
  const found = fresh.length > 0 ? thereAre(fresh.map(words.world)) : by && !since ? "" : "we have";
  return `${by + since || "Now "}${found && `${found} `}${needed}`;
}

/** What moving a formula along ≤ rests on. The clauses of □ and ⊃ look upwards by themselves, and a local ◇ does not. */
export function heredityOf(words: Vocabulary, formula: Formula): { manner: string; conditions: Condition[] } {
  const parts = new Set([formula]);
  for (const part of parts) if (part.kind === "and" || part.kind === "or") parts.add(part.left).add(part.right);
  const needsFC = words.localDiamond && [...parts].some(({ kind }) => kind === "dia");
  const manner = needsFC && !words.unnamed ? "by heredity, which for ◇ needs FC" : "by heredity";
  return { manner, conditions: needsFC ? ["FC"] : [] };
}

export interface Clause extends Grounds {
  readonly text: string;
  /** Such as "since w R v", or "by heredity". */
  readonly reason?: string;
  /** It rests on what was said last. */
  readonly follows?: boolean;
  /** It is a sentence by itself. */
  readonly whole?: boolean;
}

export interface Sentence extends Grounds {
  readonly text: string;
}

/** Clauses go two to a sentence where the second follows from the first. `supposed` is the "v ⊩ p" of "If v ⊩ p". */
export function sentencesOf(clauses: readonly Clause[], supposed?: string, ending?: string): Sentence[] {
  if (ending && clauses.length === 0) {
    return [{ text: `${supposed ? `The case ${supposed}` : "That"} ${ending.replace(/^which /, "")}.` }];
  }
  const groups: Clause[][] = [];
  for (const clause of clauses) {
    const last = groups.at(-1);
    const joins = last?.length === 1 && !last[0].whole && !clause.whole && clause.follows && !clause.conditions?.length;
    if (joins) last.push(clause);
    else groups.push([clause]);
  }
  const sentences = groups.map((group, index): Sentence => {
    const [{ follows, whole }] = group;
    const last = index === groups.length - 1 && ending ? `, ${ending}` : "";
    const parts = group.map(({ text, reason }, place) =>
      !reason ? text : place < group.length - 1 || last ? `${text} (${reason})` : `${text}, ${reason}`,
    );
    const start =
      index === 0 && supposed
        ? `If ${supposed}, then`
        : index === 0 || groups[index - 1][0].whole
          ? "Then"
          : follows
            ? "Hence"
            : "Also";
    return {
      text: `${whole ? "" : `${start} `}${parts.join(", so ")}${last}.`,
      conditions: group.flatMap(({ conditions = [] }) => conditions),
      localDiamond: group.some(({ localDiamond }) => localDiamond),
    };
  });
  return supposed && clauses[0]?.whole ? [{ text: `Take the case ${supposed}.` }, ...sentences] : sentences;
}
