/**
 * Proofs in classical systems, where ◇ is reached through □. The prover first picks a few instances of the system's
 * axioms from which the goal follows in K, each with the number of boxes under which it is needed. What is left is a
 * theorem of K, and every one of those has a proof by PL and RK.
 */
import { mismatch } from "../../../../prover/check/hilbert/schemas.js";
import { decideWithin } from "../../../../prover/decide.js";
import { lettersFor } from "../../../../prover/hilbert/propositional.js";
import {
  atomsOf,
  bot,
  box,
  dia,
  type Formula,
  iff,
  imp,
  not,
  subformulas,
  substitute,
  top,
} from "../../../../prover/syntax/formula.js";
import { sequent } from "../../../../prover/syntax/sequent.js";
import { fewestOf, instancesOf } from "./candidates.js";
import type { Writer } from "./writer.js";

/** An instance of an axiom, to be used under `depth` boxes. */
interface Fact {
  readonly instance: Formula;
  readonly depth: number;
}

/** From A ⊃ B ⊃ C to □A ⊃ □B ⊃ □C. */
interface Lift {
  readonly antecedents: readonly Formula[];
  readonly consequent: Formula;
}

const MOST_FACTS = 600;
/** So many of the shortest instances are first tried by PL alone, which gives the plainest proofs. */
const MOST_DIRECT = 40;

const chain = (antecedents: readonly Formula[], last: Formula): Formula =>
  antecedents.reduceRight((rest, antecedent) => imp(antecedent, rest), last);
const lifted = ({ antecedents, consequent }: Lift): Formula => chain(antecedents.map(box), box(consequent));

/**
 * The formulas to put for the axioms' letters: the goal's parts; those with their
 * negations; and those under one more modality. Each gives other proofs, and the last is slow.
 */
export function termsFor(goal: Formula): Formula[][] {
  const parts = subformulas([goal]);
  const withNegations = [...parts, ...parts.map(not), top, bot];
  return [parts, withNegations, withNegations.flatMap((term) => [term, box(term), dia(term)])];
}

export function proveClassically(goal: Formula, terms: readonly Formula[], writer: Writer): number | undefined {
  const suffice = (facts: readonly Fact[]): boolean => followsInK(facts, goal, writer);
  if (suffice([])) return prove(goal, [], writer);
  const schemas = writer.axioms.map(({ conclusion }) => conclusion).filter((schema) => !followsInK([], schema, writer));
  const instances = [...new Set(schemas.flatMap((schema) => instancesOf(schema, terms)))];
  // The long ones are the first to go, and so are those about ⊤ and ⊥ alone, which make odd proofs.
  const oddness = (instance: Formula): number => (atomsOf([instance]).length === 0 ? goal.size + 100 : instance.size);
  instances.sort((a, b) => oddness(b) - oddness(a));
  const duals = modalPartsOf([goal, ...instances.slice(-MOST_DIRECT)], writer).flatMap((part) => dualFor(part, writer));
  const sufficeByPl = (some: readonly Formula[]): boolean => writer.entails([...some, ...duals], goal);
  if (sufficeByPl(instances.slice(-MOST_DIRECT))) {
    const needed = fewestOf(instances.slice(-MOST_DIRECT), sufficeByPl);
    return prove(
      goal,
      needed.map((instance) => ({ instance, depth: 0 })),
      writer,
    );
  }
  const outer = modalPartsOf([goal], writer);
  let facts: Fact[] = [];
  for (let depth = 0; depth <= goal.modalDepth + 1 && facts.length + instances.length <= MOST_FACTS; depth++) {
    facts = [...instances.map((instance) => ({ instance, depth })), ...facts];
    // An instance that shares its modal parts with the goal leaves fewer steps to be made under boxes.
    const strays = ({ instance, depth }: Fact): number =>
      depth > 0 ? 0 : Number(!modalPartsOf([instance], writer).some((part) => outer.includes(part)));
    const order = facts.toSorted((a, b) => b.depth - a.depth || strays(b) - strays(a));
    if (suffice(facts)) return prove(goal, fewestOf(facts, suffice, order), writer);
  }
  return undefined;
}

function modalPartsOf(formulas: readonly Formula[], writer: Writer): Formula[] {
  return [...lettersFor(formulas.map((formula) => writer.plain(formula))).keys()];
}

function followsInK(facts: readonly Fact[], goal: Formula, { budget }: Writer): boolean {
  const under = ({ instance, depth }: Fact): Formula =>
    depth > 0 ? box(under({ instance, depth: depth - 1 })) : instance;
  return decideWithin(sequent([...new Set(facts.map(under))], [goal]), "K", budget).verdict === "valid";
}

