/**
 * Finds steps of RE. Books leave the equivalence unwritten when it is plain, as in "p for ¬¬p" and "□¬ for ¬◇", so a
 * tautology, an axiom and a case of duality are each proved here on the way.
 */
import { type Step, sidesOf } from "../check/hilbert/proof.js";
import { bot, box, type Formula, iff, type Modal, not, partsOf } from "../syntax/formula.js";
import { firstOf, type StepFinder } from "./finder.js";

/** The search recurses, and asks the prover at every level. Larger lines must have their equivalences written out. */
const LARGEST = 600;
/** If the equivalence is not written, the line that is changed must be cited, or be one of the last few. */
const NEAREST = 8;

/** With `unwritten`, an equivalence need not be a line of the proof. */
export function byReplacement(
  finder: StepFinder,
  formula: Formula,
  cited: readonly Step[],
  unwritten: boolean,
): Step | undefined {
  if (!finder.calculus.rules.has("RE")) return undefined;
  const equivalences = finder.lines.filter((line) => sidesOf(line.formula));
  const sources = new Set([...cited, ...finder.lines]);
  const written =
    firstOf(equivalences, (one) => finder.step(formula, { by: "congruence" }, [one])) ??
    firstOf(sources, (source) => replacing(finder, formula, source, (a, b) => lineSaying(finder, a, b)));
  if (written || !unwritten) return written;
  return firstOf(new Set([...cited, ...finder.lines.slice(0, NEAREST)]), (source) => {
    const others = cited.filter((line) => line !== source && !finder.restsOn(line));
    return replacing(finder, formula, source, (a, b) => equivalence(finder, a, b, others));
  });
}

type Prover = (one: Formula, other: Formula) => Step | undefined;

function replacing(finder: StepFinder, formula: Formula, source: Step, prove: Prover): Step | undefined {
  if (Math.max(formula.size, source.formula.size) > LARGEST) {
    const theorems = finder.lines.filter((line) => sidesOf(line.formula) && !finder.restsOn(line));
    return firstOf(theorems, (one) => finder.step(formula, { by: "RE" }, [source, one]));
  }
  const needed = differences(finder, finder.plain(source.formula), finder.plain(formula), prove);
  return needed?.length ? finder.step(formula, { by: "RE" }, [source, ...needed]) : undefined;
}

/** The equivalences that take one formula to the other, each as deep inside as it can be. */
function differences(finder: StepFinder, one: Formula, other: Formula, prove: Prover): Step[] | undefined {
  finder.budget.spend();
  if (one === other) return [];
  const parts = one.kind === other.kind ? partsOf(one) : [];
  const inside: Step[] = [];
  const isAlike = parts.every((part, at) => {
    const found = differences(finder, part, partsOf(other)[at], prove);
    inside.push(...(found ?? []));
    return found;
  });
  if (isAlike && parts.length > 0) return inside;
  const whole = prove(one, other);
  return whole && [whole];
}

function lineSaying(finder: StepFinder, one: Formula, other: Formula): Step | undefined {
  const either = [iff(one, other), iff(other, one)].map((formula) => finder.plain(formula));
  const lines = finder.lines.filter(({ formula }) => either.includes(finder.plain(formula)));
  return lines.find((line) => !finder.restsOn(line)) ?? lines[0];
}

function equivalence(finder: StepFinder, one: Formula, other: Formula, cited: readonly Step[] = []): Step | undefined {
  const formula = iff(one, other);
  return (
    lineSaying(finder, one, other) ??
    firstOf(finder.schemas("axiom", "lemma"), (schema) =>
      schema.premises.length === 0 ? finder.bySchema(formula, schema) : undefined,
    ) ??
    finder.propositional(formula, cited) ??
    byDuality(finder, one, other)
  );
}

/** The modal formula under a run of negations. */
function underNegations(formula: Formula): Modal | undefined {
  let rest = formula;
  while (rest.kind === "imp" && rest.right === bot) rest = rest.left;
  return "body" in rest ? rest : undefined;
}

/** For ◇A and □B under negations, where B is ¬A or says the same: the system's axiom for ◇A, and □¬A ↔ □B. */
function byDuality(finder: StepFinder, one: Formula, other: Formula): Step | undefined {
  const modal = [one, other].map(underNegations);
  const [diamond, boxed] = ["dia", "box"].map((kind) => modal.find((part) => part?.kind === kind));
  if (!diamond || !boxed) return undefined;
  const inner = differences(finder, not(diamond.body), boxed.body, (a, b) => equivalence(finder, a, b));
  if (!inner) return undefined;
  const link = finder.step(iff(box(not(diamond.body)), boxed), { by: "congruence" }, inner);
  return firstOf(finder.schemas("axiom"), (schema) => {
    const part = sidesOf(schema.conclusion)
      ?.map(underNegations)
      .find((side) => side?.kind === "dia");
    const dual = part && finder.instanceWith(schema, part, diamond);
    return dual && finder.propositional(iff(one, other), link ? [dual, link] : [dual]);
  });
}
