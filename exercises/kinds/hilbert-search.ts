/**
 * Finds short Hilbert proofs, for sample answers. It gathers the axiom instances and necessitations that relate the
 * goal's modal parts, and keeps the few from which the goal follows by intuitionistic logic. It misses some theorems.
 */
import { Budget, type Limits } from "../../prover/budget.js";
import { bot, box, dia, type Formula, imp, type Modal, not, or, subformulas, top } from "../../prover/formula.js";
import { AXIOMS, hasAxiom, isInstance } from "../../prover/hilbert/axioms.js";
import { follows } from "../../prover/hilbert/ipl.js";
import { type Logic, requires } from "../../prover/logics.js";
import { isValid } from "../settle.js";
import { subsetsOf } from "./selection.js";

export interface FoundLine {
  readonly number: number;
  readonly formula: Formula;
  readonly reason: string;
}

const WORK = 5_000_000;
/** Every subset of a goal's modal parts is tried. */
const MOST_MODAL_PARTS = 8;

export function findProof(goal: Formula, logic: Logic, limits: Limits): FoundLine[] | undefined {
  const budget = new Budget({ ...limits, work: WORK });
  const lines = new Map<Formula, FoundLine>();
  const write = (formula: Formula, reason: string): number => {
    lines.set(formula, { number: lines.size + 1, formula, reason });
    return lines.size;
  };

  /** The number of the line that says it. Each call is on a formula of lower modal depth, or on an axiom. */
  function prove(formula: Formula): number | undefined {
    const known = lines.get(formula);
    if (known) return known.number;
    const axiom = AXIOMS.find((each) => hasAxiom(logic, each) && isInstance(formula, each));
    if (axiom) return write(formula, axiom.name);
    if (follows([], formula, budget)) return write(formula, "IPL");
    if (formula.kind === "box") {
      const premise = prove(formula.body);
      return premise && write(formula, `NEC ${premise}`);
    }
    const grounds = [[], [box(bot), dia(top)]].reduce<Formula[] | undefined>(
      (found, more) => found ?? fewestOf(lemmasFor(formula, more, logic, limits), formula, budget),
      undefined,
    );
    const cited = grounds?.map(prove);
    if (!grounds || !cited || cited.includes(undefined)) return undefined;
    const isDetachment = grounds.length === 2 && grounds.some((ground) => grounds.includes(imp(ground, formula)));
    return write(formula, `${isDetachment ? "MP" : "IPL"} ${cited.join(", ")}`);
  }

  return prove(goal) ? [...lines.values()] : undefined;
}

function fewestOf(lemmas: readonly Formula[], goal: Formula, budget: Budget): Formula[] | undefined {
  let kept = [...new Set(lemmas)];
  if (!follows(kept, goal, budget)) return undefined;
  // Most are not needed, so they are dropped by halves, the longest first.
  function drop(some: readonly Formula[]): void {
    const others = kept.filter((other) => !some.includes(other));
    if (follows(others, goal, budget)) kept = others;
    else if (some.length > 1)
      for (const half of [some.slice(0, some.length >> 1), some.slice(some.length >> 1)]) drop(half);
  }
  drop(kept.toSorted((a, b) => b.size - a.size));
  return kept;
}

/** The outermost modal parts that are assumed, and those that are to be proved. */
function modalParts(formula: Formula, positive: boolean): { part: Modal; positive: boolean }[] {
  if ("body" in formula) return [{ part: formula, positive }];
  if (!("left" in formula)) return [];
  return [...modalParts(formula.left, positive !== (formula.kind === "imp")), ...modalParts(formula.right, positive)];
}

/** Axiom instances and theorems □A. The formulas in `more` may be both assumed and proved. */
function lemmasFor(goal: Formula, more: readonly Formula[], logic: Logic, limits: Limits): Formula[] {
  const parts = [...modalParts(goal, true), ...more.flatMap((part) => modalParts(imp(part, part), true))];
  const bodies = (kind: Modal["kind"], positive: boolean): Formula[] => [
    ...new Set(
      parts.flatMap((each) => (each.part.kind === kind && each.positive === positive ? [each.part.body] : [])),
    ),
  ];
  const [boxes, diamonds] = [bodies("box", false), bodies("dia", true)];
  if (boxes.length + diamonds.length > MOST_MODAL_PARTS) return [];
  const serial = requires(logic, "serial") ? [top] : [];
  const witnesses = [...[...bodies("dia", false), ...serial].map(dia), ...bodies("box", true).map(box)];
  const steps = witnesses.flatMap((witness) =>
    subsetsOf(boxes).flatMap((assumed) =>
      subsetsOf(diamonds).flatMap((proved) => {
        const [necessitated, ...instances] = modalStep(assumed, witness, proved);
        return necessitated.body.modalDepth < goal.modalDepth && isValid(necessitated.body, logic, limits)
          ? [necessitated, ...instances]
          : [];
      }),
    ),
  );
  const modals = subformulas([goal]).filter((part) => "body" in part);
  const reflexive = modals.map((part) => (part.kind === "box" ? imp(part, part.body) : imp(part.body, part)));
  const transitive = [...boxes.map((a) => imp(box(a), box(box(a)))), ...diamonds.map((a) => imp(dia(dia(a)), dia(a)))];
  return [
    ...steps,
    ...serial.map(dia),
    ...(requires(logic, "reflexive") ? reflexive : []),
    ...(requires(logic, "transitive") ? transitive : []),
  ];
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