function prove(goal: Formula, facts: readonly Fact[], writer: Writer): number | undefined {
  const atOnce = writer.atOnce(goal);
  if (atOnce) return atOnce;
  const deeper = facts.flatMap(({ instance, depth }) => (depth > 0 ? [{ instance, depth: depth - 1 }] : []));
  const here = facts.flatMap(({ instance, depth }) => (depth === 0 ? [instance] : []));

  const axioms = [...here, ...modalPartsOf([goal, ...here], writer).flatMap((part) => dualFor(part, writer))];
  const boxes = modalPartsOf([goal, ...axioms], writer).filter((part) => part.kind === "box");
  axioms.push(...distributionsAmong(boxes).filter((instance) => writer.axiomFor(instance)));
  const lifts = new Map<Formula, Lift>();
  const suffice = (lemmas: readonly Formula[]): boolean => writer.entails(lemmas, goal);
  while (!suffice([...axioms, ...lifts.keys()])) {
    // Make as many boxes true as leave the goal false. One of the others must then follow from them.
    const [known, held, failed] = [[...axioms, ...lifts.keys()], [] as Formula[], [] as Formula[]];
    for (const part of boxes) {
      const holds = !suffice([...known, part]);
      known.push(holds ? part : not(part));
      if (part.kind === "box") (holds ? held : failed).push(part.body);
    }
    const isTheorem = (antecedents: readonly Formula[], last: Formula): boolean =>
      followsInK(deeper, chain(antecedents, last), writer);
    const consequent = failed.find((body) => isTheorem(held, body));
    const lift = consequent && { antecedents: fewestOf(held, (some) => isTheorem(some, consequent)), consequent };
    if (!lift || lifts.has(lifted(lift))) return undefined;
    lifts.set(lifted(lift), lift);
  }
  const premises: Formula[] = [];
  for (const lemma of fewestOf([...lifts.keys(), ...axioms], suffice)) {
    const lift = lifts.get(lemma);
    const lines = lift && !writer.axiomFor(lemma) ? writeLift(lift, deeper, writer) : writer.atOnce(lemma) && [lemma];
    if (!lines) return undefined;
    premises.push(...lines);
  }
  return writer.propositional(goal, [...new Set(premises)]);
}

/** The instances of K whose three boxes are all among these. */
function distributionsAmong(boxes: readonly Formula[]): Formula[] {
  return boxes.flatMap((part) => {
    if (part.kind !== "box" || part.body.kind !== "imp") return [];
    const [antecedent, consequent] = [box(part.body.left), box(part.body.right)];
    return boxes.includes(antecedent) && boxes.includes(consequent) ? [imp(part, imp(antecedent, consequent))] : [];
  });
}

/** For ◇A, the instance of an axiom that says that it is ¬□¬A. */
function dualFor(part: Formula, writer: Writer): Formula[] {
  if (part.kind !== "dia") return [];
  const instances = writer.axioms.flatMap(({ conclusion }) =>
    subformulas([conclusion]).flatMap((inner) => {
      const meanings = new Map<Formula, Formula>();
      return inner.kind === "dia" && !mismatch(part, inner, meanings) ? [substitute(conclusion, meanings)] : [];
    }),
  );
  const suffice = (some: readonly Formula[]): boolean => writer.entails(some, iff(part, not(box(not(part.body)))));
  return suffice(instances) ? fewestOf(instances, suffice, instances.toReversed()) : [];
}

/** Writes lines from which the lifted formula follows by PL, and gives their formulas. */
function writeLift(lift: Lift, facts: readonly Fact[], writer: Writer): Formula[] | undefined {
  const { antecedents, consequent } = lift;
  const theorem = chain(antecedents, consequent);
  if (!prove(theorem, facts, writer)) return undefined;
  if (antecedents.length === 0) return writer.necessitation(theorem) ? [box(theorem)] : undefined;
  const rules = antecedents.length === 1 ? (["RK", "RM"] as const) : (["RK"] as const);
  if (rules.some((rule) => writer.byRule(lifted(lift), rule, [theorem]))) return [lifted(lift)];
  if (!writer.necessitation(theorem)) return undefined;
  const [first, ...others] = antecedents.map((antecedent, index) => {
    const rest = chain(antecedents.slice(index + 1), consequent);
    return imp(box(imp(antecedent, rest)), imp(box(antecedent), box(rest)));
  });
  if (!writer.atOnce(first) || !writer.propositional(first.right, [box(theorem), first])) return undefined;
  return others.every((instance) => writer.atOnce(instance)) ? [first.right, ...others] : undefined;
}
