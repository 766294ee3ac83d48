/**
 * Proofs in systems with axioms that distribute both □ and ◇, as the intuitionistic ones have. It gathers the instances
 * and necessitations that relate the goal's modal parts, and keeps the few from which the goal follows by propositional
 * logic. It misses some theorems.
 */
import type { Limits } from "../../../../prover/base/budget.js";
import { axiomsOf, formsOf, isInstance } from "../../../../prover/hilbert/axioms.js";
import {
  and,
  bot,
  box,
  dia,
  type Formula,
  imp,
  type Modal,
  not,
  or,
  subformulas,
  top,
} from "../../../../prover/syntax/formula.js";
import { isValid } from "../../../core/prove.js";
import { subsetsOf } from "../../shared/selection.js";
import { fewestOf, instancesOf } from "./candidates.js";
import type { Writer } from "./writer.js";

/** Every subset of a goal's modal parts is tried. */
const MOST_MODAL_PARTS = 8;
const MOST_INSTANCES = 16;
const MOST_FOLLOWED_UP = 4;
/** The axioms that `modalStep` uses. */
const IN_STEPS = axiomsOf("LIK");

/** The number of the line that says it. Each call is on a formula of lower modal depth, or on an axiom. */
export function proveByDistribution(formula: Formula, writer: Writer, limits: Limits): number | undefined {
  const atOnce = writer.atOnce(formula);
  if (atOnce) return atOnce;
  if (formula.kind === "box")
    return proveByDistribution(formula.body, writer, limits) && writer.necessitation(formula.body);
  const instances = instancesFor(formula, writer);
  const suffice = (lemmas: readonly Formula[]): boolean => writer.entails(lemmas, formula);
  for (const more of waysIn(instances)) {
    const lemmas = [...new Set([...stepsFor(formula, more, writer, limits), ...instances])];
    if (!suffice(lemmas)) continue;
    const grounds = fewestOf(
      lemmas,
      suffice,
      lemmas.toSorted((a, b) => b.size - a.size),
    );
    const isProved = grounds.every((ground) => proveByDistribution(ground, writer, limits));
    return isProved ? writer.propositional(formula, grounds) : undefined;
  }
  return undefined;
}

/** The outermost modal parts that are assumed, and those that are to be proved. */
function modalParts(formula: Formula, positive: boolean): { part: Modal; positive: boolean }[] {
  if ("body" in formula) return [{ part: formula, positive }];
  if (!("left" in formula)) return [];
  return [...modalParts(formula.left, positive !== (formula.kind === "imp")), ...modalParts(formula.right, positive)];
}

/** Instances of the system's other axioms that use or give a modal part of the goal, the closest first. */
function instancesFor(goal: Formula, writer: Writer): Formula[] {
  const inside = [...subformulas(subformulas([goal]).flatMap((part) => ("body" in part ? [part.body] : []))), bot];
  const [known, wanted] = [subformulas([goal]), modalParts(goal, true)];
  const schemas = writer.axioms
    .filter(({ conclusion }) => conclusion.modalDepth > 0 && !IN_STEPS.some((axiom) => isInstance(conclusion, axiom)))
    .flatMap(({ conclusion }) => formsOf({ schema: conclusion }).filter(({ kind }) => kind !== "and"));
  const ranked = schemas.flatMap((schema) =>
    instancesOf(schema, inside)
      .map((instance) => {
        const parts = modalParts(instance, true);
        const met = parts.filter((own) =>
          wanted.some(({ part, positive }) => part === own.part && positive === own.positive),
        );
        const isWithin = parts.every(({ part }) => known.includes(part));
        return { instance, fits: met.length > 0 || isWithin || instance === schema, strays: parts.length - met.length };
      })
      .filter(({ fits }) => fits)
      .sort((a, b) => a.strays - b.strays || a.instance.size - b.instance.size)
      .map((each, rank) => ({ ...each, rank })),
  );
  // The best of each axiom comes before the second best of any.
  ranked.sort((a, b) => a.rank - b.rank || a.strays - b.strays);
  return [...new Set(ranked.map(({ instance }) => instance))].slice(0, MOST_INSTANCES);
}

/** What may be assumed beside the goal, so that its modal parts take part in the steps too. */
function waysIn(instances: readonly Formula[]): Formula[] {
  const first = instances.slice(0, MOST_FOLLOWED_UP);
  return [top, ...first, ...(first.length > 1 ? [first.reduce(and)] : []), CONSTANTS];
}

/** With this, □⊥ and ◇⊤ may be both assumed and proved. */
const CONSTANTS = and(imp(box(bot), box(bot)), imp(dia(top), dia(top)));

/** Theorems □A, with the instances of the system's axioms that take them to the modal parts of `more` ⊃ `goal`. */
function stepsFor(goal: Formula, more: Formula, writer: Writer, limits: Limits): Formula[] {
  const parts = modalParts(imp(more, goal), true);
  const bodies = (kind: Modal["kind"], positive: boolean): Formula[] => [
    ...new Set(
      parts.flatMap((each) => (each.part.kind === kind && each.positive === positive ? [each.part.body] : [])),
    ),
  ];
  const [boxes, diamonds] = [bodies("box", false), bodies("dia", true)];
  if (boxes.length + diamonds.length > MOST_MODAL_PARTS) return [];
  const witnesses = [...bodies("dia", false).map(dia), ...bodies("box", true).map(box)];
  return witnesses.flatMap((witness) =>
    subsetsOf(boxes).flatMap((assumed) =>
      subsetsOf(diamonds).flatMap((proved) => {
        const [necessitated, ...instances] = modalStep(assumed, witness, proved);
        const isSound =
          necessitated.body.modalDepth < goal.modalDepth &&
          instances.every((instance) => writer.axiomFor(instance)) &&
          isValid(necessitated.body, writer.calculus.system.logic, limits);
        return isSound ? [necessitated, ...instances] : [];
      }),
    ),
  );
}

/**
 * The lines that lift one theorem to □A₁, … ⊢ ◇C₁, … with a witness: ◇B on the left, or □B on the right. The first is that
 * theorem under □; the rest are instances of K□, then of K◇ or RV, then of DP or N.
 */
function modalStep(assumed: readonly Formula[], witness: Modal, proved: readonly Formula[]): [Modal, ...Formula[]] {
  const some = proved.length > 0 ? proved.reduce(or) : bot;
  const { body } = witness;
  const isBox = witness.kind === "box";
  let inner = isBox ? (proved.length > 0 ? or(some, body) : body) : imp(body, some);
  const lines: Formula[] = [];
  if (!isBox) lines.push(imp(box(inner), imp(witness, dia(some))), ...(proved.length > 0 ? [] : [not(dia(bot))]));
  else if (proved.length > 0) lines.push(imp(box(inner), or(dia(some), witness)));
  for (let rest = some; rest.kind === "or" && !proved.includes(rest); rest = rest.left) {
    lines.push(imp(dia(rest), or(dia(rest.left), dia(rest.right))));
  }
  for (const premise of assumed.toReversed()) {
    lines.unshift(imp(box(imp(premise, inner)), imp(box(premise), box(inner))));
    inner = imp(premise, inner);
  }
  return [box(inner), ...lines];
}
