/** Hints that several kinds of exercise give. */
import { bot, type Formula } from "../../prover/formula.js";
import { type Condition, FRAMES, guarantees, type Logic } from "../../prover/logics.js";
import { show } from "../../prover/notation/print.js";
import { CONDITION_NAMES, listed } from "../../render/words.js";

/** What each condition lets one do in an argument. */
export const USES: Readonly<Record<Condition, string>> = {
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

/** The conditions of one logic that frames of the other may break. */
export function conditionsBeyond(logic: Logic, other: Logic): Condition[] {
  return FRAMES[logic].filter((condition) => !guarantees(other, condition));
}

export function conditionsOf(logic: Logic): string {
  return listed(FRAMES[logic].map((condition) => CONDITION_NAMES[condition]));
}

/** The first step of any attempt at a countermodel: what one world must force, and what it must not. */
export function howToRefute(formula: Formula): string {
  const forced: Formula[] = [];
  let rest = formula;
  for (; rest.kind === "imp"; rest = rest.right) forced.push(rest.left);
  const refuted = rest === bot ? [] : rest.kind === "or" ? [rest.left, rest.right] : [rest];
  const demands = [
    ...(forced.length > 0 ? [`forces ${listed(forced.map(show))}`] : []),
    ...(refuted.length > 0 ? [`does not force ${listed(refuted.map(show), "or")}`] : []),
  ];
  const next = [...refuted.flatMap(whenRefuted), ...forced.flatMap(whenForced)].slice(0, 2);
  return [`A countermodel needs a world that ${demands.join(" but ") || "exists"}.`, ...next].join(" ");
}

function whenRefuted(formula: Formula): string[] {
  const start = `For ${show(formula)} to fail there,`;
  if (formula.kind === "box")
    return [`${start} it or a world above it must see a world without ${show(formula.body)}.`];
  if (formula.kind === "dia") return [`${start} no world that it sees may force ${show(formula.body)}.`];
  if (formula.kind !== "imp") return [];
  const lacking = formula.right === bot ? "" : ` but not ${show(formula.right)}`;
  return [`${start} it or a world above it must force ${show(formula.left)}${lacking}.`];
}

function whenForced(formula: Formula): string[] {
  const start = `To force ${show(formula)},`;
  if (formula.kind === "dia") return [`${start} it must see a world that forces ${show(formula.body)}.`];
  if (formula.kind !== "imp") return [];
  const here = "neither it nor any world above it may force";
  return [`${start} ${here} ${show(formula.left)}${formula.right === bot ? "" : ` without ${show(formula.right)}`}.`];
}
