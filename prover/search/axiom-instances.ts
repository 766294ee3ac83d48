/** Instances of a logic's axioms, for clause learning. Its steps lead only from a world to its successors, and these lead back. */
import type { Budget } from "../base/budget.js";
import { guarantees, type Logic } from "../logics/logics.js";
import { type Claim, forced, opposite, refuted, sequentOf } from "../sat/claims.js";
import type { AxiomInstance, AxiomInstances } from "../sat/theory.js";
import { type Derivation, stepsOf } from "../syntax/derivation.js";
import { atom, box, dia, type Formula, type Modal, not, partsOf, substitute } from "../syntax/formula.js";
import { reachesSuccessors, type Sequent, sequent } from "../syntax/sequent.js";
import { regionSearch } from "./search.js";

/** Without a limit, the instances for a deep formula would grow with the square of its size. */
const MOST_CARRIED = 48;

/** For any A, claims of which one holds. */
type Schema = (a: Formula) => Claim[];

/** What a successor's forced □A or failing ◇A means for the world before it: that, or no successor has it. */
const SYMMETRIC: Record<Modal["kind"], Schema[]> = {
  box: [(a) => [forced(a), refuted(dia(box(a)))]],
  dia: [(a) => [refuted(a), forced(box(dia(a)))]],
};
const EUCLIDEAN: Record<Modal["kind"], Schema[]> = {
  box: [(a) => [forced(box(a)), refuted(dia(box(a)))], (a) => [forced(box(box(a))), refuted(dia(box(a)))]],
  dia: [(a) => [refuted(dia(a)), forced(box(dia(a)))], (a) => [refuted(dia(dia(a))), forced(box(dia(a)))]],
};
/** ¬◇A ⊃ □¬A, by which a final world's successors may be final too. */
const BACKWARD: Schema = (a) => [forced(box(not(a))), refuted(not(dia(a)))];

export function axiomInstancesIn(logic: Logic): AxiomInstances {
  const tables = [
    ...(guarantees(logic, "symmetric") ? [SYMMETRIC] : []),
    ...(guarantees(logic, "euclidean") ? [EUCLIDEAN] : []),
  ];
  const backward = guarantees(logic, "FC") && guarantees(logic, "BC") && !guarantees(logic, "discrete");
  const instance = (schema: Schema, body: Formula): AxiomInstance => ({
    alternatives: schema(body),
    justification: (budget) => prove(schema, body, logic, budget),
  });
  return ({ formula, side }) => {
    const { kind, body } = formula as Modal;
    const found = backward && kind === "dia" && side === "right" ? [instance(BACKWARD, body)] : [];
    for (const inner of tables.length > 0 ? carriedWithin({ formula: body, side }) : []) {
      for (const table of tables) for (const schema of table[inner.kind]) found.push(instance(schema, inner.body));
    }
    return found;
  };
}

/** The □ that may come to be forced because of a claim, and the ◇ that may come to fail, nearest first. */
function carriedWithin(whole: Claim): Modal[] {
  const seen = { left: new Set<Formula>(), right: new Set<Formula>() };
  const claims = [whole];
  const found: Modal[] = [];
  for (const claim of claims) {
    if (found.length === MOST_CARRIED) break;
    const { formula, side } = claim;
    if (formula.modalDepth === 0 || seen[side].has(formula)) continue;
    seen[side].add(formula);
    if (reachesSuccessors(formula, side)) found.push(formula as Modal);
    for (const [index, part] of partsOf(formula).entries()) {
      claims.push(formula.kind === "imp" && index === 0 ? opposite({ formula: part, side }) : { formula: part, side });
    }
  }
  return found;
}

/** Layers prove the schema for an atom, and the formula is put in its place. */
function prove(schema: Schema, formula: Formula, logic: Logic, budget: Budget): Derivation {
  const hole = atom("p");
  const general = regionSearch(sequentOf(schema(hole).map(opposite)), logic, { regions: "layers" })(
    budget,
  ) as Derivation;
  const filled = (formulas: readonly Formula[]): Formula[] =>
    formulas.map((part) => substitute(part, new Map([[hole, formula]])));
  const fill = <S extends Sequent>(part: S): S => ({
    ...part,
    ...sequent(filled(part.left), filled(part.right), part.blocks.map(fill)),
  });
  const images = new Map<Derivation, Derivation>();
  for (const step of stepsOf(general)) {
    images.set(step, {
      ...step,
      rule: step.rule === "id" ? "idAny" : step.rule,
      principal: filled(step.principal),
      conclusion: fill(step.conclusion),
      premises: step.premises.map((premise) => images.get(premise) as Derivation),
    });
  }
  return images.get(general) as Derivation;
}
