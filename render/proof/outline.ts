/** A labelled proof in which each fact knows where it comes from, and which says where a case ends without ado. */

import { Trail } from "../../prover/base/trail.js";
import { effectOf } from "../../prover/check/labelled-rules.js";
import { guarantees, type Logic } from "../../prover/logics/logics.js";
import { bot } from "../../prover/syntax/formula.js";
import {
  type Claim,
  type Fact,
  forced,
  type Inference,
  keyOf,
  type LabelledProof,
  type LabelledStep,
  renamed,
  stepsIn,
  worldsOf,
} from "../../prover/syntax/labelled.js";

export interface Known {
  readonly fact: Fact;
  /** Absent for what is supposed: an assumption, a case, or what holds at a world that was taken arbitrarily. */
  by?: Node;
  from: readonly Known[];
  /** The rule is read backwards: this is the opposite of what it used. */
  readonly backwards?: boolean;
}

export interface Node {
  readonly step: Inference;
  readonly uses: readonly Known[];
  /** For each world that is in none of the facts that it uses: the fact that brings it in, which must be told first. */
  readonly about: readonly Known[];
  readonly gives: Known[][];
  readonly next: Node[];
  /** In a classical logic: the greater world that it speaks of is found to be the world itself. */
  readonly collapses: boolean;
}

export interface Outline {
  readonly supposed: readonly Known[];
  readonly first: Node;
}

/** A fact of the form x ⊮ A. Read forwards, the proof aims to show x ⊩ A. */
export function isAim({ fact }: Known): boolean {
  return "sign" in fact && fact.sign !== "⊩";
}

/** The rules that take an arbitrary world for a formula that is to be shown. */
export const TAKING: readonly Inference["rule"][] = ["impR", "boxR", "diaRGlobal"];

/** Where ≤ is equality, a world that is taken above another goes by the other's number. */
export function outlineOf(proof: LabelledProof, logic: Logic): Outline {
  const classical = guarantees(logic, "discrete");
  const same = new Map<number, number>();
  const image = (world: number): number => same.get(world) ?? world;
  const equated = new Set(stepsIn(proof).flatMap((step) => (step.rule === "equal" ? step.worlds : [])));
  const arrivals = new Map<number, Known[]>();
  const known = new Trail<string, Known>();

  const isIdle = (fact: Fact): boolean => "relation" in fact && fact.relation !== "R" && fact.from === fact.to;
  function learn(fact: Fact, from: readonly Known[] = [], by?: Node): Known {
    known.add(keyOf(fact), { fact, from, by });
    return known.get(keyOf(fact)) as Known;
  }

  function nodeOf(step: LabelledStep): Node {
    const effect = effectOf(step);
    const taking = TAKING.includes(step.rule);
    if (classical && taking) same.set(step.worlds[1], image(step.worlds[0]));
    const [used, ...cases] = [effect.uses, ...effect.cases].map((facts) =>
      facts.map((fact) => renamed(fact, image)).filter((fact) => !isIdle(fact)),
    );
    const settled =
      effect.fresh.length > 0 && step.rule === "frame"
        ? -1
        : cases.findIndex((facts) => facts.every((fact) => known.has(keyOf(fact))));
    if (settled >= 0) return nodeOf(step.next[settled]);
    const uses = used.map((fact) => known.get(keyOf(fact)) as Known);
    const collapses = classical && taking && equated.has(step.worlds[1]);
    const old = step.worlds.slice(0, step.worlds.length - effect.fresh.length).map(image);
    const isNamed = (world: number): boolean => used.some((fact) => worldsOf(fact).includes(world));
    const about = old.flatMap((world) => (isNamed(world) ? [] : (arrivals.get(world) ?? [])));
    const node: Node = {
      step: { ...step, worlds: step.worlds.map(image) },
      uses,
      about,
      gives: [],
      next: [],
      collapses,
    };
    const size = known.size;
    for (const [index, facts] of cases.entries()) {
      node.gives.push(facts.map((fact) => (taking || cases.length > 1 ? learn(fact) : learn(fact, uses, node))));
      for (const world of taking ? [] : effect.fresh) arrivals.set(world, node.gives[index].slice(0, 1));
      node.next.push(nodeOf(step.next[index]));
      known.undo(size);
    }
    return node;
  }

  const supposed = proof.assumptions.map((fact) => learn(fact));
  return { supposed, first: nodeOf(proof.first) };
}

