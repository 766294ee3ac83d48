/** Hints that several kinds of exercise give. */

import { type Condition, conditionsOf, definitionOf, guarantees, type Logic } from "../../../prover/logics/logics.js";
import { isClassical, isClassicalCourse } from "../../../prover/notation/dialect.js";
import { show } from "../../../prover/notation/print.js";
import { bot, type Formula } from "../../../prover/syntax/formula.js";
import type { Model } from "../../../prover/syntax/model.js";
import { conditionSentence } from "../../../render/logics/words.js";
import { conditionName, counted, listed } from "../../../render/text/words.js";
import type { Passage } from "../../core/passage.js";

const USES: Readonly<Partial<Record<Condition, string>>> = {
  FC: "FC carries a successor up: what a world sees, every world above it sees something above.",
  DC: "DC brings a successor down: whatever a world above x sees, x itself sees something below.",
  BC: "BC turns a step along R and then up into a step up and then along R, where a □ or ¬ at the start can reach it.",
  serial: "Seriality gives every world a successor.",
  reflexive: "Reflexivity makes every world one of its own successors.",
  symmetric: "Symmetry lets a successor look back at the world that sees it.",
  euclidean: "The Euclidean condition lets each successor of a world see all the others.",
  transitive: "Transitivity makes two steps along R into one.",
  discrete: "Where ≤ is equality, every formula is either forced or has its negation forced.",
};

/** What a condition lets one do in an argument. */
export function useOf(name: Condition): string {
  return USES[name] ?? conditionSentence(name);
}

/** What each condition of the logic lets one do. */
export function usesOf(logic: Logic): string[] {
  return conditionsOf(logic)
    .filter((condition) => condition !== "discrete")
    .map(useOf);
}

/** A last hint at a model: its frame, or only its worlds and order if the frame would be the whole answer. */
export function frameHint(model: Model, logic: Logic): Passage {
  const needsAtoms = [...model.valuation.values()].some((worlds) => worlds.length > 0);
  const frame = { ...model, valuation: new Map(), r: needsAtoms ? model.r : [] };
  const pairs = model.r.length > 0 ? `Add ${counted(model.r.length, "pair")} to R` : "Add nothing";
  return [
    `Start from this. ${needsAtoms ? "Decide where the atoms hold." : `${pairs}; no atom need hold.`}`,
    { model: frame, logic },
  ];
}

/** The conditions of one logic that frames of the other may break. */
export function conditionsBeyond(logic: Logic, other: Logic): Condition[] {
  return conditionsOf(logic).filter((condition) => !guarantees(other, condition));
}

/** Whether models of the other logic may have fallible worlds, and those of this one may not. */
export function excludesFallible(logic: Logic, other: Logic): boolean {
  return definitionOf(other).fallible === true && !definitionOf(logic).fallible;
}

export function conditionsNamed(conditions: readonly Condition[], conjunction = "and"): string {
  return listed(
    conditions.map((condition) => conditionName(condition)),
    conjunction,
  );
}

/** What a model of the logic must be like, to start a sentence with. */
export function demandsOf(logic: Logic): string {
  const conditions = conditionsOf(logic).filter((condition) => condition !== "discrete");
  const sort = isClassical(logic) && !isClassicalCourse() ? "classical frame" : "frame";
  const frame = conditions.length > 0 ? `Its ${sort} must meet ${conditionsNamed(conditions)}` : `Any ${sort} will do`;
  return definitionOf(logic).fallible ? `${frame}, worlds may be fallible` : frame;
}

/** The first step of any attempt at a countermodel in these logics: what one world must force, and what it must not. */
export function howToRefute(formula: Formula, logics: readonly Logic[]): string {
  const forced: Formula[] = [];
  let rest = formula;
  for (; rest.kind === "imp"; rest = rest.right) forced.push(rest.left);
  const refuted = rest === bot ? [] : rest.kind === "or" ? [rest.left, rest.right] : [rest];
  const force = verbIn(logics);
  const demands = [
    ...(forced.length > 0 ? [`${force === "force" ? "forces" : "satisfies"} ${listed(forced.map(show))}`] : []),
    ...(refuted.length > 0 ? [`does not ${force} ${listed(refuted.map(show), "or")}`] : []),
  ];
  const next = howToSatisfy(forced, refuted, logics);
  return [`A countermodel needs a world that ${demands.join(" but ") || "exists"}.`, ...next].join(" ");
}

/** What the first of these formulas ask of other worlds, if one world is to have some and lack the others. */
export function howToSatisfy(
  forced: readonly Formula[],
  refuted: readonly Formula[],
  logics: readonly Logic[],
): string[] {
  return [
    ...refuted.flatMap((part) => whenRefuted(part, logics)),
    ...forced.flatMap((part) => whenForced(part, logics)),
  ].slice(0, 2);
}

function verbIn(logics: readonly Logic[]): "force" | "satisfy" {
  return allHave(logics, "discrete") ? "satisfy" : "force";
}

function allHave(logics: readonly Logic[], condition: Condition): boolean {
  return logics.every((logic) => guarantees(logic, condition));
}

function whenRefuted(formula: Formula, logics: readonly Logic[]): string[] {
  const start = `For ${show(formula)} to fail there,`;
  const some = allHave(logics, "discrete") ? "it" : "it or a world above it";
  if (formula.kind === "box") return [`${start} ${some} must see a world without ${show(formula.body)}.`];
  if (formula.kind === "dia") {
    const body = show(formula.body);
    return allHave(logics, "FC")
      ? [`${start} no world that it sees may ${verbIn(logics)} ${body}.`]
      : [`${start} ${some} must see no world that forces ${body}.`];
  }
  if (formula.kind !== "imp") return [];
  const lacking = formula.right === bot ? "" : ` but not ${show(formula.right)}`;
  return [`${start} ${some} must ${verbIn(logics)} ${show(formula.left)}${lacking}.`];
}

function whenForced(formula: Formula, logics: readonly Logic[]): string[] {
  const start = `To ${verbIn(logics)} ${show(formula)},`;
  if (formula.kind === "dia") {
    const all = allHave(logics, "FC") ? "it" : "it and every world above it";
    return [
      `${start} ${all} must see a world ${allHave(logics, "discrete") ? "with" : "that forces"} ${show(formula.body)}.`,
    ];
  }
  if (formula.kind !== "imp") return [];
  const here = allHave(logics, "discrete") ? "it may not satisfy" : "neither it nor any world above it may force";
  return [`${start} ${here} ${show(formula.left)}${formula.right === bot ? "" : ` without ${show(formula.right)}`}.`];
}
