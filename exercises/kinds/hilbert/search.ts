/**
 * Finds short Hilbert proofs, for sample answers. It gathers the axiom instances and necessitations that relate the
 * goal's modal parts, and keeps the few from which the goal follows by propositional logic. It misses some theorems.
 */
import { Budget, type Limits } from "../../../prover/base/budget.js";
import { type Axiom, axiomsOf, baseOf, formsOf, isInstance } from "../../../prover/hilbert/axioms.js";
import { follows } from "../../../prover/hilbert/ipl.js";
import type { Logic } from "../../../prover/logics/logics.js";
import {
  and,
  atom,
  atomsOf,
  bot,
  box,
  dia,
  type Formula,
  imp,
  type Modal,
  not,
  or,
  subformulas,
  substitute,
  top,
} from "../../../prover/syntax/formula.js";
import { isValid } from "../../core/prove.js";
import { subsetsOf } from "../shared/selection.js";

export interface FoundLine {
  readonly number: number;
  readonly formula: Formula;
  readonly reason: string;
}

const WORK = 5_000_000;
/** Every subset of a goal's modal parts is tried. */
const MOST_MODAL_PARTS = 8;
const MOST_INSTANCES = 16;
const MOST_FOLLOWED_UP = 4;
/** The axioms that `modalStep` uses. */
const IN_STEPS = ["K□", "K◇", "N", "DP", "RV"];

export function findProof(goal: Formula, logic: Logic, limits: Limits): FoundLine[] | undefined {
  const budget = new Budget({ ...limits, work: WORK });
  const base = baseOf(logic);
  const entails: Entails = (premises, conclusion) => follows(premises, conclusion, budget, base) === true;
  const lines = new Map<Formula, FoundLine>();
  const write = (formula: Formula, reason: string): number => {
    lines.set(formula, { number: lines.size + 1, formula, reason });
    return lines.size;
  };

  /** The number of the line that says it. Each call is on a formula of lower modal depth, or on an axiom. */
  function prove(formula: Formula): number | undefined {
    const known = lines.get(formula);
    if (known) return known.number;
    const axiom = axiomFor(formula, logic);
    if (axiom) return write(formula, axiom.name);
    if (entails([], formula)) return write(formula, base);
    if (formula.kind === "box") {
      const premise = prove(formula.body);
      return premise && write(formula, `NEC ${premise}`);
    }
    const instances = instancesFor(formula, logic);
    const grounds = waysIn(instances).reduce<Formula[] | undefined>(
      (found, more) => found ?? fewestOf([...stepsFor(formula, more, logic, limits), ...instances], formula, entails),
      undefined,
    );
    const cited = grounds?.map(prove);
    if (!grounds || !cited || cited.includes(undefined)) return undefined;
    const isDetachment = grounds.length === 2 && grounds.some((ground) => grounds.includes(imp(ground, formula)));
    return write(formula, `${isDetachment ? "MP" : base} ${cited.join(", ")}`);
  }

  return prove(goal) ? [...lines.values()] : undefined;
}

type Entails = (premises: readonly Formula[], conclusion: Formula) => boolean;

function axiomFor(formula: Formula, logic: Logic): Axiom | undefined {
  return axiomsOf(logic).find((axiom) => isInstance(formula, axiom));
}

function fewestOf(lemmas: readonly Formula[], goal: Formula, entails: Entails): Formula[] | undefined {
  let kept = [...new Set(lemmas)];
  if (!entails(kept, goal)) return undefined;
  // Most are not needed, so they are dropped by halves, the longest first.
  function drop(some: readonly Formula[]): void {
    const others = kept.filter((other) => !some.includes(other));
    if (entails(others, goal)) kept = others;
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

/** Instances of the logic's other axioms that use or give a modal part of the goal, the closest first. */
function instancesFor(goal: Formula, logic: Logic): Formula[] {
  const inside = [...subformulas(subformulas([goal]).flatMap((part) => ("body" in part ? [part.body] : []))), bot];
  const [known, wanted] = [subformulas([goal]), modalParts(goal, true)];
  const schemas = axiomsOf(logic)
    .filter(({ name }) => !IN_STEPS.includes(name))
    .flatMap((axiom) => formsOf(axiom).filter(({ kind }) => kind !== "and"));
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

function instancesOf(schema: Formula, parts: readonly Formula[]): Formula[] {
  const ways = atomsOf([schema]).reduce(
    (some, letter) => some.flatMap((each) => parts.map((part) => new Map([...each, [atom(letter), part]]))),
    [new Map<Formula, Formula>()],
  );
  return ways.map((meanings) => substitute(schema, meanings));
}

/** What may be assumed beside the goal, so that its modal parts take part in the steps too. */
function waysIn(instances: readonly Formula[]): Formula[] {
  const first = instances.slice(0, MOST_FOLLOWED_UP);
  return [top, ...first, ...(first.length > 1 ? [first.reduce(and)] : []), CONSTANTS];
}

/** With this, □⊥ and ◇⊤ may be both assumed and proved. */
const CONSTANTS = and(imp(box(bot), box(bot)), imp(dia(top), dia(top)));

/** Theorems □A, with the instances of the logic's axioms that take them to the modal parts of `more` ⊃ `goal`. */
function stepsFor(goal: Formula, more: Formula, logic: Logic, limits: Limits): Formula[] {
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
          instances.every((instance) => axiomFor(instance, logic)) &&
          isValid(necessitated.body, logic, limits);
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