export function nodesIn(first: Node): Node[] {
  const nodes = [first];
  for (const node of nodes) nodes.push(...node.next);
  return nodes;
}

/** What a case comes to: a fact that meets an aim or, if there is no aim, one that cannot be. */
export interface Ending {
  readonly proved: Known;
  readonly aim?: Known;
}

function opposite(aim: Known, by: Node, from: readonly Known[]): Known {
  return { fact: aim.fact, by, from, backwards: true };
}

/** Carries an ending back through the steps that led to its aim: v ⊩ p meets v ⊮ p, so w ⊩ ◇p meets w ⊮ ◇p. */
export function unwound(ending: Ending, far: (aim: Known) => boolean = () => false): Ending {
  let { proved, aim } = ending;
  while (aim?.by && !far(aim)) {
    const index = aim.from.findIndex(isAim);
    proved = opposite(aim.from[index], aim.by, aim.from.with(index, proved));
    aim = aim.from[index];
  }
  return { proved, aim };
}

/** Of (⊃L) and (cut): the case that has the formula to show first, and the case that has what follows from it. */
export function casesOf({ step }: Node): [showing: number, using: number] {
  return step.rule === "cut" ? [1, 0] : [0, 1];
}

/** The fact that a case sets out to show, if it is reached by a run of steps with no talk of cases. */
export function shownIn(node: Node, index: number): Known | undefined {
  const ending = endingOf(node.next[index]);
  const { proved, aim } = ending ? unwound(ending) : { proved: undefined, aim: undefined };
  return aim === node.gives[index][0] ? proved : undefined;
}

/** Whether (⊃L) or (cut) is plain modus ponens. If so, its conclusion is told how it comes about. */
export function detaches(node: Node): boolean {
  const [showing, using] = casesOf(node);
  const shown = shownIn(node, showing);
  if (shown) Object.assign(node.gives[using][0], { by: node, from: [...node.uses, shown] });
  return shown !== undefined;
}

const endings = new WeakMap<Node, Ending | undefined>();

/** Undefined if what follows takes an arbitrary world, or needs cases. */
export function endingOf(node: Node): Ending | undefined {
  if (!endings.has(node)) endings.set(node, findEnding(node));
  return endings.get(node);
}

function findEnding(node: Node): Ending | undefined {
  const { step, uses, next } = node;
  switch (step.rule) {
    case "clash":
      return { proved: uses[0], aim: uses[1] };
    case "botL":
      return { proved: uses[0] };
    case "topR":
      return { proved: opposite(uses[0], node, []), aim: uses[0] };
    case "lemma": {
      const [aim, ...more] = uses.filter(isAim);
      const from = uses.filter((use) => use !== aim);
      if (!aim) return { proved: { fact: forced(step.worlds[0], bot), by: node, from } };
      return more.length > 0 ? undefined : { proved: opposite(aim, node, from), aim };
    }
    case "frame":
      if (next.length === 0) return { proved: { fact: forced(step.worlds[0], bot), by: node, from: uses } };
      return next.length === 1 ? endingOf(next[0]) : undefined;
    case "andR": {
      const [left, right] = [shownIn(node, 0), shownIn(node, 1)];
      return left && right && { proved: opposite(uses[0], node, [left, right]), aim: uses[0] };
    }
    case "impL":
    case "cut":
      return detaches(node) ? endingOf(next[casesOf(node)[1]]) : undefined;
    default:
      return step.rule === "orL" || TAKING.includes(step.rule) ? undefined : endingOf(next[0]);
  }
}

export function claimOf({ fact }: Known): Claim {
  return fact as Claim;
}

export function factsOf(knowns: readonly Known[]): Fact[] {
  return knowns.map(({ fact }) => fact);
}
